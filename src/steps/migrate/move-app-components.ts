import { readAddonModules } from '../../scaffolder/migration/addon-modules.js';
import { findSource, listNames } from '../../scaffolder/migration/files.js';
import { todo } from '../../scaffolder/migration/todo.js';
import type { Migration } from '../../scaffolder/migration/types.js';
import { readModule } from '../../toolkit/modules/read-module.js';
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
    const exports = script ? listExports(project, script.path) : ['default'];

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
function listExports(project: Project, path: string): string[] | undefined {
  const module = readModule(project, path);

  if (
    !module ||
    module.references.some(({ specifier }) => isRelative(specifier))
  )
    return undefined;

  return [...new Set(['default', ...module.exports.values])];
}
