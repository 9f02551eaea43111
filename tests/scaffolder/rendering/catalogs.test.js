import assert from 'node:assert/strict';

import { stringify } from 'yaml';

import { updateCommand } from '#src/commands/update.js';
import { peerRanges, versions } from '#src/scaffolder/rendering/versions.js';

import { readJson, readText, writeTree } from '../../helpers/files.js';
import { scaffold } from '../helpers/scaffold.js';

const addon = 'packages/ui/button/package.json';
const testApp = 'tests/ui/button/package.json';
const caret = (name) => `^${versions[name]}`;

const withPnpm = (settings, options) =>
  scaffold(
    {
      'package.json': {},
      'pnpm-workspace.yaml': stringify({ packages: [], ...settings }),
    },
    options,
  ).root;

describe('catalogs', function () {
  for (const [what, name, range, isUsed] of [
    ['the tested version', 'vite', versions.vite, true],
    ['a caret from the tested version', 'vite', caret('vite'), true],
    ['a later compatible version', 'vite', '~8.99.0', true],
    ['a range that an older locked version fits', 'vite', '^8.0.0', false],
    ['a range without an upper end', 'vite', `>=${versions.vite}`, false],
    ['a range that no version fits', 'vite', '>9 <8', false],
    ['a tag', 'vite', 'latest', false],
    ['an alias', 'vite', `npm:other@${versions.vite}`, false],
    ['a number', 'vite', 8, false],
    ['a tilde on TypeScript', 'typescript', `~${versions.typescript}`, true],
    ['a caret on TypeScript', 'typescript', caret('typescript'), false],
    ['a range with a broken version', '@volar/typescript', '~2.4.33', false],
    [
      'a range for one of a set',
      '@glint/template',
      caret('@glint/template'),
      false,
    ],
  ]) {
    it(`${isUsed ? 'use' : 'pass over'} ${what}`, function () {
      const root = withPnpm({ catalog: { [name]: range } });

      assert.equal(
        readJson(root, testApp).devDependencies[name],
        isUsed ? 'catalog:' : versions[name],
      );
    });
  }

  it('are tried in order: the default one, then by name', function () {
    const { eslint, qunit, vite } = versions;
    const root = withPnpm({
      catalogs: {
        b: { eslint, qunit },
        a: { eslint: '^8.0.0', qunit, vite },
        default: { vite },
      },
    });
    const table = readJson(root, testApp).devDependencies;

    assert.deepEqual(
      [table.vite, table.qunit, table.eslint],
      ['catalog:', 'catalog:a', 'catalog:b'],
    );
  });

  it('are compared with the ESLint of the language', function () {
    const root = withPnpm(
      { catalog: { eslint: versions.eslint } },
      { typescript: false },
    );

    assert.match(readJson(root, addon).devDependencies.eslint, /^9\./);
  });

  it("give the addon's users a caret range, and leave its peers alone", function () {
    const root = withPnpm({
      catalog: {
        '@embroider/addon-shim': caret('@embroider/addon-shim'),
        '@glimmer/component': caret('@glimmer/component'),
        'decorator-transforms': versions['decorator-transforms'],
      },
    });
    const { dependencies, peerDependencies } = readJson(root, addon);

    assert.deepEqual(dependencies, {
      '@embroider/addon-shim': 'catalog:',
      'decorator-transforms': caret('decorator-transforms'),
    });
    assert.equal(
      peerDependencies['@glimmer/component'],
      peerRanges['@glimmer/component'],
    );
  });

  it('of Yarn serve development dependencies only', function () {
    const name = 'decorator-transforms';
    const { root } = scaffold({
      '.yarnrc.yml': stringify({
        catalog: { [name]: caret(name) },
        catalogs: { tools: { vite: versions.vite } },
      }),
    });
    const table = readJson(root, testApp).devDependencies;

    assert.deepEqual([table[name], table.vite], ['catalog:', 'catalog:tools']);
    assert.equal(readJson(root, addon).dependencies[name], caret(name));
  });

  it('are followed by update, in both directions', function () {
    const root = withPnpm({});
    const settings = readText(root, 'pnpm-workspace.yaml');
    const update = () => updateCommand({ projectRoot: root }).report;

    for (const [range, expected] of [
      [caret('vite'), 'catalog:'],
      ['^7.0.0', versions.vite],
    ]) {
      writeTree(root, {
        'pnpm-workspace.yaml': `${settings}catalog:\n  vite: ${range}\n`,
      });

      assert.deepEqual(update().errors, []);
      assert.equal(readJson(root, testApp).devDependencies.vite, expected);
      assert.deepEqual(update().changes, []);
    }
  });
});
