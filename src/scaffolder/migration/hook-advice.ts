// The hooks of a v1 addon: where each can still run, and the way to do its job in a v2 addon.

/** The builds that call a hook on a v2 addon's addon-main.cjs. */
export type Reach = 'classic' | 'ember-cli' | 'none';

const DEV_SERVER = 'In v2, offer a Vite plugin that apps add to their config.';

const STYLES =
  'In v2, export the stylesheets in package.json, for apps to import.';

const MODULES =
  "In v2, put every module in src/, and make generated ones with a rollup plugin. An app's bundler leaves out those that it does not use, and @embroider/macros chooses code by an app's options.";

const ADVICE: Readonly<Record<Reach, Readonly<Record<string, string>>>> = {
  // A classic build, and Embroider in an app that has @embroider/compat.
  'ember-cli': {
    blueprintsPath: 'In v2, keep the blueprints in blueprints/.',
    buildError: DEV_SERVER,
    config:
      'In v2, keep the defaults in the code, and read the settings from a service or from @embroider/macros.',
    contentFor: 'In v2, tell apps what to add to their index.html.',
    included:
      'In v2, import a stylesheet or a script from the module that needs it, or export it for apps to import. Read options with @embroider/macros.',
    includedCommands: 'In v2, offer a command through "bin" in package.json.',
    init: 'In v2, do what the build needs in rollup.config.mjs, and state the versions that you need in "peerDependencies".',
    options:
      "The addon's own build does not read it. In v2, add Babel plugins to babel.publish.mjs, and give the defaults of @embroider/macros where the code calls getOwnConfig.",
    outputReady: DEV_SERVER,
    postBuild: DEV_SERVER,
    preBuild: DEV_SERVER,
    serverMiddleware: DEV_SERVER,
    setupPreprocessorRegistry:
      "In v2, export the transform for apps to add to their Babel config. If the addon's own code needs it, add it to babel.publish.mjs.",
    testemMiddleware: 'In v2, export a middleware that apps add to testem.js.',
    treeForVendor:
      'In v2, depend on the library, and import it from the module that needs it.',
  },
  classic: {
    postprocessTree: DEV_SERVER,
    preprocessTree: DEV_SERVER,
    treeForApp:
      'In v2, appReexports in rollup.config.mjs lists the names that apps get, and Embroider leaves out those that an app does not use.',
    treeForPublic:
      'In v2, put the files in a folder, and name it in addon.publicAssets in rollup.config.mjs.',
    treeForStyles: STYLES,
  },
  none: {
    cacheKeyForTree: 'A v2 addon has no trees to cache, so delete it.',
    isEnabled:
      'In v2, guard the code with macroCondition of @embroider/macros.',
    lintTree: 'In v2, run the linter from a script.',
    moduleName:
      'A v2 addon goes by its package name. If apps imported it by another, tell them.',
    shouldIncludeChildAddon:
      'In v2, make the other addon an optional peer dependency.',
    treeForAddonStyles: STYLES,
    treeForAddonTestSupport:
      'In v2, put these modules in src/test-support/, and give other paths to them in "exports" in package.json.',
  },
};

/** `undefined` for a member that is no hook. */
export function describeHook(
  name: string,
): { readonly advice: string; readonly reach: Reach } | undefined {
  const key = name === 'name' ? 'moduleName' : name;

  for (const reach of ['ember-cli', 'classic', 'none'] as const) {
    if (Object.hasOwn(ADVICE[reach], key))
      return { advice: ADVICE[reach][key]!, reach };
  }

  return /^tree(For|Paths)/.test(name)
    ? { advice: MODULES, reach: 'none' }
    : undefined;
}
