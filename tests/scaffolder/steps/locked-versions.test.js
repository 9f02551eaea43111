import assert from 'node:assert/strict';

import { parse } from 'yaml';

import { updateCommand } from '#src/commands/update.js';
import { runCodemod } from '#src/index.js';
import { versions } from '#src/scaffolder/rendering/versions.js';

import { readJson, readText, writeTree } from '../../helpers/files.js';
import { scaffold } from '../helpers/scaffold.js';

const pnpmLock = (...keys) =>
  `lockfileVersion: '9.0'\n\npackages:\n${keys.map((key) => `\n  ${key}:\n    resolution: {}\n`).join('')}`;
const npmLock = (packages) => ({
  lockfileVersion: 3,
  packages: Object.fromEntries(
    Object.entries(packages).map(([path, version]) => [path, { version }]),
  ),
});
const yamlOverrides = (root) =>
  parse(readText(root, 'pnpm-workspace.yaml')).overrides;
const notesOn = ({ report }, pattern) =>
  report.notes.filter((note) => pattern.test(note));

const oldStream = { 'pnpm-lock.yaml': pnpmLock('get-stream@9.0.0') };
const newStream = { 'execa@^9.6.1>get-stream': '^9.0.1' };

describe('a locked version that does not work', function () {
  it('gets an override for the one package that asks for it, and a note', function () {
    const result = scaffold({
      'package.json': {},
      'pnpm-lock.yaml': pnpmLock(
        "'@typescript-eslint/tsconfig-utils@8.57.2'",
        "'@volar/typescript@2.4.35'",
        'get-stream@9.0.0',
      ),
    });

    assert.deepEqual(yamlOverrides(result.root), {
      [`@glint/ember-tsc@${versions['@glint/ember-tsc']}>@volar/typescript`]:
        versions['@volar/typescript'],
      'ember-eslint-parser@0.16>@typescript-eslint/tsconfig-utils': '^8.58.0',
      ...newStream,
    });
    assert.equal(notesOn(result, /An override in pnpm-workspace/).length, 3);
  });

  for (const [stream, isNeeded] of [
    ['9.0.1', false],
    ['9.0.0', true],
  ]) {
    const locks = {
      'package-lock.json': npmLock({
        'node_modules/execa': '9.6.1',
        'node_modules/execa/node_modules/get-stream': stream,
        'node_modules/get-stream': '9.0.1',
        'node_modules/other/node_modules/get-stream': '9.0.0',
      }),
      'pnpm-lock.yaml': `${pnpmLock('get-stream@9.0.0')}\nsnapshots:\n\n  execa@9.6.1:\n    dependencies:\n      get-stream: ${stream}\n`,
    };

    for (const [path, lock] of Object.entries(locks)) {
      it(`gets ${isNeeded ? 'an' : 'no'} override where ${path} gives ${stream} to the package that asks`, function () {
        const result = scaffold({ 'package.json': {}, [path]: lock });

        assert.equal(
          notesOn(result, /An override in/).length,
          Number(isNeeded),
        );
      });
    }
  }

  it('is told from versions that work, similar names and tools not in use', function () {
    const { root } = scaffold(
      {
        'package.json': {},
        'pnpm-lock.yaml': pnpmLock(
          "'@other/get-stream@9.0.0'",
          "'@volar/typescript@2.4.35'",
          'get-stream@9.0.1',
        ),
      },
      { typescript: false },
    );

    assert.equal(yamlOverrides(root), undefined);
  });

  it('is also one that a package pins before there is a lock file', function () {
    const { root } = scaffold({
      'package.json': { devDependencies: { 'get-stream': '9.0.0' } },
    });

    assert.deepEqual(yamlOverrides(root), newStream);
  });

  for (const [what, manifest, files] of [
    [
      'has its overrides',
      { pnpm: { overrides: {} }, resolutions: { a: '1' } },
      oldStream,
    ],
    ['pins pnpm 9', { packageManager: 'pnpm@9.15.0' }, oldStream],
    [
      'has the lock file of pnpm 7',
      {},
      { 'pnpm-lock.yaml': 'lockfileVersion: 5.4\n\n  /get-stream/9.0.0:\n' },
    ],
  ]) {
    it(`is overridden in package.json where that ${what}`, function () {
      const { root } = scaffold({ 'package.json': manifest, ...files });

      assert.deepEqual(
        readJson(root, 'package.json').pnpm.overrides,
        newStream,
      );
      assert.equal(yamlOverrides(root), undefined);
    });
  }

  it('is overridden in pnpm-workspace.yaml for pnpm 11, which reads no other', function () {
    const { root } = scaffold({
      'package.json': {
        packageManager: 'pnpm@11.21.0',
        pnpm: { overrides: { a: '1' } },
      },
      ...oldStream,
    });

    assert.deepEqual(yamlOverrides(root), newStream);
  });

  for (const [manager, files, field, expected] of [
    [
      'npm',
      {
        'package-lock.json': npmLock({ 'a/node_modules/get-stream': '9.0.0' }),
      },
      'overrides',
      { 'execa@^9.6.1': { 'get-stream': '^9.0.1' } },
    ],
    [
      'Yarn 1',
      {
        'yarn.lock':
          '# yarn lockfile v1\r\n\r\nget-stream@^9.0.0:\r\n  version "9.0.0"\r\n',
      },
      'resolutions',
      { '**/testem/execa/get-stream': '^9.0.1' },
    ],
    [
      'Yarn 4',
      {
        'yarn.lock':
          '__metadata:\n  version: 8\n\n"get-stream@npm:^9.0.0":\n  version: 9.0.0\n',
      },
      'resolutions',
      { 'get-stream@npm:^9.0.0': '^9.0.1' },
    ],
  ]) {
    it(`is overridden once in the form that ${manager} reads`, function () {
      const { root } = scaffold(
        { 'package.json': {}, ...files },
        { typescript: false },
      );

      assert.deepEqual(readJson(root, 'package.json')[field], expected);
      assert.deepEqual(updateCommand({ projectRoot: root }).report.notes, []);
    });
  }

  it("stays with the user's own override", function () {
    const { root } = scaffold({
      'package.json': {},
      'pnpm-workspace.yaml': 'overrides:\n  get-stream@>=9: 9.0.1\n',
      ...oldStream,
    });

    assert.deepEqual(yamlOverrides(root), { 'get-stream@>=9': '9.0.1' });
  });

  it('is overridden by update', function () {
    const { root } = scaffold({});

    writeTree(root, oldStream);
    updateCommand({ projectRoot: root });

    assert.deepEqual(yamlOverrides(root), newStream);
    assert.deepEqual(updateCommand({ projectRoot: root }).report.changes, []);
  });

  it("of Yarn's type checker is overridden beside a resolution for another tool", function () {
    const { root } = scaffold(
      { 'package.json': { resolutions: { 'vue-tsc/@volar/typescript': '2' } } },
      { packageManager: 'yarn@4' },
    );

    assert.deepEqual(readJson(root, 'package.json').resolutions, {
      '@glint/ember-tsc/@volar/typescript': versions['@volar/typescript'],
      'vue-tsc/@volar/typescript': '2',
    });
  });
});

describe("an old tool in npm's root", function () {
  const withLock = (packages) =>
    scaffold({ 'package.json': {}, 'package-lock.json': npmLock(packages) });
  const overridesOf = ({ root }) => readJson(root, 'package.json').overrides;
  const plugin = `@embroider/vite@${versions['@embroider/vite']}`;
  const expected = { [plugin]: { vite: `^${versions.vite}` } };

  it('is kept from the new plugins', function () {
    const result = withLock({ 'node_modules/vite': '5.4.0' });

    assert.deepEqual(overridesOf(result), expected);
    assert.deepEqual(
      updateCommand({ projectRoot: result.root }).report.changes,
      [],
    );
  });

  it('is left where npm has nested the plugin already', function () {
    const plugin = 'prettier-plugin-ember-template-tag';
    const { root } = scaffold({
      'package.json': {},
      'package-lock.json': npmLock({
        'node_modules/prettier': '2.8.8',
        [`packages/a/node_modules/${plugin}`]: versions[plugin],
      }),
    });

    assert.equal(readJson(root, 'package.json').overrides, undefined);
  });

  it('is foreseen where there is no lock file', function () {
    const result = scaffold({
      'a/package.json': { devDependencies: { vite: '^5.4.0' } },
      'package.json': { workspaces: ['a'] },
    });

    assert.deepEqual(overridesOf(result), expected);
  });

  it('is not the ESLint of a scaffold in the other language', function () {
    const { root } = scaffold({}, { packageManager: 'npm', typescript: false });
    const report = runCodemod({
      addonLocation: 'b',
      addonName: 'b',
      projectRoot: root,
    });

    assert.equal(overridesOf({ root }), undefined);
    assert.deepEqual(report.notes, []);
  });

  it('is left where a package declares the same plugin', function () {
    const devDependencies = {
      '@embroider/vite': versions['@embroider/vite'],
      vite: '^5.4.0',
    };
    const result = scaffold({
      'a/package.json': { devDependencies },
      'package.json': { workspaces: ['a'] },
    });

    assert.equal(overridesOf(result), undefined);
  });

  it('is not one that works, or one that is nested', function () {
    const result = withLock({
      'node_modules/a/node_modules/typescript': '5.9.3',
      'node_modules/vite': versions.vite,
    });

    assert.equal(overridesOf(result), undefined);
  });

  it('gets a note where other packages use it with the same plugin', function () {
    const result = withLock({
      'node_modules/@embroider/vite': versions['@embroider/vite'],
      'node_modules/vite': '5.4.0',
    });

    assert.equal(overridesOf(result), undefined);
    assert.equal(notesOn(result, /runs with vite 5\.4\.0/).length, 1);
  });
});

describe("the root's overrides", function () {
  const forced = (manifest, files, packageManager) =>
    notesOn(
      scaffold({ 'package.json': manifest, ...files }, { packageManager }),
      / forces /,
    ).map((note) => note.split('. ')[0]);

  it('are named where they force a version that may not work', function () {
    assert.deepEqual(
      forced(
        {
          devDependencies: { eslint: '^8.0.0' },
          pnpm: { overrides: { eslint: '$eslint' } },
        },
        {
          'pnpm-workspace.yaml':
            'catalog:\n  vite: ^7.0.0\noverrides:\n  vite: "catalog:"\n  get-stream: 9.0.0\n',
        },
      ),
      [
        'pnpm-workspace.yaml forces vite to ^7.0.0',
        'pnpm-workspace.yaml forces get-stream to 9.0.0',
        'package.json forces eslint to ^8.0.0',
      ],
    );
    assert.deepEqual(forced({ overrides: { vite: { '.': '7' } } }, {}, 'npm'), [
      'package.json forces vite to 7',
    ]);
    assert.deepEqual(
      forced({ resolutions: { '**/@ember/test-waiters': '3' } }, {}, 'yarn'),
      ['package.json forces @ember/test-waiters to 3'],
    );
  });

  it('are not named where they work, or do not reach the new packages', function () {
    const overrides = {
      'a>vite': '5',
      qunit: versions.qunit,
      'rollup@<3': '2.80.0',
    };

    assert.deepEqual(forced({ pnpm: { overrides } }), []);
  });
});

describe('a member with the name of a dependency', function () {
  const shadowed = (version, files) =>
    notesOn(
      scaffold({ 'a/package.json': { name: 'qunit-dom', version }, ...files }),
      /get qunit-dom from a,/,
    ).length;
  const npm = { 'package.json': { workspaces: ['a'] } };
  const pnpm = { 'package.json': {}, 'pnpm-workspace.yaml': 'packages: [a]\n' };

  it('gets a note where the package manager links it', function () {
    const version = versions['qunit-dom'];
    const linking = { '.npmrc': 'link-workspace-packages=true\n' };

    assert.equal(shadowed(version, npm), 1);
    assert.equal(shadowed('1.0.0', npm), 0);
    assert.equal(shadowed(version, pnpm), 0);
    assert.equal(shadowed(version, { ...pnpm, ...linking }), 1);
  });
});

describe('a JavaScript scaffold', function () {
  it("declares TypeScript, the peer of eslint-plugin-ember's parser", function () {
    const { root } = scaffold({}, { typescript: false });

    for (const folder of ['packages', 'tests']) {
      assert.equal(
        readJson(root, `${folder}/ui/button/package.json`).devDependencies
          .typescript,
        versions.typescript,
      );
    }
  });
});

describe("the repository's own, older ember-tsc", function () {
  it('keeps its Volar under pnpm', function () {
    const { root } = scaffold({
      'package.json': {},
      'pnpm-lock.yaml': `${pnpmLock("'@glint/ember-tsc@1.10.0'", "'@volar/typescript@2.4.31'")}
snapshots:

  '@glint/ember-tsc@1.10.0(typescript@6.0.3)':
    dependencies:
      '@volar/kit': 2.4.27
      '@volar/typescript': 2.4.28(typescript@6.0.3)

  vue-tsc@3.0.0:
    dependencies:
      '@volar/typescript': 2.4.31
`,
    });

    assert.deepEqual(yamlOverrides(root), {
      '@glint/ember-tsc@1.10.0>@volar/typescript': '2.4.28',
    });
    assert.doesNotMatch(
      runCodemod({
        addonLocation: 'b',
        addonName: 'b',
        projectRoot: root,
      }).notes.join(),
      /override/,
    );
  });

  for (const [header, keys] of [
    [
      '# yarn lockfile v1',
      ['@my-ui/button', 'test-app-for-my-ui-button'].flatMap((name) => [
        `**/${name}/@glint/ember-tsc/@volar/typescript`,
        `**/${name}/@glint/tsserver-plugin/@volar/typescript`,
      ]),
    ],
    [
      '__metadata:',
      [
        `@glint/ember-tsc@npm:${versions['@glint/ember-tsc']}/@volar/typescript`,
      ],
    ],
  ]) {
    it(`is left out of the resolution, with ${header}`, function () {
      const { root } = scaffold({
        'package.json': {},
        'yarn.lock': `${header}\n\n"@glint/ember-tsc@^1.0.0":\n  version "1.10.0"\n`,
      });

      assert.deepEqual(
        Object.keys(readJson(root, 'package.json').resolutions),
        keys,
      );
    });
  }
});
