import { posix } from 'node:path';

import {
  type AddonModules,
  isLoneTemplate,
  readAddonModules,
} from '../../scaffolder/migration/addon-modules.js';
import {
  cutLayout,
  mentionsLayout,
} from '../../scaffolder/migration/cut-layout.js';
import {
  findSource,
  isScript,
  listFiles,
} from '../../scaffolder/migration/files.js';
import { readReexport } from '../../scaffolder/migration/read-reexport.js';
import {
  listOwnNames,
  listPassedNames,
  maySubclass,
  maySubclassItself,
} from '../../scaffolder/migration/subclasses.js';
import type { Migration } from '../../scaffolder/migration/types.js';
import { usesComponent } from '../../scaffolder/migration/uses-component.js';
import { count } from '../../toolkit/cli/terminal.js';
import type { Source } from '../../toolkit/code-frame.js';
import { isRecord } from '../../toolkit/config/key-path.js';
import { readJson } from '../../toolkit/config/parse-json.js';
import {
  type Module,
  readModule,
  tryParseModule,
} from '../../toolkit/modules/read-module.js';
import {
  isRelative,
  relativeSpecifier,
  withoutExtension,
} from '../../toolkit/modules/specifier.js';
import type { Change, Project } from '../../toolkit/project/types.js';

type Importer = { readonly path: string; readonly specifier: string };

/** By the file in src/ that they import. */
type Importers = ReadonlyMap<string, readonly Importer[]>;

type Context = {
  readonly importers: Importers;
  readonly migration: Migration;
  readonly modules: AddonModules;
  readonly project: Project;
};

type Template = {
  readonly component: Source | undefined;
  /** Its re-export in app/, by which Ember's resolver finds it. */
  readonly inApp: Importer | undefined;
  /** Whether it belongs to one component alone, which has no colocated template yet. */
  readonly isMovable: boolean;
  /** Its import by the component. */
  readonly layoutImport: Importer | undefined;
  /** From src/. */
  readonly name: string;
  readonly path: string;
  /** The component's path from src/, without an extension. */
  readonly stem: string;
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
  const context = { importers, migration, modules, project };
  const changes = templates.flatMap((name) =>
    colocate(context, describeTemplate(context, name)),
  );
  const moved = changes.filter(({ kind }) => kind === 'move').length;

  if (moved > 0)
    changes.push({
      kind: 'note',
      message: `Colocated ${count(moved, 'template')}. A colocated template wins over one that an app sets in a subclass, so mention that in the release notes.`,
    });

  return changes;
}

/** With those of @embroider/macros' `importSync`. */
function listSpecifiers(module: Module | undefined): string[] {
  const script = module?.text.includes('importSync') && module.script();
  const loaded = script
    ? script
        .findCallsInto('@embroider/macros')
        .flatMap((call) => script.stringOf(call.arguments[0]) ?? [])
    : [];

  return [
    ...(module?.references ?? []).map(({ specifier }) => specifier),
    ...loaded,
  ];
}

/** An app has the addon's app/ as its own, which mostly re-exports the modules of the same names. */
function toAddonName(
  { addon, dummyName, testApp }: Migration,
  specifier: string,
  importer: string,
): string {
  const path = isRelative(specifier)
    ? posix.join(importer, '..', specifier)
    : specifier;
  const app = [
    dummyName,
    `${testApp.location}/app`,
    `${addon.location}/app`,
  ].find((prefix) => path.startsWith(`${prefix}/`));

  return app ? addon.name + path.slice(app.length) : specifier;
}

function listImporters(
  project: Project,
  migration: Migration,
  modules: AddonModules,
): Importers {
  const { addon, testApp } = migration;
  const importers = new Map<string, Importer[]>();
  const paths = [modules.folder, `${addon.location}/app`, testApp.location]
    .flatMap((folder) => listFiles(project, folder))
    .filter(isScript);

  for (const path of paths) {
    for (const specifier of listSpecifiers(readModule(project, path))) {
      const target =
        modules.resolve(specifier, path) ??
        modules.resolve(toAddonName(migration, specifier, path), path) ??
        '';

      if (!importers.has(target)) importers.set(target, []);
      importers.get(target)?.push({ path, specifier });
    }
  }

  return importers;
}

function describeTemplate(
  { importers, migration, modules, project }: Context,
  name: string,
): Template {
  const app = `${migration.addon.location}/app`;
  const stem = withoutExtension(name)
    .replace(/^templates\//, '')
    .replace(/\/template$/, '/component');
  const component = findSource(project, `${modules.folder}/${stem}`);
  const users = importers.get(name) ?? [];
  const layoutImport = users.find(({ path }) => path === component?.path);
  const inApp = users.find(
    ({ path }) =>
      withoutExtension(path) === `${app}/${withoutExtension(name)}` &&
      readReexport(project, path),
  );

  return {
    component,
    inApp,
    isMovable:
      Boolean(layoutImport ?? inApp) &&
      users.every((user) => user === layoutImport || user === inApp) &&
      !modules.names.has(`${stem}.hbs`),
    layoutImport,
    name,
    path: `${modules.folder}/${name}`,
    stem,
  };
}

function colocate(context: Context, template: Template): Change[] {
  const { component, inApp, isMovable, path, stem } = template;
  const changes =
    isMovable &&
    (component
      ? joinClass(context, template, component)
      : standAlone(context, template));

  if (changes) return [...moveTemplate(context, template), ...changes];

  const message = `Ember 6 no longer finds a template apart from its component, and moving this one may change what it renders. Move it to src/${stem}.hbs, and drop its re-export.`;

  return inApp ? [{ kind: 'todo', message, path }] : [];
}

function moveTemplate(
  { modules: { folder } }: Context,
  { inApp, name, path, stem }: Template,
): Change[] {
  const changes: Change[] = [
    { kind: 'move', path, to: `${folder}/${stem}.hbs` },
    {
      kind: 'create',
      path: `${withoutExtension(path)}.js`,
      content: `// Keeps the template's import path, for apps that use it as a layout.
import { getComponentTemplate } from '@ember/component';

import Component from '${relativeSpecifier(posix.dirname(name), stem)}';

export default getComponentTemplate(Component);
`,
    },
  ];

  return inApp ? [...changes, { kind: 'delete', path: inApp.path }] : changes;
}

/** What the class needs in order to take the template. `undefined` where it cannot. */
function joinClass(
  context: Context,
  { layoutImport }: Template,
  component: Source,
): Change[] | undefined {
  const module = tryParseModule(component);

  if (!module || maySubclassItself(module)) return undefined;
  if (
    listOwnNames(module).some((name) => isExtended(context, module.path, name))
  )
    return undefined;
  if (!layoutImport) return mentionsLayout(module.script()) ? undefined : [];

  const text = cutLayout(module, layoutImport.specifier);

  return text ? [{ kind: 'edit', path: module.path, text }] : undefined;
}

/** What the template needs in order to be a component by itself. `undefined` where it cannot. */
function standAlone(
  context: Context,
  { path, stem }: Template,
): Change[] | undefined {
  const { migration, modules, project } = context;
  const { location, name } = migration.addon;
  const inApp = `${location}/app/${stem}`;
  const hasClass =
    findSource(project, inApp) ??
    modules.resolve(`./${stem}`, `${modules.folder}/index.js`);

  if (hasClass || hasWrapperElements(context) || usesComponent(project, path))
    return undefined;

  const content = `export { default } from '${name}/${stem}';\n`;

  return [{ kind: 'create', path: `${inApp}.js`, content }];
}

/** Without this optional feature, a template that has no class renders inside a div. */
function hasWrapperElements({ migration, project }: Context): boolean {
  if (!migration.hasDummyApp) return false;

  const path = `${migration.testApp.location}/config/optional-features.json`;
  const features = readJson({ path, text: project.readText(path) ?? '{}' });

  return !isRecord(features) || !features['template-only-glimmer-components'];
}

/**
 * A colocated template wins over one that a subclass sets or resolves.
 *
 * @param outer The files that passed the class on to this one.
 */
function isExtended(
  context: Context,
  path: string,
  name: string,
  outer: readonly string[] = [],
): boolean {
  const { importers, migration, modules, project } = context;
  const tests = `${migration.testApp.location}/tests/`;
  const users = importers.get(posix.relative(modules.folder, path)) ?? [];

  return users.some((user) => {
    const module = !outer.includes(user.path) && readModule(project, user.path);

    if (!module) return false;

    // A test's subclass is never resolved by name, so only its own layout could be lost.
    const matters =
      !user.path.startsWith(tests) || mentionsLayout(module.script());

    return (
      (matters && maySubclass(module, user.specifier, name)) ||
      listPassedNames(module, user.specifier, name).some((passed) =>
        isExtended(context, user.path, passed, [...outer, path]),
      )
    );
  });
}
