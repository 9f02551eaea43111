import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

import { manifest } from '../../scripts/manifest.js';
import { runNode } from '../helpers/cli.js';
import { createFolder } from '../helpers/files.js';
import { checkout } from '../helpers/shell.js';

const require = createRequire(import.meta.url);
const chunks = join(checkout, 'dist/lib');

const LIST_MODULES = `process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')));`;

const bundledPackages = [
  ...fs
    .readFileSync(join(chunks, 'LICENSES.txt'), 'utf8')
    .matchAll(/^(\S+) \d+\.\d+\.\d+ \(/gm),
].map(([, name]) => name);

describe('the bundle', function () {
  it('gives each library that loads late the exports of the original', function () {
    const chunkOf = (name) =>
      join(chunks, `load-${name.match(/[\w-]+/g).join('-')}.cjs`);
    const namesIn = (module) =>
      Object.keys(module)
        .filter((key) => key !== '__esModule')
        .sort();
    const late = bundledPackages.filter(
      (name) =>
        name in manifest.devDependencies && fs.existsSync(chunkOf(name)),
    );

    assert.ok(late.includes('yaml'));
    for (const name of late)
      assert.deepEqual(
        namesIn(require(chunkOf(name))),
        namesIn(require(name)),
        name,
      );
  });

  it('holds only those dependencies that a start cannot wait for', function () {
    const allowed = /^(@codemod-utils\/.*|oxc-parser|yargs)$/;

    assert.deepEqual(
      bundledPackages.filter(
        (name) => name in manifest.dependencies && !allowed.test(name),
      ),
      [],
    );
  });

  it('scaffolds into an empty folder without a module that can load late', function () {
    const cwd = createFolder({ 'list.cjs': LIST_MODULES });
    const { stderr } = runNode(
      [
        ...['--require', './list.cjs'],
        join(checkout, manifest.bin['create-v2-addon-repo']),
        ...[
          '--addon-name',
          'card',
          '--addon-location',
          'card',
          '--root',
          'new',
        ],
      ],
      { cwd },
    );

    assert.ok(fs.existsSync(join(cwd, 'new/packages/card/package.json')));
    assert.doesNotMatch(stderr.replaceAll(checkout, ''), /node_modules|load-/);
  });

  for (const [name, path] of Object.entries(manifest.bin))
    it(`starts ${name} without node_modules, and without a library that can load late`, function () {
      const cwd = createFolder({ 'list.cjs': LIST_MODULES });
      const { stderr } = runNode(
        ['--require', './list.cjs', join(checkout, path), '--version'],
        { cwd },
      );
      const loaded = stderr.replaceAll(checkout, '');

      assert.match(loaded, /core\.cjs/);
      assert.doesNotMatch(loaded, /node_modules|load-/);
    });
});
