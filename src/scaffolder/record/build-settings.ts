import type { AssetImport } from '../migration/read-included.js';
import type { PublicFolder } from '../migration/read-public-tree.js';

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
