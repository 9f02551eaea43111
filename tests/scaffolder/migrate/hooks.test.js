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

/** Loads addon-main.cjs as ember-cli would, with stand-ins for the shim and for Broccoli. */
function include({ root }, options = {}) {
  const imports = [];
  const app = {
    import: (path) => imports.push(path),
    options,
    trees: { vendor: 'app vendor' },
  };

  writeTree(root, {
    'node_modules/@embroider/addon-shim/index.js': `exports.addonV1Shim = () => ({
      name: 'chips',
      included() { this.calls.push(JSON.stringify(this.options)); },
    });`,
    'node_modules/broccoli-merge-trees/index.js':
      'module.exports = (trees) => trees;',
  });

  const addon = {
    ...createRequire(import.meta.url)(
      join(root, 'packages/chips/addon-main.cjs'),
    ),
    _findHost: () => app,
    app,
    calls: [],
    import: app.import,
    parent: { root },
    treeGenerator: fs.readdirSync,
    treeFor: (type) => `addon ${type}`,
  };

  addon.included(app);

  return { addon, app, imports };
}

const listImports = (result, options) => include(result, options).imports;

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
    assert.deepEqual(listImports(result), ['vendor/a.css']);
    assert.deepEqual(listImports(result, { theme: 'b' }), ['vendor/b.css']);
    assert.deepEqual(include(result).app.trees.vendor, [
      'addon vendor',
      'app vendor',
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
  treeForAddon: (tree) => filter(tree),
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
      'packages/chips/v1-index.js:4: treeForAddon no longer runs. In v2, ',
      'packages/chips/v1-index.js:5: setupPreprocessorRegistry no longer runs. In v2, ',
      "packages/chips/lib/filter.js:1: This file's new package does not depend on resolve.",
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

  it('keeps importing what treeForVendor makes, and publishes the folder that it names', function () {
    const result = migrateHooks(
      `  treeForVendor: () => wrap(path.join(__dirname, 'legacy')),
  included() {
    this.import('vendor/a.css');
  },`,
      { 'legacy/a.css': 'a {}' },
    );

    assert.deepEqual(listImports(result), ['vendor/a.css']);
    assertTodos(result, [
      'packages/chips/v1-index.js:4: treeForVendor still runs',
      'packages/chips/v1-index.js:5: included still runs',
    ]);
    assert.equal(result.addon('legacy/a.css'), 'a {}');
    assert.ok(result.manifest().files.includes('legacy'));
  });

  it("gives treeForApp the app's modules, after the hook that prepares it", function () {
    const result =
      migrateHooks(`  included(app) { this.only = app.options.only; },
  treeForApp(tree) { return tree.filter((name) => name === this.only); },`);

    writeTree(join(result.root, 'packages/chips/dist/_app_'), { a: '', b: '' });
    assert.deepEqual(include(result, { only: 'b' }).addon.treeForApp(), ['b']);
    assertTodos(result, [
      'packages/chips/v1-index.js:4: included still runs',
      'packages/chips/v1-index.js:5: treeForApp still runs through addon-main.cjs, but only in a classic build.',
    ]);
  });

  for (const call of [
    'this._super.included.call(this);',
    'this._super();',
    '',
  ]) {
    it(`includes nested addons once, with the options that the hook sets before: ${call}`, function () {
      const result = migrateHooks(`  options: { a: 1 },
  included() { this.options.a = 2; ${call} },`);

      assert.deepEqual(include(result).addon.calls, ['{"a":2}']);
    });
  }

  it('keeps a template transform running that Embroider can pass on', function () {
    assertTodos(
      migrateHooks(
        '  setupPreprocessorRegistry(type, to) { to.add({ parallelBabel: {} }); },',
      ),
      ['packages/chips/v1-index.js:4: setupPreprocessorRegistry still runs'],
    );
  });

  for (const [tree, path] of [
    ['tree', 'chips/mock.js'],
    [
      "require('broccoli-funnel')(tree, { srcDir: '/', destDir: `/${this.moduleName()}` })",
      'mock.js',
    ],
  ]) {
    const hook = `  treeForAddonTestSupport(tree) {
    const named = ${tree};
    return this.preprocessJs(${tree === 'tree' ? tree : 'named'}, '/', this.name, {});
  },`;
    const files = { [`addon-test-support/${path}`]: '// mock' };

    it(`keeps chips/mock as the import path of addon-test-support/${path}`, function () {
      const result = migrateHooks(hook, files);

      assertTodos(result, []);
      assert.equal(result.addon('src/mock.js'), '// mock');
    });

    it(`keeps the hook where addon/ has a namesake of ${path}`, function () {
      assertTodos(migrateHooks(hook, { ...files, 'addon/mock.ts': '' }), [
        'packages/chips/v1-index.js:4: treeForAddonTestSupport no longer runs',
      ]);
    });
  }

  it('keeps a nested addon that a running hook looks up', function () {
    const { manifest } = migrateHooks(`  treeForVendor(tree) {
    return this.addons.find((own) => own.name === 'ember-cli-babel').transpileTree(tree);
  },`);

    assert.equal(manifest().dependencies['ember-cli-babel'], '^8.0.0');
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

  for (const member of [
    "name: 'Old Name'",
    "name: 'chips', modulePrefix: 'old-name'",
    "name: 'chips', moduleName() { return 'old-name'; }",
  ]) {
    it(`keeps the import paths of an addon with ${member}`, function () {
      const result = migrate({
        'addon/a.js': "import 'old-name/b';",
        'addon/b.js': '',
        'index.js': `module.exports = { ${member} };`,
      });

      assert.equal(result.addon('src/a.js'), "import './b.js';");
      assert.deepEqual(result.manifest()['ember-addon']['renamed-modules'], {
        'old-name/a.js': 'chips/a',
        'old-name/b.js': 'chips/b',
      });
      assert.match(
        result.todos.join('\n'),
        /^\S+ Apps import this addon as old-name\..*$/,
      );
    });
  }

  it('keeps a file that computes its name', function () {
    assertTodos(migrate({ 'index.js': 'module.exports = { name: find() };' }), [
      'packages/chips/v1-index.js:1: name no longer runs',
    ]);
  });

  it("names the addon's default settings", function () {
    assertTodos(
      migrate({
        'config/environment.js': 'module.exports = () => ({ a: 1 });',
      }),
      ['packages/chips/config/environment.js:1: Only apps that have ember-cli'],
    );
  });
});
