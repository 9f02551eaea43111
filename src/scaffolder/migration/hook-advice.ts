// The hooks of a v1 addon, each with the way to do its job in a v2 addon.

const DEV_SERVER = 'In v2, offer a Vite plugin that apps add to their config.';

/** ember-cli calls these on a v2 addon too, in an app that it takes part in building. */
const APP_HOOKS: Readonly<Record<string, string>> = {
  blueprintsPath: 'In v2, keep the blueprints in blueprints/.',
  buildError: DEV_SERVER,
  config:
    'In v2, keep the defaults in the code, and read the settings from a service or from @embroider/macros.',
  contentFor: 'In v2, tell apps what to add to their index.html.',
  included:
    'In v2, import a stylesheet or a script from the module that needs it, or export it for apps to import. Read options with @embroider/macros.',
  includedCommands: 'In v2, offer a command through "bin" in package.json.',
  outputReady: DEV_SERVER,
  postBuild: DEV_SERVER,
  preBuild: DEV_SERVER,
  serverMiddleware: DEV_SERVER,
  testemMiddleware: 'In v2, export a middleware that apps add to testem.js.',
};

const TRANSFORM =
  "In v2, add the transform to babel.config.mjs for the addon's own code, and export it for apps to add to their Babel config.";

const STYLES =
  'In v2, export the stylesheets in package.json, for apps to import.';

const MODULES =
  "In v2, put every module in src/, and make generated ones with a rollup plugin. An app's bundler leaves out those that it does not use, and @embroider/macros chooses code by an app's options.";

const BUILD_HOOKS: Readonly<Record<string, string>> = {
  cacheKeyForTree: 'A v2 addon has no trees to cache, so delete it.',
  init: 'In v2, do what the build needs in rollup.config.mjs, and state the versions that you need in "peerDependencies".',
  isEnabled: 'In v2, guard the code with macroCondition of @embroider/macros.',
  lintTree: 'In v2, run the linter from a script.',
  options:
    'In v2, add Babel plugins to babel.config.mjs, and give the defaults of @embroider/macros where the code calls getOwnConfig.',
  postprocessTree: DEV_SERVER,
  preprocessTree: DEV_SERVER,
  setupPreprocessorRegistry: TRANSFORM,
  shouldIncludeChildAddon:
    'In v2, make the other addon an optional peer dependency.',
  treeForAddonStyles: STYLES,
  treeForAddonTestSupport:
    'In v2, put these modules in src/test-support/, and give other paths to them in "exports" in package.json.',
  treeForApp:
    'In v2, list the names that apps get in appReexports in rollup.config.mjs. Apps now get all of them.',
  treeForPublic:
    'In v2, put the files in a folder, and name it in addon.publicAssets in rollup.config.mjs.',
  treeForStyles: STYLES,
  treeForVendor:
    'In v2, depend on the library, and import it from the module that needs it.',
};

export function isAppHook(name: string): boolean {
  return Object.hasOwn(APP_HOOKS, name);
}

/** `undefined` for a method that is no hook. */
export function adviceFor(name: string): string | undefined {
  if (isAppHook(name)) return APP_HOOKS[name];
  if (Object.hasOwn(BUILD_HOOKS, name)) return BUILD_HOOKS[name];

  return /^tree(For|Paths)/.test(name) ? MODULES : undefined;
}
