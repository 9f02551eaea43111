import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';

import { writeTree } from '../../helpers/files.js';
import { assertTodos, migrate } from '../helpers/v1-addon.js';

const yarnLock = (entries) =>
  `# yarn lockfile v1\n${Object.entries(entries)
    .map(([name, version]) => `\n"${name}@*":\n  version "${version}"\n`)
    .join('')}`;

describe('migrating package.json', function () {
  it('declares each import, and installs no package for an unknown name', function () {
    const result = migrate({
      'addon/a.js': [
        '@ember/service',
        '@ember/string',
        'from-app',
        'locked/deep',
        'shim',
      ]
        .map((name) => `import '${name}';`)
        .join(''),
      'package.json': { devDependencies: { 'from-app': '^2.0.0' } },
      'yarn.lock': yarnLock({ locked: '3.1.0' }),
    });
    const { dependencies, peerDependencies, peerDependenciesMeta } =
      result.manifest();

    assert.deepEqual(Object.keys(dependencies), [
      '@ember/string',
      '@embroider/addon-shim',
      'decorator-transforms',
      'locked',
    ]);
    assert.equal(dependencies.locked, '^3.1.0');
    assert.deepEqual(peerDependencies, { 'from-app': '^2.0.0', shim: '*' });
    assert.deepEqual(peerDependenciesMeta, { shim: { optional: true } });
    assert.match(
      result.todos.join('\n'),
      /^\S+ The addon imports shim, and did not declare it\..*$/,
    );
  });

  it("finds an undeclared import in npm 6's lock file, and raises an old ember-data", function () {
    const { manifest, notes } = migrate({
      'package-lock.json': {
        lockfileVersion: 1,
        dependencies: { sinon: { version: '7.5.0' } },
      },
      'package.json': { devDependencies: { 'ember-data': '^3.28.0' } },
      'tests/a-test.js': "import 'ember-data/model';\nimport 'sinon';",
    });
    const { devDependencies } = manifest('tests/chips');

    assert.equal(devDependencies.sinon, '^7.5.0');
    assert.equal(devDependencies['ember-data'], '~4.12.8');
    assert.match(notes.join(), /^Vite cannot build ember-data \^3\.28\.0/);
  });

  it('gives the addon and its test app one copy of a peer', function () {
    const { manifest } = migrate({
      'package.json': {
        devDependencies: { '@ember/test-helpers': '^2.9.0' },
        peerDependencies: { '@ember/test-helpers': '^2.9.0' },
      },
    });
    const tested =
      manifest('tests/chips').devDependencies['@ember/test-helpers'];

    assert.equal(manifest().devDependencies['@ember/test-helpers'], tested);
    assert.equal(
      manifest().peerDependencies['@ember/test-helpers'],
      `^2.9.0 || ^${tested}`,
    );
  });

  for (const [before, after] of [
    ['~3.28.3', '~3.28.3'],
    ['^6.4.0', '^6.4.0'],
    ['~3.22.0', '~3.28.12'],
  ]) {
    it(`tests with Ember ${after} where the project had ${before}`, function () {
      const { manifest, notes } = migrate({
        'package.json': { devDependencies: { 'ember-source': before } },
      });

      assert.equal(
        manifest('tests/chips').devDependencies['ember-source'],
        after,
      );
      assert.equal(notes.length, before === after ? 0 : 1);
    });
  }

  it('drops an addon of an old blueprint only where nothing uses it', function () {
    const result = migrate({
      'package.json': {
        devDependencies: { 'ember-ajax': '^5.0.0', 'ember-fetch': '^8.0.0' },
      },
      'tests/a-test.js': "import 'ember-fetch/errors';",
    });

    assert.equal(
      result.manifest('tests/chips').devDependencies['ember-ajax'],
      undefined,
    );
    assert.match(
      result.todos.join('\n'),
      /^\S+ ember-fetch needs a classic build\..*$/,
    );
  });

  it('lets npm install a prerelease with an old Ember', function () {
    const { manifest } = migrate(
      {
        'package.json': {
          devDependencies: { 'ember-source': '~4.4.0' },
          version: '2.0.0-beta.1',
        },
      },
      { packageManager: 'npm' },
    );

    assert.equal(
      manifest('tests/chips').devDependencies.chips,
      '* || >=2.0.0-beta.1',
    );
    assert.deepEqual(manifest('.').overrides, {
      'ember-load-initializers': { 'ember-source': '>=3.28.0' },
    });
  });

  it('overrides locked macros for the FastBoot tests', function () {
    const { manifest } = migrate({
      'package.json': {
        devDependencies: { 'ember-cli-fastboot-testing': '^0.6.0' },
      },
      'tests/fastboot/a-test.js': '',
      'yarn.lock': yarnLock({ '@embroider/macros': '1.10.0' }),
    });

    assert.deepEqual(Object.keys(manifest('.').resolutions), [
      '**/ember-auto-import/@embroider/macros',
    ]);
  });

  it('raises a locked Babel that Yarn 1 would give the new plugins', function () {
    const resolutionsFor = (version) =>
      migrate({ 'yarn.lock': yarnLock({ '@babel/core': version }) }).manifest(
        '.',
      ).resolutions;

    assert.deepEqual(Object.keys(resolutionsFor('7.15.8')), ['@babel/core']);
    assert.equal(resolutionsFor('7.26.0'), undefined);
  });

  it("keeps npm from giving rollup's plugin a locked Babel", function () {
    const { manifest } = migrate({
      'package-lock.json': {
        lockfileVersion: 3,
        packages: { 'node_modules/@babel/core': { version: '7.12.0' } },
      },
    });

    assert.match(
      JSON.stringify(manifest('.').overrides),
      /^\{"@rollup\/plugin-babel@[\d.]+":\{"@babel\/core":"\^7/,
    );
  });

  it('keeps the paths of the other files that were published', function () {
    const { manifest, root } = migrate({
      'lib/index.js': '',
      'lib/rules/a.js': '',
      'lib/theme.scss': '',
      'package.json': { files: ['addon', 'lib', '!**/*.map'] },
      'registry.d.ts': '',
    });

    writeTree(root, { 'packages/chips/user.js': '' });

    const { resolve } = createRequire(join(root, 'packages/chips/user.js'));

    assert.deepEqual(
      ['lib', 'lib/rules/a', 'lib/rules/a.js', 'lib/theme.scss'].map((name) =>
        basename(resolve(`chips/${name}`)),
      ),
      ['index.js', 'a.js', 'a.js', 'theme.scss'],
    );
    assert.deepEqual(manifest().exports['./registry'], {
      types: './registry.d.ts',
    });
    assert.equal(manifest().files.at(-1), '!**/*.map');
  });

  it('names what the package no longer offers', function () {
    const result = migrate({
      '.npmignore': '/tools/\n',
      'node.js': '',
      'package.json': { 'ember-addon': { main: 'index.js' }, main: 'node.js' },
      'themes/dark.scss': '',
      'tools/a.js': '',
    });

    assert.deepEqual(
      result.todos.map((todo) => todo.replace(/:\d+(:.*?\.) [AI].*/, '$1')),
      [
        'packages/chips/package.json: The v1 addon had "main": "node.js".',
        'themes/dark.scss: This folder was published with the v1 addon.',
      ],
    );
    assert.equal(result.addon('node.js'), '');
  });

  it('leaves the root what its lint config imports, and follows the paths there', function () {
    const config = (ignores, files) => `import globals from 'globals';
export default {
  ignores: [${ignores}],
  files: [${files}],
};
`;
    const { addon, manifest } = migrate({
      'eslint.config.mjs': config(
        "'dist/', 'a-long-name/'",
        "'index.js', 'config/*.js', 'tests/dummy/config/*.js'",
      ),
      'package.json': {
        devDependencies: { globals: '^15.0.0', other: '^1.0.0' },
      },
    });

    assert.deepEqual(manifest('.').devDependencies, { globals: '^15.0.0' });
    assert.equal(
      addon('../../eslint.config.mjs'),
      config(
        `
    '**/declarations/',
    '**/dist/',
    '**/dist-tests/',
    '**/tmp/',
    'a-long-name/',
  `,
        "'tests/chips/config/*.js'",
      ),
    );
  });

  it("lets the root's tsconfig.json cover both packages, in its own format", function () {
    const { root } = migrate({
      'addon/a.ts': '',
      'tsconfig.json': '\ufeff{\n  // Why.\n  "include": ["addon"]\n}\n',
    });
    const text = fs.readFileSync(join(root, 'tsconfig.json'), 'utf8');

    assert.ok(text.startsWith('\ufeff{\n  // Why.\n'));
    assert.match(text, /"packages\/chips\/src",[^]*"tests\/chips\/tests"/);
  });

  it('keeps a config for the declarations that a script still needs', function () {
    const command = 'tsc -p tsconfig.declarations.json && node copy.js';
    const result = migrate({
      'addon/a.ts': '',
      'package.json': { scripts: { types: command } },
      'tsconfig.declarations.json': '{}',
    });

    assert.equal(result.manifest('.').scripts.types, command);
    assert.equal(result.addon('../../tsconfig.declarations.json'), '{}');
  });

  it('keeps each script callable from the root', function () {
    const result = migrate(
      {
        'package.json': {
          scripts: {
            clean: 'ember ts:clean',
            'lint:css': 'stylelint "tests/dummy/app/**/*.css"',
            postpack: 'npm run clean',
            prepack: 'node stamp.js',
            test: 'SIZE=2 ember test && echo done',
            'test:slow': 'ember test --filter slow',
          },
        },
      },
      { packageManager: 'npm' },
    );
    const [root, app] = ['.', 'tests/chips'].map(
      (folder) => result.manifest(folder).scripts,
    );

    assert.equal(root['lint:css'], 'stylelint "tests/chips/app/**/*.css"');
    assert.equal(
      root['test:slow'],
      'npm run test:slow --workspace test-app-for-chips --',
    );
    assert.equal(app['test:slow'], 'npm run test -- --filter slow');
    assert.equal(app['test-all'], 'SIZE=2 npm run test -- && echo done');
    assert.deepEqual([root.clean, root.postpack], [undefined, undefined]);
    assert.match(result.notes[0], /It is kept as test-all/);
    assert.match(
      result.todos.join('\n'),
      /^package\.json:\d+: The root is not published, so prepack.*$/,
    );
  });

  it('names the lines of CI that must change, and no others', function () {
    const result = migrate({
      '.github/workflows/ci.yml': `steps:
  - node-version: 16.x
  - node-version: 22
  - node: ['14', '16']
  - run: yarn test:ember && npx ember-template-lint .
  - run: npx ember test
  - run: npm publish
`,
      '.nvmrc': 'v18.19.0\n',
    });

    assertTodos(result, [
      '.github/workflows/ci.yml:2: The build needs Node 20.19 or later. Raise the version here, and on line 4.',
      ".github/workflows/ci.yml:6: Use the test app's scripts in place of ember test",
      '.nvmrc:1: The build needs Node',
      "package.json:1: The addon's version and changelog are now in packages/chips",
    ]);
  });
});
