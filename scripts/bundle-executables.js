// Finding and loading some 200 modules takes longer than the scaffold itself,
// so each executable ships as one CommonJS file.
import fs from 'node:fs';
import { join, resolve } from 'node:path';

import { build } from 'esbuild';

const settings = {
  bundle: true,
  format: 'cjs',
  legalComments: 'none',
  logLevel: 'warning',
  // The CommonJS build of jsonc-parser hides its imports from bundlers.
  mainFields: ['module', 'main'],
  metafile: true,
  minify: true,
  platform: 'node',
  // These Node versions can require an ES module, which saves starting the ESM loader.
  supported: { 'dynamic-import': false },
  target: 'node20',
};

/** yargs needs these only to lay out help, and they are slow to load. */
const HELP_LIBRARIES = ['cliui', 'string-width'];

/** Points the executable at the bundles that it loads on first use. */
const deferLibraries = {
  name: 'defer-libraries',
  setup(build) {
    build.onResolve({ filter: /^(sucrase|yaml)$/ }, ({ path }) => ({
      external: true,
      path: `./${path}.cjs`,
    }));
    // These two hold the engine, which would double the scaffolder's bundle.
    build.onResolve(
      { filter: /\/commands\/(destroy|generate)\.js$/ },
      ({ kind }) =>
        kind === 'dynamic-import'
          ? { external: true, path: './items.cjs' }
          : undefined,
    );
    build.onResolve({ filter: /^\.\/help\.cjs$/ }, () => ({ external: true }));
    build.onResolve(
      { filter: new RegExp(`^(${HELP_LIBRARIES.join('|')})$`) },
      ({ path }) => ({
        namespace: 'help',
        path,
      }),
    );
    build.onLoad({ filter: /./, namespace: 'help' }, ({ path }) => ({
      contents: `export default (...args) => require('./help.cjs')['${path}'](...args);`,
    }));
  },
};

/** Drops work at start-up that the bundler or a library would do for nothing. */
const trimStartUp = {
  name: 'trim-start-up',
  setup(build) {
    const standIns = {
      // yargs imports it for checks that only fail on a programming error.
      assert: ['notStrictEqual', 'strictEqual']
        .map(
          (name) =>
            `export const ${name} = (...args) => require('node:assert').${name}(...args);`,
        )
        .join(''),
      // Each default import would copy the whole module.
      'node:fs': `export default require('fs');`,
    };

    build.onResolve({ filter: /^(assert|node:fs)$/ }, ({ importer, path }) =>
      path === 'assert' || importer.startsWith(resolve('dist'))
        ? { namespace: 'stand-in', path }
        : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'stand-in' }, ({ path }) => ({
      contents: standIns[path],
    }));

    // The formatter is unused, and fills its tables on import.
    build.onResolve({ filter: /^\.\/string-intern$/ }, () => ({
      external: true,
      sideEffects: false,
    }));
  },
};

export async function bundleExecutables(entryPoints, folder) {
  const bundle = (name, contents, resolveDir) =>
    build({
      ...settings,
      outfile: join(folder, name.replace('.cjs', '.bundle.cjs')),
      stdin: { contents, resolveDir },
    });

  const results = await Promise.all([
    build({
      ...settings,
      banner: {
        js: `'use strict';const __url=require('node:url').pathToFileURL(__filename).href;`,
      },
      define: {
        'import.meta.dirname': '__dirname',
        'import.meta.filename': '__filename',
        'import.meta.url': '__url',
      },
      entryPoints,
      // Rarely needed, so they load from node_modules.
      external: [
        '@clack/prompts',
        '@mrleebo/prisma-ast',
        'cross-spawn',
        'diff',
        'glob',
        'jiti',
        'tar',
      ],
      outdir: folder,
      outExtension: { '.js': '.bundle.cjs' },
      plugins: [deferLibraries, trimStartUp],
    }),
    ...['sucrase', 'yaml'].map((name) =>
      bundle(`${name}.cjs`, `module.exports = require('${name}');`, '.'),
    ),
    bundle(
      'help.cjs',
      HELP_LIBRARIES.map(
        (name) => `export { default as '${name}' } from '${name}';`,
      ).join(''),
      'node_modules/yargs',
    ),
  ]);

  fs.copyFileSync(
    join(import.meta.dirname, 'load-bundle.cjs'),
    join(folder, 'load-bundle.cjs'),
  );

  for (const name of fs
    .readdirSync(folder)
    .filter((entry) => entry.endsWith('.bundle.cjs'))) {
    const bundle = join(folder, name);

    fs.writeFileSync(
      bundle,
      fs.readFileSync(bundle, 'utf8').replace(/^#!.*\n/, ''),
    );
    fs.writeFileSync(
      bundle.replace('.bundle.cjs', '.cjs'),
      `#!/usr/bin/env node\nrequire('./load-bundle.cjs').load(module, require);\n`,
      { mode: 0o755 },
    );
  }

  fs.writeFileSync(join(folder, 'LICENSES.txt'), collectLicences(results));
}

export function collectLicences(results) {
  const folders = results
    .flatMap(({ metafile }) => Object.keys(metafile.inputs))
    .flatMap(
      (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
    );

  return [...new Set(folders)]
    .sort()
    .map((folder) => {
      const { license, name, version } = JSON.parse(
        fs.readFileSync(join(folder, 'package.json'), 'utf8'),
      );
      const file = fs
        .readdirSync(folder)
        .find((entry) => /^licen[cs]e/i.test(entry));
      const text = file ? fs.readFileSync(join(folder, file), 'utf8') : '';

      return `${name} ${version} (${license})\n\n${text.trim()}\n`;
    })
    .join(`\n${'-'.repeat(72)}\n\n`);
}
