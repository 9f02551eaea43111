import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { parse } from 'yaml';

import { readJson, readText } from '../../helpers/files.js';
import { assertRefuses, scaffold } from '../helpers/scaffold.js';

function workspace(packageManager, globs) {
  return packageManager === 'pnpm'
    ? { 'pnpm-workspace.yaml': `packages: ${JSON.stringify(globs)}` }
    : {
        'package.json': {
          packageManager: `${packageManager}.0.0`,
          workspaces: globs,
        },
      };
}

const both = ['packages/ui/*', 'tests/ui/*'];

describe('workspace globs', function () {
  for (const [manager, globs, added, files] of [
    ['pnpm', [], both],
    ['pnpm', ['packages/*', 'tests/*'], both],
    ['pnpm', ['**'], []],
    ['pnpm', ['./packages/*/*/', '{apps,tests}/**/*'], []],
    ['pnpm', ['packages/ui/button/**', '!packages/ui'], ['tests/ui/*']],
    ['pnpm', ['packages/**', '!**/test/**'], ['tests/ui/*']],
    [
      'pnpm',
      ['packages/**'],
      ['tests/ui/button'],
      { 'tests/ui/fixture/package.json': {} },
    ],
    [
      'pnpm',
      ['packages/**', '!tests/ui/old'],
      ['tests/ui/*'],
      { 'tests/ui/old/package.json': {} },
    ],
    ['npm@11', ['**', '!tests/**'], ['tests/ui/button']],
    ['yarn@1', ['**', '!tests/**'], []],
  ]) {
    it(`${manager} with [${globs}]${files ? ' and another package' : ''} gains [${added}]`, function () {
      const { root } = scaffold({ ...workspace(manager, globs), ...files });
      const result =
        manager === 'pnpm'
          ? parse(readText(root, 'pnpm-workspace.yaml')).packages
          : readJson(root, 'package.json').workspaces;

      assert.deepEqual(result, [...globs, ...added]);
    });
  }

  for (const [manager, globs, files] of [
    ['pnpm', ['packages/**', '!packages/ui/**']],
    ['pnpm', ['!**/tests/**']],
    ['yarn@4', ['packages/**', '!packages/ui']],
    [
      'npm@11',
      ['packages/**', '!packages/ui/*'],
      { 'packages/ui/old/package.json': {} },
    ],
  ]) {
    it(`${manager} with [${globs}] is refused, since no glob can take in only the new package`, function () {
      assertRefuses(
        { ...workspace(manager, globs), ...files },
        {},
        /"!.*" keeps \S+ out of the workspace/,
      );
    });
  }

  it('move from package.json into a new pnpm config', function () {
    const { root } = scaffold(
      { 'package.json': { workspaces: ['apps/*'] } },
      { packageManager: 'pnpm' },
    );

    assert.deepEqual(parse(readText(root, 'pnpm-workspace.yaml')).packages, [
      'apps/*',
      ...both,
    ]);
  });

  it('stay text', function () {
    const { root } = scaffold(workspace('pnpm', ['a']), {
      addonLocation: "l'été, $x & y/b",
    });

    assert.equal(
      parse(readText(root, 'pnpm-workspace.yaml')).packages[1],
      "packages/l'été, $x & y/*",
    );
  });

  const before = '# café\r\npackages:\r\n  - a\r\n';
  const after = `${before}  - packages/ui/*\r\n  - tests/ui/*\r\n`;

  for (const [name, encode] of Object.entries({
    'Latin-1': (text) => Buffer.from(text, 'latin1'),
    'UTF-16 BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    'UTF-16 LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  })) {
    it(`join a file in ${name} and leave its bytes`, function () {
      const { root } = scaffold({ 'pnpm-workspace.yaml': encode(before) });

      assert.deepEqual(
        fs.readFileSync(join(root, 'pnpm-workspace.yaml')),
        encode(after),
      );
    });
  }
});
