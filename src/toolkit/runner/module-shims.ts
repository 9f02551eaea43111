// The modules that a transform or a recipe gets from this package, whatever is
// installed beside it. Nodes from another copy of the engine would not print.
import { lazyRequire } from '../lazy-require.js';
import type * as JscodeshiftModules from './jscodeshift-modules.js';
import type * as ZmodModule from './zmod-module.js';

// "imports" in package.json names these four. They are the running engine's own
// modules, and the runner knows nothing of them but their names.
const ast = lazyRequire<{ z: unknown }>('#ast', import.meta.url);
const blitzInstaller = lazyRequire('#blitz-installer', import.meta.url);
const testing = lazyRequire('#testing', import.meta.url);
const toolkit = lazyRequire('#toolkit', import.meta.url);

const jscodeshiftModules = lazyRequire<typeof JscodeshiftModules>(
  './jscodeshift-modules.js',
  import.meta.url,
);

const zmodModule = lazyRequire<typeof ZmodModule>(
  './zmod-module.js',
  import.meta.url,
);

const JSCODESHIFT_NAMES = [
  'jscodeshift',
  'jscodeshift/parser/babel5Compat',
  'jscodeshift/parser/babylon',
  'jscodeshift/parser/flow',
  'jscodeshift/parser/ts',
  'jscodeshift/parser/tsOptions',
  'jscodeshift/parser/tsx',
  'jscodeshift/src/Collection',
  'jscodeshift/src/core',
  'recast',
];

/** A module loader reads these to learn what kind of module it has. */
const INTEROP_KEYS = new Set(['__esModule', 'default', 'then']);

function isInteropKey(key: string | symbol): boolean {
  return typeof key === 'symbol' || INTEROP_KEYS.has(key);
}

/** Loads at the first use of an export, so that a recipe can be read, and skipped, without the engine. */
function createLazyModule(load: () => object): object {
  const has = (key: string | symbol) => !isInteropKey(key) && key in load();

  return new Proxy(
    {},
    {
      get(_, key): unknown {
        if (key === '__esModule') return true;

        return isInteropKey(key) ? undefined : Reflect.get(load(), key);
      },
      getOwnPropertyDescriptor(_, key) {
        if (!has(key)) return undefined;

        const value: unknown = Reflect.get(load(), key);

        return { configurable: true, enumerable: true, value };
      },
      has: (_, key) => has(key),
      ownKeys: () => Object.keys(load()),
    },
  );
}

const loaders: Record<string, () => unknown> = {
  ...Object.fromEntries(
    JSCODESHIFT_NAMES.map((name) => [
      name,
      () => jscodeshiftModules().loaders[name]?.(),
    ]),
  ),
  '@blitzjs/installer': blitzInstaller,
  'blitz/installer': blitzInstaller,
  'create-v2-addon-repo/ast': () => createLazyModule(ast),
  'create-v2-addon-repo/testing': testing,
  'create-v2-addon-repo/toolkit': toolkit,
  zmod: () => ({
    ...ast(),
    ...zmodModule().zmodExports,
    __esModule: true,
    j: ast().z,
  }),
};

/** A file inside a package may also be imported with `.js`, and jscodeshift has its `src` again as `dist`. */
function spellingsOf(name: string): string[] {
  return name.includes('/')
    ? [name, `${name}.js`, name.replace('/src/', '/dist/')]
    : [name];
}

/** By specifier. Each is made on first use. */
export const moduleShims: Record<string, unknown> = {};

for (const [name, load] of Object.entries(loaders)) {
  let shim: unknown;

  const get = () => {
    shim ??= load();

    return shim;
  };

  for (const specifier of spellingsOf(name))
    Object.defineProperty(moduleShims, specifier, { configurable: true, get });
}
