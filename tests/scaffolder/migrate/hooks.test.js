import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

import { writeTree } from '../../helpers/files.js';
import { assertTodos, migrate } from '../helpers/v1-addon.js';

const vendor = { 'vendor/a.css': 'a {}', 'vendor/b.css': 'b {}' };

function migrateHooks(hooks, files = {}) {
  return migrate({
    ...vendor,
    'index.js': `const path = require('path');
module.exports = {
  name: 'chips',
${hooks}
};
`,
    ...files,
  });
}

/** Loads addon-main.cjs with a stand-in for the shim, and gives what its `included` imports. */
function listImports({ root }, options = {}) {
  const imports = [];
  const app = { import: (path) => imports.push(path), options };

  writeTree(root, {
    'node_modules/@embroider/addon-shim/index.js':
      "exports.addonV1Shim = () => ({ name: 'chips', included() {} });",
  });

  const main = createRequire(import.meta.url)(
    join(root, 'packages/chips/addon-main.cjs'),
  );
  const addon = {
    ...main,
    _findHost: () => app,
    import: (...args) => app.import(...args),
    parent: { root },
  };

  addon.included(app);

  return imports;
}

describe('migrating index.js', function () {
  it('translates imports, however the hook finds the app, and deletes the file', function () {
    const result = migrateHooks(`  isDevelopingAddon: () => true,
  included(app) {
    this._super.included.apply(this, arguments);
    while (typeof app.import !== 'function' && app.app) app = app.app;
    const host = this._findHost();
    host.import(path.join('vendor', 'b.css'));
    this.import('vendor/a.css');
  },`);

    assertTodos(result, []);
    assert.deepEqual(listImports(result), [
      'node_modules/chips/vendor/b.css',
      'node_modules/chips/vendor/a.css',
    ]);
    assert.match(
      result.addon('vendor-styles.css'),
      /b\.css'\) layer\(vendor\);\n.*a\.css/,
    );
    assert.equal(
      fs.existsSync(join(result.root, 'packages/chips/v1-index.js')),
      false,
    );
  });

  it("keeps a hook running that imports by the app's options", function () {
    const result = migrateHooks(`  included(app) {
    this._super.included.apply(this, arguments);
    this.importTheme(app, app.options.theme);
  },
  importTheme(app, name = 'a') {
    app.import('vendor/' + name + '.css');
  },`);

    assertTodos(result, ['packages/chips/v1-index.js:4: included still runs']);
    assert.deepEqual(listImports(result), ['node_modules/chips/vendor/a.css']);
    assert.deepEqual(listImports(result, { theme: 'b' }), [
      'node_modules/chips/vendor/b.css',
    ]);
    assert.ok(result.manifest().files.includes('v1-index.js'));
  });

  it('takes an import after an early return for a conditional one', function () {
    const result = migrateHooks(`  included(app) {
    if (app.options.bare) return;
    app.import('vendor/a.css');
  },`);

    assert.deepEqual(listImports(result, { bare: true }), []);
  });

  it('keeps what it does not understand, with the files that it requires', function () {
    const index = `const filter = require('./lib/filter');
module.exports = {
  name: 'chips',
  treeForApp: (tree) => filter(tree),
  setupPreprocessorRegistry() {},
};
`;
    const result = migrate({
      'index.js': index,
      'lib/filter.js': "require('resolve');",
      'package.json': { dependencies: { resolve: '^1.0.0', used: '^1.0.0' } },
      'test/filter-test.js': "require('../lib/filter');",
    });

    assertTodos(result, [
      'packages/chips/v1-index.js:4: treeForApp no longer runs. In v2, ',
      'packages/chips/v1-index.js:5: setupPreprocessorRegistry no longer runs. In v2, ',
    ]);
    assert.equal(result.addon('v1-index.js'), index);
    assert.equal(result.addon('lib/filter.js'), "require('resolve');");
    assert.equal(
      result.addon('../../test/filter-test.js'),
      "require('../packages/chips/lib/filter.js');",
    );
    assert.deepEqual(Object.keys(result.manifest().dependencies), [
      '@embroider/addon-shim',
      'decorator-transforms',
      'used',
    ]);
  });

  for (const index of [
    'module.exports = createAddon();',
    "patch(); module.exports = { name: 'chips' };",
    "module.exports = { ...base, name: 'chips' };",
    'module.exports = {',
  ]) {
    it(`keeps all of: ${index}`, function () {
      const result = migrate({ 'index.js': index });

      assertTodos(result, [
        'packages/chips/v1-index.js:1: This file does more',
      ]);
      assert.equal(result.addon('v1-index.js'), index);
    });
  }

  it('keeps options that change the build', function () {
    assertTodos(migrateHooks("  options: { babel: { plugins: ['strip'] } },"), [
      'packages/chips/v1-index.js:4: options no longer runs',
    ]);
  });

  it('does not run an import of what treeForVendor made', function () {
    const result = migrateHooks(`  treeForVendor: () => build(),
  included() {
    this.import('vendor/built.js');
    this.import('vendor/a.css');
  },`);

    assert.deepEqual(listImports(result), ['node_modules/chips/vendor/a.css']);
    assertTodos(result, [
      'packages/chips/v1-index.js:4: treeForVendor no longer',
      'packages/chips/v1-index.js:5: included no longer',
    ]);
  });

  it('names a file that only apps with ember-cli get', function () {
    const result = migrateHooks(
      "  included() { this.import('vendor/a.css'); },",
      { 'vendor/a.css': 'a { background: url(/a.png) }' },
    );

    assertTodos(result, [
      'packages/chips/addon-main.cjs:16: Only apps that have ember-cli get vendor/a.css',
    ]);
  });

  const trees = [
    ['treeForPublic: (tree) => tree,', { './public/a.png': '/a.png' }],
    [
      `treeForPublic() {
    const Funnel = require('broccoli-funnel');
    return new Funnel(path.join(__dirname, 'art'), { srcDir: 'fonts', destDir: '/assets/' });
  },`,
      { './art/fonts/a.woff': '/assets/a.woff' },
    ],
    [
      'treeForPublic(tree) { return this._super(tree); },',
      { './public/a.png': '/chips/a.png' },
    ],
  ];

  for (const [hook, assets] of trees) {
    it(`serves ${Object.values(assets)} as treeForPublic did`, function () {
      const result = migrateHooks(hook, {
        'art/fonts/a.woff': 'font',
        'public/a.png': 'image',
      });

      assertTodos(result, []);
      assert.deepEqual(
        result.manifest()['ember-addon']['public-assets'],
        assets,
      );
      assert.match(result.addon(Object.keys(assets)[0]), /font|image/);
    });
  }

  it('follows a module name that is not the package name', function () {
    const result = migrate({
      'addon/a.js': "import 'old/b';",
      'addon/b.js': '',
      'index.js': "module.exports = { name: 'old' };",
    });

    assert.equal(result.addon('src/a.js'), "import './b.js';");
    assertTodos(result, [
      'packages/chips/package.json:2: Apps imported this addon as old.',
    ]);
  });
});
