// One code-split build of all that runs in Node, into dist/lib. The executables
// and the API share its chunks, so each module ships and loads once.
//
// The chunks are CommonJS, because Node 20 loads that much faster than ES
// modules. They are not minified, so that a stack trace can be read.
import { isBuiltin } from 'node:module';
import { posix, resolve } from 'node:path';

import { build } from 'rolldown';

import { fileReferences } from './file-references.js';
import { libraryPatches } from './library-patches.js';
import { writeLicences } from './licences.js';
import {
  entryPoints,
  isInstalled,
  manifest,
  packageNameOf,
  sourceOf,
  writeOutput,
} from './manifest.js';

const OUTPUT = 'dist/lib';

/**
 * Installed, and bundled all the same. They are ES modules that every start
 * needs, and loading them from node_modules takes longer than a scaffold.
 */
const START_UP_IMPORTS = [
  /^yargs$/,
  /^@codemod-utils\//,
  /^oxc-parser\/src-js\/generated\/visit\/keys$/,
];

function isExternal(specifier) {
  return (
    isBuiltin(specifier) ||
    (isInstalled(packageNameOf(specifier)) &&
      !START_UP_IMPORTS.some((pattern) => pattern.test(specifier)))
  );
}

/** `dist/bin/stepmod.cjs` gets the chunk `bin-stepmod`, and `dist/src/toolkit/index.js` gets `src-toolkit`. */
function chunkNameOf(output) {
  return sourceOf(output)
    .replace(/(\/index)?\.ts$/, '')
    .replaceAll('/', '-');
}

function pathToChunk(output) {
  return posix.relative(
    posix.dirname(output),
    `${OUTPUT}/${chunkNameOf(output)}.cjs`,
  );
}

/** Node's compile cache only serves the files that load after it is switched on. */
function writeExecutable(output) {
  const lines = [
    '#!/usr/bin/env node',
    "require('node:module').enableCompileCache?.();",
    `require('${pathToChunk(output)}');`,
  ];

  writeOutput(output, `${lines.join('\n')}\n`, { mode: 0o755 });
}

/** An ES module with exactly the chunk's exports. Importing the chunk itself would add a `default`. */
function writeEntryPoint(output, chunks) {
  const { exports } = chunks.find(
    ({ fileName }) => fileName === `${chunkNameOf(output)}.cjs`,
  );
  const lines = [
    `import chunk from '${pathToChunk(output)}';`,
    `export const { ${exports.join(', ')} } = chunk;`,
  ];

  writeOutput(output, `${lines.join('\n')}\n`);
}

/** Whether one of the entries imports the module, other than on first use. */
function isImportedBy(entries, id, graph) {
  // The set grows while the loop runs.
  const importers = new Set([id]);

  for (const importer of importers) {
    for (const next of graph.getModuleInfo(importer).importers)
      importers.add(next);
  }

  return entries.some((path) => importers.has(resolve(path)));
}

/** Left alone, the bundler splits what a start needs into some forty chunks, and each costs half a millisecond. */
function chooseCore(id, graph) {
  return resolve(id).startsWith(resolve('src/toolkit')) &&
    isImportedBy(Object.values(manifest.bin).map(sourceOf), id, graph)
    ? 'core'
    : null;
}

function chooseScaffolder(id, graph) {
  return isImportedBy(['src/index.ts'], id, graph) ? 'scaffolder' : null;
}

export async function bundlePackage() {
  const executables = Object.values(manifest.bin);
  const modules = entryPoints.map((target) => target.default);
  const { output: chunks } = await build({
    external: isExternal,
    input: Object.fromEntries(
      [...executables, ...modules].map((output) => [
        chunkNameOf(output),
        sourceOf(output),
      ]),
    ),
    output: {
      // One other character would make Node decode a chunk, and hold it in twice the space.
      charset: 'ascii',
      chunkFileNames: '[name].cjs',
      codeSplitting: {
        groups: [
          { debugName: 'core', name: chooseCore, priority: 1 },
          { debugName: 'scaffolder', name: chooseScaffolder },
        ],
      },
      comments: false,
      dir: OUTPUT,
      dynamicImportInCjs: false,
      entryFileNames: '[name].cjs',
      format: 'cjs',
      strict: true,
    },
    // yargs has an `import.meta.resolve` in code for config files, which is never run.
    checks: { emptyImportMeta: false },
    platform: 'node',
    plugins: [...libraryPatches, fileReferences(isExternal)],
    // The CommonJS build of jsonc-parser hides its imports from bundlers.
    resolve: { mainFields: ['module', 'main'] },
    transform: { target: 'node20' },
  });

  executables.forEach(writeExecutable);
  for (const output of modules) writeEntryPoint(output, chunks);
  writeLicences(
    OUTPUT,
    chunks.flatMap(({ moduleIds = [] }) => moduleIds),
  );
}
