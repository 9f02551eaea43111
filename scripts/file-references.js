// Some files are loaded without an `import`. The source names each in one form,
// a specifier and then `import.meta.url`:
//
//   lazyRequire('yaml', import.meta.url)        a module to load on first use
//   new URL('./worker.js', import.meta.url)     the entry of a process or thread
//   new URL('../codemods/', import.meta.url)    a folder of modules
//
// This plugin gives each such file a chunk, and points the specifier at it.
import fs from 'node:fs';
import { basename, dirname, join, parse, resolve } from 'node:path';

import { manifest, sourceOf } from './manifest.js';

const REFERENCE = /(new URL\(\s*)?(["'])([^"'\n]+)\2(?=,\s*import\.meta\.url)/g;

/** Marks a made-up module whose chunk gives just what `require` gives for a library. */
const LIBRARY = '\0library:';

const COMPILE_CACHE = "require('node:module').enableCompileCache?.();";

export function fileReferences(isExternal) {
  const chunkNames = new Map();
  const libraryFiles = new Map();
  const processEntries = new Set();

  function emitChunk(context, id, name) {
    if (!chunkNames.has(id)) {
      chunkNames.set(id, name);
      context.emitFile({ fileName: `${name}.cjs`, id, type: 'chunk' });
    }

    return `./${chunkNames.get(id)}.cjs`;
  }

  function emitFolder(context, folder) {
    const name = basename(folder);

    for (const file of fs.readdirSync(folder)) {
      if (file.endsWith('.ts'))
        emitChunk(context, join(folder, file), `${name}/${parse(file).name}`);
    }

    return `./${name}/`;
  }

  async function findSource(context, specifier, importer) {
    if (specifier in manifest.imports)
      return resolve(sourceOf(manifest.imports[specifier]));

    const found = await context.resolve(specifier, importer, {
      kind: 'require-call',
    });

    return found?.id ?? context.error(`Cannot find ${specifier}`);
  }

  /** The specifier that leads to the same code from a chunk. */
  async function relocate(context, [, newUrl, , specifier], importer) {
    if (isExternal(specifier)) return specifier;
    if (specifier.endsWith('/'))
      return emitFolder(context, resolve(dirname(importer), specifier));

    const source = await findSource(context, specifier, importer);
    const words = specifier.replace(/\.js$/, '').match(/[\w-]+/g);

    // The prefix keeps the name apart from those that the bundler chooses.
    const name = ['load', ...words].join('-');

    if (newUrl) processEntries.add(source);
    if (source.endsWith('.ts')) return emitChunk(context, source, name);

    libraryFiles.set(LIBRARY + name, source);

    return emitChunk(context, LIBRARY + name, name);
  }

  return {
    name: 'file-references',
    intro: ({ facadeModuleId }) =>
      processEntries.has(facadeModuleId) ? COMPILE_CACHE : '',
    // The bundler turns the made-up module's default export into a property.
    outro: ({ facadeModuleId }) =>
      libraryFiles.has(facadeModuleId)
        ? 'module.exports = exports.default;'
        : '',
    resolveId: { filter: { id: /^\0library:/ }, handler: (id) => id },
    load: {
      filter: { id: /^\0library:/ },
      handler: (id) =>
        `export default require(${JSON.stringify(libraryFiles.get(id))});`,
    },
    transform: {
      filter: { code: /,\s*import\.meta\.url/ },
      async handler(code, importer) {
        const specifiers = await Promise.all(
          [...code.matchAll(REFERENCE)].map((match) =>
            relocate(this, match, importer),
          ),
        );

        return code.replace(
          REFERENCE,
          (_, newUrl = '') => `${newUrl}'${specifiers.shift()}'`,
        );
      },
    },
  };
}
