// What the blueprints of a migrated addon are rendered from. The record stores it, for `update`.
import type { Project } from '../../toolkit/project/types.js';
import {
  builtNameOf,
  isLoneTemplate,
  readAddonModules,
} from './addon-modules.js';
import { isModule, isScript, listFiles, listNames } from './files.js';
import { SHIMS } from './package-roles.js';
import { type AppFolder, readAppFolder } from './read-app-folder.js';
import type { AssetImport } from './read-included.js';
import type { PublicFolder } from './read-public-tree.js';
import { COMPILED_SASS, findSassEntry, isSafeToImport } from './stylesheets.js';
import { chooseCompiler } from './type-checker.js';
import type { Migration } from './types.js';

/** Users' own blueprints rely on it: see docs/addon-authors/blueprints.md. */
export type BuildSettings = {
  /** The files in app/ that are published as they are. */
  readonly appFiles: readonly string[];
  /** The files that addon-main.cjs imports into an app's vendor.css and vendor.js. */
  readonly assets: readonly AssetImport[];
  /** The command that writes the declarations. `null` in JavaScript. */
  readonly declarations: string | null;
  readonly hasFastBootTests: boolean;
  /** Whether the sources give ember-concurrency an async function, which Babel must rewrite. */
  readonly hasTaskTransform: boolean;
  /** Whether addon-main.cjs adds the addon's vendor tree to the app's, for a hook that imports from it. */
  readonly hasVendorTree: boolean;
  /** Globs of the templates that belong to no component. */
  readonly loneTemplates: readonly string[];
  /** The path of the kept index.js, where some of its hooks still run. */
  readonly main: string | null;
  readonly publicFolder: PublicFolder | null;
  readonly reexports: {
    readonly exclude: readonly string[];
    /** For a module that passes on more than its default export. */
    readonly exports: Readonly<Record<string, readonly string[]>>;
    readonly include: readonly string[];
    /** For a module that has another name in the app. */
    readonly names: Readonly<Record<string, string>>;
  };
  /** The names of those hooks. */
  readonly runningHooks: readonly string[];
  /** The Sass file that the build compiles to dist/addon.css. */
  readonly sass: string | null;
  /** The modules that the test app gets from the vendor scripts of v1 addons. */
  readonly shimmedModules: readonly string[];
  /** Those of the assets that the modules import too, for apps with no vendor.css. */
  readonly stylesheets: readonly string[];
};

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
    hasTaskTransform: names.filter(isScript).some((name) => {
      const text = project.readText(`${addon.location}/src/${name}`) ?? '';

      return (
        text.includes('ember-concurrency') &&
        /task\([^()]*\basync\b/i.test(text)
      );
    }),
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
