import assert from 'node:assert/strict';

import { removeCommand } from '#src/commands/remove.js';
import { updateCommand } from '#src/commands/update.js';

import { readJson, readText, writeTree } from '../../helpers/files.js';
import { replaceIn, scaffold } from '../helpers/scaffold.js';

describe('Yarn', function () {
  it('1 gets a private root, with a note', function () {
    const { report, root } = scaffold(
      { 'package.json': {} },
      { packageManager: 'yarn' },
    );

    assert.equal(readJson(root, 'package.json').private, true);
    assert.match(report.notes[0], /as private/);
  });

  it("gets a resolution for the type checker, unless it has the user's own", function () {
    const resolve = (resolutions, typescript) =>
      readJson(
        scaffold(
          { 'package.json': { resolutions } },
          { packageManager: 'yarn', typescript },
        ).root,
        'package.json',
      ).resolutions;

    assert.deepEqual(Object.keys(resolve({ a: '1' })), [
      'a',
      '**/@glint/ember-tsc/@volar/typescript',
      '**/@glint/tsserver-plugin/@volar/typescript',
    ]);
    assert.deepEqual(resolve({ '@volar/typescript': '1' }), {
      '@volar/typescript': '1',
    });
    assert.equal(resolve(undefined, false), undefined);
  });

  it('1 gets the missing resolution from update, with a note on the installed copy', function () {
    const { root } = scaffold({}, { packageManager: 'yarn@1' });
    const before = readText(root, 'package.json');

    replaceIn(root, 'package.json', /,\n.*tsserver-plugin.*/, '');
    writeTree(root, {
      'node_modules/@glint/ember-tsc/node_modules/@volar/typescript/index.js':
        '',
    });

    assert.match(
      updateCommand({ projectRoot: root }).report.notes[0],
      /^Delete node_modules/,
    );
    assert.equal(readText(root, 'package.json'), before);
    assert.deepEqual(updateCommand({ projectRoot: root }).report.changes, []);
  });

  it("1 keeps only the docs app's narrow resolutions after remove", function () {
    const { root } = scaffold(
      {
        'package.json': {},
        'yarn.lock':
          '# yarn lockfile v1\n\n"@glint/ember-tsc@^1.0.0":\n  version "1.10.0"\n',
      },
      { docsApp: true },
    );

    removeCommand({ addonName: '@my-ui/button', projectRoot: root });

    assert.deepEqual(Object.keys(readJson(root, 'package.json').resolutions), [
      '**/docs-app/@glint/ember-tsc/@volar/typescript',
      '**/docs-app/@glint/tsserver-plugin/@volar/typescript',
    ]);
  });

  it('1 gets an ESLint whose dependencies allow Node 20', function () {
    const { root } = scaffold({}, { docsApp: true, packageManager: 'yarn@1' });

    for (const folder of ['docs-app', 'packages/ui/button', 'tests/ui/button'])
      assert.match(
        readJson(root, `${folder}/package.json`).devDependencies.eslint,
        /^9\./,
      );
  });

  it('4 keeps a linker that the user chose', function () {
    for (const [linker, notes] of [
      ['pnpm', 0],
      ['pnp', 1],
    ]) {
      const { report, root } = scaffold({
        '.yarnrc.yml': `nodeLinker: ${linker}\n`,
      });

      assert.equal(readText(root, '.yarnrc.yml'), `nodeLinker: ${linker}\n`);
      assert.equal(
        report.notes.filter((note) => note.includes('nodeLinker')).length,
        notes,
      );
    }
  });

  it("4 keeps Plug'n'Play where it is in use, with a warning", function () {
    const { report, root } = scaffold({ '.pnp.cjs': '', '.yarnrc.yml': '' });

    assert.equal(readText(root, '.yarnrc.yml'), '');
    assert.match(report.notes[0], /before you install/);
  });
});
