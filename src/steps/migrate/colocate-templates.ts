import { posix } from 'node:path';

import {
  type AddonModules,
  isLoneTemplate,
  readAddonModules,
} from '../../scaffolder/migration/addon-modules.js';
import { cutLayout } from '../../scaffolder/migration/cut-layout.js';
import {
  findSource,
  isScript,
  listFiles,
  readSource,
} from '../../scaffolder/migration/files.js';
import { readReexport } from '../../scaffolder/migration/read-reexport.js';
import { readReferences } from '../../scaffolder/migration/references.js';
import { todo } from '../../scaffolder/migration/todo.js';
import { usesComponent } from '../../scaffolder/migration/uses-component.js';
import { count } from '../../toolkit/cli/terminal.js';
import type { Source } from '../../toolkit/code-frame.js';
import {
  relativeSpecifier,
  withoutExtension,
} from '../../toolkit/modules/specifier.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Migration } from '../../scaffolder/migration/types.js';

type Importer = { readonly path: string; readonly specifier: string };

/** By the file in src/ that they import. */
type Importers = ReadonlyMap<string, readonly Importer[]>;

type Context = {
  readonly importers: Importers;
  readonly migration: Migration;
  readonly modules: AddonModules;
  readonly project: Project;
};

/** Puts each classic layout and pod template beside its component, where that changes no behaviour. */
export function colocateTemplates(
  project: Project,
  migration: Migration,
): Change[] {
  const modules = readAddonModules(project, migration);
  const templates = [...modules.names].filter(
    (name) => isLoneTemplate(name) && /^(templates\/)?components\//.test(name),
  );

  if (templates.length === 0) return [];

  const importers = listImporters(project, migration, modules);

  const changes = templates.flatMap((template) =>
    colocate({ importers, migration, modules, project }, template),
  );
  const moved = changes.filter(({ kind }) => kind === 'move').length;

  if (moved > 0)
    changes.push({
      kind: 'note',
      message: `Colocated ${count(moved, 'template')}. A colocated template wins over one that an app sets in a subclass, so mention that in the release notes.`,
    });

  return changes;
}

function listImporters(
  project: Project,
  { addon, testApp }: Migration,
  modules: AddonModules,
): Importers {
  const importers = new Map<string, Importer[]>();
  const paths = [modules.folder, `${addon.location}/app`, testApp.location]
    .flatMap((folder) => listFiles(project, folder))
    .filter(isScript);

  for (const path of paths) {
    for (const { specifier } of readReferences(project, path) ?? []) {
      const target = modules.resolve(specifier, path) ?? '';

      if (!importers.has(target)) importers.set(target, []);
      importers.get(target)?.push({ path, specifier });
    }
  }

  return importers;
}

function colocate(context: Context, template: string): Change[] {
  const { importers, migration, modules, project } = context;
  const { folder } = modules;
  const app = `${migration.addon.location}/app`;
  const name = withoutExtension(template).replace(/^templates\//, '');
  const stem = name.replace(/\/template$/, '/component');
  const component = findSource(project, `${folder}/${stem}`);
  const users = importers.get(template) ?? [];
  const layoutImport = users.find(({ path }) => path === component?.path);
  // Ember's resolver finds a template that the app has under this name.
  const inApp = users.find(
    ({ path }) =>
      withoutExtension(path) === `${app}/${withoutExtension(template)}` &&
      readReexport(project, path),
  );
  const appComponent = findSource(project, `${app}/${stem}`);
  const source = readSource(project, `${folder}/${template}`) as Source;
  const text =
    component && layoutImport
      ? cutLayout(component, layoutImport.specifier)
      : component?.text;

  const isSafe =
    (layoutImport ?? inApp) &&
    users.every((user) => user === layoutImport || user === inApp) &&
    !modules.names.has(`${stem}.hbs`) &&
    (component
      ? text !== undefined &&
        (layoutImport ?? !/\blayout/.test(text)) &&
        !isExtended(context, component)
      : !appComponent &&
        !modules.resolve(`./${stem}`, `${folder}/index.js`) &&
        !hasWrapperElements(context) &&
        !usesComponent(project, source.path));

  if (!isSafe)
    return inApp
      ? [
          todo(
            source,
            `Ember 6 no longer finds a template apart from its component, and moving this one may change what it renders. Move it to src/${stem}.hbs, and drop its re-export.`,
          ),
        ]
      : [];

  const specifier = relativeSpecifier(posix.dirname(template), stem);
  const changes: Change[] = [
    { kind: 'move', path: source.path, to: `${folder}/${stem}.hbs` },
    {
      kind: 'create',
      path: `${folder}/${withoutExtension(template)}.js`,
      content: `// Keeps the template's import path, for apps that use it as a layout.
import { getComponentTemplate } from '@ember/component';

import Component from '${specifier}';

export default getComponentTemplate(Component);
`,
    },
  ];

  if (component && text !== undefined)
    changes.push({ kind: 'edit', path: component.path, text });
  if (inApp) changes.push({ kind: 'delete', path: inApp.path });
  if (!component)
    changes.push({
      kind: 'create',
      path: `${app}/${stem}.js`,
      content: `export { default } from '${migration.addon.name}/${stem}';\n`,
    });

  return changes;
}

/** Without this optional feature, a template that has no class renders inside a div. */
function hasWrapperElements({ migration, project }: Context): boolean {
  const path = `${migration.testApp.location}/config/optional-features.json`;
  const features = project.readText(path) ?? '';

  return (
    migration.hasDummyApp &&
    !/"template-only-glimmer-components":\s*true/.test(features)
  );
}

/** A colocated template wins over one that a subclass sets or resolves. */
function isExtended(
  { importers, migration, modules, project }: Context,
  { path }: Source,
): boolean {
  const users = importers.get(path.slice(modules.folder.length + 1)) ?? [];

  return users.some((user) => {
    const text = project.readText(user.path) ?? '';
    const isTest = user.path.startsWith(`${migration.testApp.location}/tests/`);

    return /\bextends?\b/.test(text) && (!isTest || text.includes('layout'));
  });
}
