import assert from 'node:assert/strict';

import { assertTodos, migrate } from '../helpers/v1-addon.js';

describe('migrating the dummy app', function () {
  it('rewrites the imports that crossed into the app, and nothing else in a test', function () {
    const test = (...names) =>
      `${names.map((name) => `import '${name}';`).join('\r\n')} hbs\`<Dummy />\`; log('dummy');`;
    const { app } = migrate({
      'tests/dummy/app/routes/a.js': test('../tests/data', '../router'),
      'tests/unit/a-test.js': test(
        '../../app',
        '../helpers',
        'dummy/tests/helpers',
        'dummy-data',
        'ember-test-helpers/x',
      ),
    });

    assert.equal(
      app('tests/unit/a-test.js'),
      test(
        'test-app-for-chips/app',
        '../helpers',
        'test-app-for-chips/tests/helpers',
        'dummy-data',
        '@ember/test-helpers/x',
      ),
    );
    assert.equal(
      app('app/routes/a.js'),
      test('test-app-for-chips/tests/data', '../router'),
    );
  });

  it('follows what the test libraries have moved, and names what they have dropped', function () {
    const result = migrate({
      'addon-test-support/index.js':
        "import wait from '@ember/test-helpers/wait';\n",
      'tests/a-test.js': `import focus from '@ember/test-helpers/dom/focus';
import { moduleFor, test } from 'ember-qunit';
import { isFormControl } from '@ember/test-helpers/dom/-utils';
import has from 'ember-test-helpers/has-ember-version';
`,
    });

    assert.equal(
      result.addon('src/test-support/index.js'),
      "import { settled as wait } from '@ember/test-helpers';\n",
    );
    assert.deepEqual(result.app('tests/a-test.js').trim().split('\n').sort(), [
      "import has from '@ember/test-helpers/has-ember-version';",
      "import { focus } from '@ember/test-helpers';",
      "import { isFormControl } from '@ember/test-helpers/dom/-utils';",
      "import { moduleFor } from 'ember-qunit';",
      "import { test } from 'qunit';",
    ]);
    assert.deepEqual(
      result.todos.map((todo) => /moduleFor|dom\/-utils/.exec(todo)?.[0]),
      ['moduleFor', 'dom/-utils'],
    );
  });

  it('gives the tests the files of test-support/ that they lack', function () {
    const { app, manifest } = migrate({
      'test-support/helpers/a.js': '// shipped',
      'test-support/helpers/b.js': '// shipped',
      'tests/helpers/b.js': '// own',
    });

    assert.equal(app('tests/helpers/a.js'), '// shipped');
    assert.equal(app('tests/helpers/b.js'), '// own');
    assert.ok(manifest().files.includes('test-support'));
  });

  it('takes sinon from the vendor script of ember-sinon', function () {
    const { app } = migrate({
      'package.json': { devDependencies: { 'ember-sinon': '^5.0.0' } },
    });

    assert.match(
      app('vite.config.mjs'),
      /shimmed = \['sinon'\];[^]*vendorShims,/,
    );
  });

  it('keeps Yarn 1 from mixing old and new packages', function () {
    const { app, notes } = migrate({
      'config/ember-try.js': "module.exports = { name: 'a', scenarios: [] };",
      'node_modules/a/index.js': '',
      'yarn.lock': '# yarn lockfile v1\n',
    });

    assert.equal(
      app('config/ember-try.js'),
      "module.exports = { name: 'a', command: 'yarn test', buildManagerOptions: () => ['--ignore-engines', '--pure-lockfile'], scenarios: [] };",
    );
    assert.match(notes.join(), /^Delete node_modules before you install/);
  });

  it("names a scenario with the application's wrapper element", function () {
    assertTodos(
      migrate({
        'tests/dummy/config/ember-try.js':
          "module.exports = { scenarios: [{ 'application-template-wrapper': true }] };",
      }),
      [
        'tests/chips/config/ember-try.js:1: The new test helpers do not support',
      ],
    );
  });

  it('names a call of this.render in a test', function () {
    assertTodos(
      migrate({ 'tests/a-test.js': '// this.render()\nawait this.render(a);' }),
      ['tests/chips/tests/a-test.js:2: A test no longer has this.render.'],
    );
  });

  it("keeps Embroider's options, and names those for webpack", function () {
    const result = migrate({
      'ember-cli-build.js': `const EmberAddon = require('ember-cli/lib/broccoli/ember-addon');
module.exports = (defaults) => {
  const app = new EmberAddon(defaults, { autoImport: { alias: {} } });
  const tree = maybeEmbroider(app, { skipBabel: [], packageRules: rules });
  return tree;
};
`,
    });

    assert.match(
      result.app('ember-cli-build.js'),
      /const tree = build\(app, \{ packageRules: rules \}\);\n {2}return tree;/,
    );
    assertTodos(result, [
      'tests/chips/ember-cli-build.js:3: Vite does not read alias',
    ]);
  });

  it("names a string that spells the dummy app's name, and no comment", function () {
    assertTodos(
      migrate({ 'tests/a-test.js': "// 'dummy/a'\nlookup(`dummy/${name}`);" }),
      ['tests/chips/tests/a-test.js:2: This may name the dummy app'],
    );
  });

  it("renames the prefixes, and follows the config's requires", function () {
    const { app } = migrate({
      'tests/dummy/config/environment.js': `require('../../../package');\nmodule.exports = { modulePrefix: "dummy", podModulePrefix: 'dummy/pods' };`,
    });

    assert.equal(
      app('config/environment.js'),
      `require('../../../packages/chips/package.json');\nmodule.exports = { modulePrefix: "test-app-for-chips", podModulePrefix: 'test-app-for-chips/pods' };`,
    );
  });

  const helpers = [
    [
      "import { start } from 'ember-qunit';\nimport { loadTests } from 'ember-qunit/test-loader';\nimport { setup } from 'qunit-dom';\n\nsetup(a);\nloadTests();\nstart();\n",
      "import { start } from 'ember-qunit';\nimport { setup } from 'qunit-dom';\n\nsetup(a);\nstart();\n",
    ],
    [
      "import start from 'ember-exam/test-support/start';\nimport a from 'ember';\n\na();\nstart();\n",
      "import { start } from 'ember-qunit';\nimport a from 'ember';\nimport { setup } from 'qunit-dom';\nimport { assert } from 'qunit';\n\na();\nsetup(assert);\nstart();\n",
    ],
  ];

  for (const [before, after] of helpers) {
    it(`updates a test helper with: ${before.split('\n')[0]}`, function () {
      const { app } = migrate({
        'package.json': { devDependencies: { 'qunit-dom': '^1.0.0' } },
        'tests/test-helper.js': before,
      });

      assert.equal(app('tests/test-helper.js'), after);
    });
  }

  it('gives an addon without tests an app and a test', function () {
    const { app } = migrate({});

    assert.match(app('app/app.js'), /Resolver\.withModules\(compatModules\)/);
    assert.match(
      app('tests/index.html'),
      /ember-testing-container[^]*import\.meta\.glob/,
    );
    assert.match(app('tests/acceptance/demo-test.js'), /visit/);
  });

  it("passes the dummy app its in-repo addons, and reports the addon's", function () {
    const result = migrate({
      'package.json': {
        'ember-addon': { paths: ['tests/dummy/lib/a', 'lib/b'] },
      },
    });

    assert.deepEqual(result.manifest('tests/chips')['ember-addon'], {
      paths: ['lib/a'],
    });
    assert.match(result.todos.join('\n'), /^.*apps no longer get lib\/b\..*$/);
  });

  it('gives an old test page its containers', function () {
    const { app } = migrate({
      'tests/index.html':
        '<body>\r\n\t<script src="testem.js"></script>\r\n\t<script src="assets/dummy.js"></script>\r\n</body>',
    });

    assert.match(
      app('tests/index.html'),
      /^<body>\r\n\t<div id="qunit"><\/div>\r\n[^]*\r\n\t<script src="\/testem\.js">/,
    );
    assert.doesNotMatch(app('tests/index.html'), /[^\r]\n/);
  });

  it("lets a test page's own styles come after those of the test libraries", function () {
    const { app } = migrate({
      'tests/index.html':
        '<head>\n <style>\n a {}\n </style>\n</head>\n<body>\n<p id="ember-testing-container"><script src="assets/dummy.js"></script>',
    });

    assert.match(
      app('tests/index.html'),
      /^<head>\n<\/head>\n<body>\n <style>\n a \{\}\n <\/style>\n<p /,
    );
  });

  it("keeps the build's own options and imports", function () {
    const { app } = migrate({
      'ember-cli-build.js': `const EmberAddon = require('ember-cli/lib/broccoli/ember-addon');
module.exports = function (defaults) {
  const demo = new EmberAddon(defaults, { svg: ['tests/dummy/public'], isLive: EmberAddon.env() });
  demo.import('vendor/demo.css');
  const { maybeEmbroider } = require('@embroider/test-setup');
  return maybeEmbroider(demo, { skipBabel: [] });
};
`,
      'vendor/demo.css': 'a {}',
    });

    assert.equal(
      app('ember-cli-build.js'),
      `const { build, EmberApp } = require('./build.cjs');
module.exports = function (defaults) {
  const demo = new EmberApp(defaults, { svg: ['public'], isLive: EmberApp.env() });
  demo.import('vendor/demo.css');
  return build(demo);
};
`,
    );
    assert.equal(app('vendor/demo.css'), 'a {}');
  });

  it('leaves files that are written otherwise, each with a todo', function () {
    const build = `const A = require('ember-cli/lib/broccoli/ember-addon');
module.exports = (defaults) => { const app = new A(defaults); return app.toTree([extra]); };`;
    const result = migrate({
      'ember-cli-build.js': build,
      'tests/dummy/app/app.js': 'export default createApp();',
      'tests/index.html': '<p>',
      'tests/test-helper.js': "setResolver(resolver);\nregister('dummy/x');",
    });

    assert.equal(result.app('ember-cli-build.js'), build);
    assertTodos(result, [
      'tests/chips/tests/index.html:1: This page does not load',
      'tests/chips/app/app.js:1: Import compatModules',
      'tests/chips/ember-cli-build.js:1: Take EmberApp and build',
      'tests/chips/tests/test-helper.js:1: Call setApplication',
      'tests/chips/tests/test-helper.js:2: This may name the dummy app',
    ]);
  });

  it("uses the dummy app's scenarios, and leaves a stale copy", function () {
    const result = migrate({
      'config/ember-try.js': 'stale();',
      'tests/dummy/config/ember-try.js':
        "module.exports = { command: 'ember test -s', scenarios: [embroiderSafe()] };",
    });

    assert.equal(
      result.app('config/ember-try.js'),
      "module.exports = { command: 'pnpm test -s', scenarios: [embroiderSafe()] };",
    );
    assert.equal(result.app('../../config/ember-try.js'), 'stale();');
    assertTodos(result, [
      'tests/chips/config/ember-try.js:1: Every scenario now builds with Embroider',
    ]);
  });
});
