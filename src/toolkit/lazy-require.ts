import { createRequire } from 'node:module';

/**
 * A function that loads a module at its first call. Steps and parsers are
 * synchronous, so they cannot use `import()`.
 *
 * Write the arguments as a string literal and `import.meta.url`. That is how
 * the build finds the module, and gives it a chunk of its own.
 */
export function lazyRequire<Module>(
  specifier: string,
  importerUrl: string,
): () => Module {
  let loaded: Module | undefined;

  return () => {
    loaded ??= createRequire(importerUrl)(specifier) as Module;

    return loaded;
  };
}
