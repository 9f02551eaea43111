// What single libraries need in order to work in a bundle, or to start fast there.
import fs from 'node:fs';
import { dirname, join } from 'node:path';

const FS_IMPORT = "import fs from 'node:fs';";

/**
 * yargs needs these only to lay out help or to report a programming error, and
 * they are slow to load. `import.meta.url` is the mark that file-references.js
 * looks for.
 */
const YARGS_IMPORTS = {
  "import cliui from 'cliui'": `
    const cliui = (...args) => require('cliui', import.meta.url)(...args);`,
  "import stringWidth from 'string-width'": `
    const stringWidth = (...args) => require('string-width', import.meta.url).default(...args);`,
  "import { notStrictEqual, strictEqual } from 'assert'": `
    const notStrictEqual = (a, b, message) => { if (Object.is(a, b)) require('node:assert').notStrictEqual(a, b, message); };
    const strictEqual = (a, b, message) => { if (!Object.is(a, b)) require('node:assert').strictEqual(a, b, message); };`,
};

function deferYargsImports(code) {
  let patched = code;

  for (const [statement, replacement] of Object.entries(YARGS_IMPORTS)) {
    if (!code.includes(statement))
      throw new Error(`yargs no longer has the line "${statement}".`);
    patched = patched.replace(statement, replacement);
  }

  return patched;
}

const fasterYargs = {
  name: 'faster-yargs',
  transform: {
    filter: { id: /yargs[\\/]lib[\\/]platform-shims[\\/]esm\.mjs$/ },
    handler: deferYargsImports,
  },
};

/** A default import copies all of the module's exports, once for each chunk. */
const fasterFs = {
  name: 'faster-fs',
  transform: {
    filter: { code: FS_IMPORT, id: /\.ts$/ },
    handler: (code) =>
      code.replace(FS_IMPORT, "const fs = require('node:fs');"),
  },
};

/** content-tag reads its WebAssembly from the folder that its code is in. */
const contentTagAssets = {
  name: 'content-tag-assets',
  transform: {
    filter: { id: /content_tag\.cjs$/ },
    handler(_, id) {
      const fileName = 'content_tag_bg.wasm';
      const source = fs.readFileSync(join(dirname(id), fileName));

      this.emitFile({ fileName, source, type: 'asset' });
    },
  },
};

export const libraryPatches = [contentTagAssets, fasterFs, fasterYargs];
