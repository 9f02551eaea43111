import { readAddonModules } from '../../scaffolder/migration/addon-modules.js';
import { findSource, listNames } from '../../scaffolder/migration/files.js';
import { readReferences } from '../../scaffolder/migration/references.js';
import { todo } from '../../scaffolder/migration/todo.js';
import type { Migration } from '../../scaffolder/migration/types.js';
import { readScript } from '../../scaffolder/generators/read-script.js';
import { listExportedNames } from '../../scaffolder/generators/barrel.js';
import {
  isRelative,
  withoutExtension,
} from '../../toolkit/modules/specifier.js';
import type { Change, Project } from '../../toolkit/project/types.js';

/** Embroider joins no template to a class among the files that an addon adds to an app. So such a component moves to src/. */
export function moveAppComponents(
  project: Project,
  migration: Migration,
): Change[] {
  const { location, name } = migration.addon;
  const app = `${location}/app`;
  const modules = readAddonModules(project, migration);
  const templates = listNames(project, app).filter((own) =>
    /^components\/.*(?<!\/template)\.hbs$/.test(own),
  );

  return templates.flatMap((template): Change[] => {
    const stem = withoutExtension(template);
    const script = findSource(project, `${app}/${stem}`);
    const paths = [`${app}/${template}`, ...(script ? [script.path] : [])];
    const exports = script ? readExports(project, script.path) : ['default'];

    if (!exports || modules.resolve(`${name}/${stem}`, app))
      return [
        todo(
          { path: `${app}/${template}`, text: '' },
          'Only a classic build finds a colocated template here. Move the component to src/components/, and let it import nothing from the app.',
        ),
      ];

    return [
      ...paths.map((path): Change => ({
        kind: 'move',
        path,
        to: modules.folder + path.slice(app.length),
      })),
      {
        kind: 'create',
        path: `${app}/${stem}.js`,
        content: `export { ${exports.join(', ')} } from '${name}/${stem}';\n`,
      },
    ];
  });
}

/** `undefined` where the script does not parse, or imports from the app. */
function readExports(project: Project, path: string): string[] | undefined {
  const root = readScript(project, path);
  const isOfApp = readReferences(project, path)?.some(({ specifier }) =>
    isRelative(specifier),
  );

  return root && !isOfApp
    ? [...new Set(['default', ...listExportedNames(root)])]
    : undefined;
}
