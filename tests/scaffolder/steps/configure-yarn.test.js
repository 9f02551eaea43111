import assert from 'node:assert/strict';

import { readJson, readText } from '../../helpers/files.js';
import { scaffold } from '../helpers/scaffold.js';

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
    ]);
    assert.deepEqual(resolve({ '@volar/typescript': '1' }), {
      '@volar/typescript': '1',
    });
    assert.equal(resolve(undefined, false), undefined);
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
      assert.equal(report.notes.length, notes);
    }
  });

  it("4 keeps Plug'n'Play where it is in use, with a warning", function () {
    const { report, root } = scaffold({ '.pnp.cjs': '', '.yarnrc.yml': '' });

    assert.equal(readText(root, '.yarnrc.yml'), '');
    assert.match(report.notes[0], /before you install/);
  });
});
