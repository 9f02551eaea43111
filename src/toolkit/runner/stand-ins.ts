// The modules that a transform or a recipe gets from this package, whatever is installed beside it.
import libraries from './libraries.cjs';

const JSCODESHIFT = [
  'jscodeshift',
  ...['babel5Compat', 'babylon', 'flow', 'ts', 'tsOptions', 'tsx'].map(
    (name) => `jscodeshift/parser/${name}`,
  ),
  'jscodeshift/src/Collection',
  'jscodeshift/src/core',
  'recast',
];

/** Loads at the first use of an export, so that a recipe can be read, and skipped, without the engine. */
function onFirstUse(load: () => object): object {
  const isProbe = (key: string | symbol) =>
    typeof key === 'symbol' || ['__esModule', 'default', 'then'].includes(key);

  return new Proxy(
    {},
    {
      get: (_, key) =>
        isProbe(key)
          ? key === '__esModule' || undefined
          : Reflect.get(load(), key),
      getOwnPropertyDescriptor: (_, key) =>
        !isProbe(key) && key in load()
          ? {
              configurable: true,
              enumerable: true,
              value: Reflect.get(load(), key),
            }
          : undefined,
      has: (_, key) => !isProbe(key) && key in load(),
      ownKeys: () => Object.keys(load()),
    },
  );
}

const loaders: Record<string, () => unknown> = {
  ...Object.fromEntries(
    JSCODESHIFT.map((name) => [name, () => libraries.jscodeshift()[name]?.()]),
  ),
  '@blitzjs/installer': libraries.blitz,
  'blitz/installer': libraries.blitz,
  'create-v2-addon-repo/ast': () => onFirstUse(libraries.ast),
  'create-v2-addon-repo/testing': libraries.testing,
  'create-v2-addon-repo/toolkit': libraries.toolkit,
  zmod() {
    const entry = libraries.ast() as { z: unknown };

    return { ...entry, __esModule: true, j: entry.z };
  },
};

const loaded = new Map<string, unknown>();

/** By module name, with and without `.js`. Each is made on first use. */
export const standIns: Record<string, unknown> = {};

for (const [name, load] of Object.entries(loaders)) {
  for (const id of name.includes('/')
    ? [name, `${name}.js`, name.replace('/src/', '/dist/')]
    : [name]) {
    Object.defineProperty(standIns, id, {
      configurable: true,
      get: () => loaded.get(name) ?? loaded.set(name, load()).get(name),
    });
  }
}
