// What the blueprints of a migrated addon are rendered from. The record stores it, for `update`.
import { readModule } from '../../toolkit/modules/read-module.js';
import { argumentsOf, type Syntax } from '../../toolkit/modules/syntax.js';
import type { Project } from '../../toolkit/project/types.js';
import type { BuildSettings } from '../record/build-settings.js';
import {
  builtNameOf,
  isLoneTemplate,
  readAddonModules,
} from './addon-modules.js';
import { isModule, isScript, listFiles, listNames } from './files.js';
import { SHIMS } from './package-roles.js';
import { type AppFolder, readAppFolder } from './read-app-folder.js';
import { COMPILED_SASS, findSassEntry, isSafeToImport } from './stylesheets.js';
import { chooseCompiler } from './type-checker.js';
import type { Migration } from './types.js';

const TASKS = 'ember-concurrency';

/** The folders whose modules `generate` expects apps to get by name. */
const RESOLVED = /^(components|helpers|modifiers|services)\//;

export function describeBuild(
  project: Project,
  migration: Migration,
): BuildSettings {
  const { addon, hasFastBootTests, hooks, moves } = migration;
  const names = [...readAddonModules(project, migration).names];
  const app = readAppFolder(project, migration);
  const publicFiles = listFiles(
    project,
    `${addon.location}/${hooks.publicFolder.folder}`,
  );
  const styles = listNames(project, `${addon.location}/src/styles`)
    .filter((name) => name.endsWith('.css'))
    .map((name) => ({ options: {}, path: `src/styles/${name}` }));
  const templateFolders = names
    .filter((name) => isLoneTemplate(name) && !name.endsWith('/template.hbs'))
    .map((name) => `**/src/${name.replace(/\/.*/, '/**')}`);
  const sass = findSassEntry(project, migration);
  const assets = [
    ...hooks.imports,
    ...styles,
    ...(sass ? [{ options: {}, path: COMPILED_SASS }] : []),
  ];

  return {
    appFiles: app.kept,
    assets,
    declarations: migration.typescript
      ? chooseCompiler(migration, names)
      : null,
    hasFastBootTests,
    hasTaskTransform: names
      .filter(isScript)
      .some((name) => hasAsyncTask(project, `${addon.location}/src/${name}`)),
    hasVendorTree:
      hooks.running.includes('treeForVendor') ||
      (hooks.running.includes('included') &&
        listFiles(project, `${addon.location}/vendor`).length > 0),
    loneTemplates: [...new Set(templateFolders)],
    main:
      hooks.running.length > 0
        ? (moves.get(hooks.path) as string).slice(addon.location.length + 1)
        : null,
    publicFolder: publicFiles.length > 0 ? hooks.publicFolder : null,
    reexports: describeReexports(app, names),
    runningHooks: hooks.running,
    sass,
    shimmedModules: Object.entries(SHIMS)
      .filter(([name]) => migration.manifest.value.devDependencies?.[name])
      .map(([, module]) => module),
    stylesheets: assets
      .filter((asset) => isSafeToImport(project, addon.location, asset))
      .map(({ path }) => path),
  };
}

function hasAsyncTask(project: Project, path: string): boolean {
  const module = readModule(project, path);

  if (!module?.imports.some(({ source }) => source === TASKS)) return false;

  return module.script().findCallsInto(TASKS).some(takesAsyncFunction);
}

/** Another call, such as `waitFor`, may wrap the function. */
function takesAsyncFunction(call: Syntax): boolean {
  return argumentsOf(call).some((node) =>
    'async' in node ? node.async : takesAsyncFunction(node),
  );
}

function describeReexports(
  { kept, reexports }: AppFolder,
  names: readonly string[],
): BuildSettings['reexports'] {
  const modules = new Set(reexports.map(({ module }) => module));
  const listed = new Set(kept);
  const built = new Set(names.filter(isModule).map(builtNameOf));

  return {
    exclude: [...built].filter(
      (name) => RESOLVED.test(name) && !modules.has(name) && !listed.has(name),
    ),
    exports: Object.fromEntries(
      reexports
        .filter(({ exports }) => exports.join() !== 'default')
        .map(({ exports, module }) => [module, exports]),
    ),
    include: [
      '{components,helpers,modifiers,services}/**/*.js',
      ...[...modules].filter((name) => !RESOLVED.test(name)),
    ],
    names: Object.fromEntries(
      reexports
        .filter(({ module, name }) => builtNameOf(name) !== module)
        .map(({ module, name }) => [module, builtNameOf(name)]),
    ),
  };
}
