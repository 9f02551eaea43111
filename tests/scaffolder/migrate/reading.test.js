// Code whose text suggests one thing, and which means another.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { assertTodos, migrate } from '../helpers/v1-addon.js';

const reexport = (name) => `export { default } from 'chips/${name}';\n`;

const hasFile = ({ root }, path) =>
  fs.existsSync(join(root, 'packages/chips', path));

describe('what a migration reads in the code', function () {
  describe('subclasses and layouts', function () {
    const isColocated = (files) =>
      hasFile(
        migrate({
          'addon/components/a.js':
            "import layout from '../templates/components/a';\nexport default C.extend({ layout });",
          'addon/templates/components/a.hbs': 'A',
          ...files,
        }),
        'src/components/a.hbs',
      );

    it('colocates where an importer extends another class', function () {
      assert.ok(
        isColocated({
          'addon/components/b.js':
            "import A from './a';\nexport default class extends C { inner = A; }",
        }),
      );
    });

    it('leaves a class that a mixin may extend', function () {
      assert.ok(
        !isColocated({
          'addon/components/b.js':
            "import A from './a';\nexport default withTitle(A);",
        }),
      );
    });

    it('leaves a class that is extended through a barrel', function () {
      assert.ok(
        !isColocated({
          'addon/components/b.js':
            "import { A } from 'chips';\nexport default class extends A {}",
          'addon/index.js': "export * from './all';",
          'addon/all.js': "export { default as A } from './components/a';",
        }),
      );
    });

    const layout = "import layout from '../templates/components/a';\n";
    const own = (code) => ({
      'addon/components/a.js': `${layout}const A = C.extend({ layout });\n${code}\nexport default A;`,
    });
    const user = (code) => ({
      'addon/components/b.js': `import A from './a';\n${code}`,
    });
    const other = (code) => ({ 'addon/components/b.js': code });

    for (const files of [
      user('const f = (Base = A) => Base.extend();'),
      user('class B extends (x ? A : C) {}'),
      user('let B; B = A;'),
      user('A.reopenClass({}).extend();'),
      user('mix({ base: A });'),
      user('class B { base = A; f() { this.base.extend(); } }'),
      other("import * as all from './a'; mix(all);"),
      other("export * as all from './a';"),
      other("import('./a').then(mix);"),
      other(
        "import { importSync } from '@embroider/macros'; mix(importSync('./a'));",
      ),
      {
        'tests/dummy/app/components/b.js':
          "import A from 'dummy/components/a'; A.extend();",
      },
      { 'tests/dummy/app/components/b.js': "import A from './a'; A.extend();" },
      own('export const B = A.extend();'),
      {
        ...own('export { A as Base };'),
        ...other("import { Base } from './a'; Base.extend();"),
      },
      {
        'addon/components/a.js': `${layout}export default C.extend({ layout, f() { this.get('layout'); } });`,
      },
    ]) {
      it(`leaves the template for: ${Object.values(files).at(-1).split('\n').slice(-2).join(' ')}`, function () {
        assert.ok(!isColocated(files));
      });
    }

    for (const files of [
      user('export const is = (x) => x instanceof A && A.NAME;'),
      user('ensureSafeComponent(A, this);'),
      own("A.reopenClass({ positionalParams: ['a'] });"),
      own('export { A };'),
    ]) {
      it(`colocates for: ${Object.values(files).at(-1).split('\n').slice(-2).join(' ')}`, function () {
        assert.ok(isColocated(files));
      });
    }

    it('takes no comment for a layout', function () {
      const result = migrate({
        'addon/components/a.js':
          '// A flexible layout.\nexport default C.extend({});',
        'addon/templates/components/a.hbs': 'A',
        'app/templates/components/a.js': reexport('templates/components/a'),
      });

      assertTodos(result, []);
      assert.equal(result.addon('src/components/a.hbs'), 'A');
    });

    it('reads optional features as JSON', function () {
      const result = migrate({
        'addon/templates/components/a.hbs': 'A',
        'app/templates/components/a.js': reexport('templates/components/a'),
        'tests/dummy/app/router.js': '',
        'tests/dummy/config/optional-features.json':
          '{ "template-only-glimmer-components" : true }',
      });

      assert.equal(result.addon('src/components/a.hbs'), 'A');
    });
  });

  it('gives apps the values of a moved component, and none of its types', function () {
    const { addon } = migrate({
      'app/components/a.hbs': 'A',
      'app/components/a.ts':
        'export interface Args {}\nexport const { b } = c;\nexport default class {}',
    });

    assert.match(
      addon('rollup.config.mjs'),
      /'components\/a\.js': \['default', 'b'\]/,
    );
  });

  it('makes a peer optional that only a type names', function () {
    const { manifest } = migrate({
      'addon/a.ts': "export let a: import('moment').Moment;",
      'package.json': { devDependencies: { moment: '^2.0.0' } },
    });

    assert.deepEqual(manifest().peerDependenciesMeta, {
      moment: { optional: true },
    });
  });

  for (const [text, isNeeded] of [
    ['task({ maxConcurrency: max() }, async () => {});', true],
    ['task(waitFor(async () => {}));', true],
    ['run(async () => {});', true],
    ['task(function* () {}); // Not yet task(async …)', false],
  ]) {
    it(`knows whether Babel must rewrite: ${text}`, function () {
      const { addon } = migrate({
        'addon/a.js': `import { task, dropTask as run } from 'ember-concurrency';\n${text}`,
      });

      assert.equal(
        addon('babel.publish.mjs').includes('async-arrow-task-transform'),
        isNeeded,
      );
    });
  }

  it('finds the module loader on the global object', function () {
    assertTodos(migrate({ 'addon/a.js': "window['requirejs'].entries;" }), [
      "packages/chips/src/a.js:1: ember-cli's module loader is gone",
    ]);
  });

  it("leaves a dummy app's name that other settings share", function () {
    const config =
      "const name = 'dummy';\nmodule.exports = () => ({ modulePrefix: name, user: name });";
    const result = migrate({ 'tests/dummy/config/environment.js': config });

    assert.equal(result.app('config/environment.js'), config);
    assertTodos(result, [
      'tests/chips/config/environment.js:1: Set modulePrefix',
    ]);
  });

  it("redirects a URL in a page's styles, and one behind baseURL", function () {
    const { app } = migrate({
      'tests/dummy/app/index.html':
        '<style>@import url("{{rootURL}}assets/dummy.css");</style>\n<script src="{{baseURL}}assets/vendor.js"></script>\n<script src="assets/dummy.js"></script>\n',
    });

    assert.match(
      app('index.html'),
      /url\("\/@embroider\/virtual\/app.css"\)[^]*src="\/@embroider\/virtual\/vendor.js"/,
    );
  });

  it('takes no comment for a use of the module loader', function () {
    assertTodos(migrate({ 'addon/a.js': '// This once used requirejs.' }), []);
  });

  for (const config of [
    "// modulePrefix: 'old'\nmodule.exports = () => ({ modulePrefix: 'docs' });",
    "module.exports = () => ({ 'modulePrefix': 'docs' });",
    "const modulePrefix = 'docs';\nmodule.exports = () => ({ modulePrefix });",
  ]) {
    it(`finds the dummy app's name in: ${JSON.stringify(config)}`, function () {
      const { app, manifest } = migrate({
        'tests/dummy/config/environment.js': config,
        'tests/a-test.js': "import 'docs/app';",
      });
      const { name } = manifest('tests/chips');

      assert.equal(app('tests/a-test.js'), `import '${name}/app';`);
      assert.equal(app('config/environment.js'), config.replace('docs', name));
    });
  }

  for (const [config, isKept] of [
    ['// Restore this.\nmodule.exports = function () { return {}; };', true],
    [
      '/* eslint-env node */\nmodule.exports = function (/* environment, appConfig */) { return {}; };',
      false,
    ],
    ['module.exports = () => ({});', false],
    [
      "module.exports = function () { return {/* */}; };\nsetUp('/* */');",
      true,
    ],
  ]) {
    it(`${isKept ? 'keeps' : 'deletes'} the config: ${JSON.stringify(config)}`, function () {
      const result = migrate({ 'config/environment.js': config });

      assert.equal(hasFile(result, 'config/environment.js'), isKept);
    });
  }

  describe('index.js', function () {
    const migrateOptions = (options) =>
      migrate({
        'index.js': `module.exports = { name: 'chips', options: ${options} };`,
      });

    it('understands default options with a comment', function () {
      assertTodos(
        migrateOptions(`{
          // For import().
          babel: { plugins: [require.resolve('ember-auto-import/babel-plugin')] },
        }`),
        [],
      );
    });

    it('reports options that take their plugins from elsewhere', function () {
      assertTodos(migrateOptions('{ babel: { plugins } }'), [
        'packages/chips/v1-index.js:1: options no longer runs',
      ]);
    });

    it("reads a variable in the hook's own scope", function () {
      const result = migrate({
        'index.js': `function other() { const file = 'vendor/b.css'; }
module.exports = {
  name: 'chips',
  included() { const file = 'vendor/a.css'; this.import(file); },
};`,
        'vendor/a.css': 'a {}',
      });

      assert.ok(!hasFile(result, 'v1-index.js'));
      assert.match(result.addon('addon-main.cjs'), /vendor\/a\.css/);
    });

    it("gives a hook's line after the paths above it have changed", function () {
      const result = migrate({
        'index.js':
          "const a = require('./tests/dummy/config/targets');\nmodule.exports = {\n  name: 'chips',\n  postBuild() {},\n};\n",
        'tests/dummy/config/targets.js': 'module.exports = {};',
      });

      assert.match(result.addon('v1-index.js'), /\.\.\/tests\/chips\/config/);
      assertTodos(result, ['packages/chips/v1-index.js:4: postBuild']);
    });
  });

  describe('pages', function () {
    const script = '<script src="{{rootURL}}assets/dummy.js"></script>';
    const migratePage = (html) =>
      migrate({ 'tests/dummy/app/index.html': html }).app('index.html');

    it('replaces the script that loads, and not one in a comment', function () {
      const comment = '<!-- <script src="assets/dummy.js"></script> -->\n';

      assert.ok(
        migratePage(comment + script).startsWith(
          `${comment}<script type="module">`,
        ),
      );
    });

    it("redirects the app's own files, and not those of another host", function () {
      const other = '<link href="https://cdn.example/assets/vendor.css">';
      const page = migratePage(
        `${other}<link href="/assets/vendor.css?v=1"><script>if (a<b) load('/assets/dummy.css');</script>${script}`,
      );

      assert.equal(
        page.slice(0, page.indexOf('<script type="module">')),
        `${other}<link href="/@embroider/virtual/vendor.css?v=1" vite-ignore><script>if (a<b) load('/@embroider/virtual/app.css');</script>`,
      );
    });

    it('adds the test container to a page whose styles name it', function () {
      const { app } = migrate({
        'tests/index.html': `<style>#ember-testing-container {}</style><script src="testem.js"></script>${script}`,
      });

      assert.match(app('tests/index.html'), /id="ember-testing-container"/);
    });
  });
});
