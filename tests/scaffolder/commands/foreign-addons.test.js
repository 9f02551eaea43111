import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { removeCommand } from '#src/commands/remove.js';
import { updateCommand } from '#src/commands/update.js';
import { findSubpath } from '#src/scaffolder/generators/subpaths.js';
import { runCodemod } from '#src/index.js';

import { runCli } from '../../helpers/cli.js';
import { createFolder, readTree, writeTree } from '../../helpers/files.js';
import {
  addonManifest,
  app,
  createForeignWorkspace,
  rollupConfig,
  singlePackage,
} from '../helpers/foreign-addon.js';
import { generate, roundTrip, tryIn } from '../helpers/round-trip.js';
import { assertLeaves, everyKind, scaffold } from '../helpers/scaffold.js';

const templateImports = { 'ember-template-imports': '*' };

const remove = (projectRoot, flags) =>
  removeCommand({ addonName: 'ui', projectRoot, ...flags }).report;

describe('the test app of an addon from elsewhere', function () {
  it('is found beside a docs app, a product and end-to-end tests', function () {
    const { testPath } = tryIn({
      ...app('docs-app'),
      ...app('shop'),
      'e2e-tests/package.json': { private: true, dependencies: { ui: '*' } },
      'e2e-tests/tests/a.js': '',
    });

    assert.match(testPath, /^test-app\//);
  });

  it('is the one that is named after the addon', function () {
    assert.match(tryIn(app('ui-tests')).testPath, /^ui-tests\//);
  });

  it('must be named in a tie, and destroy remembers it', function () {
    const root = createForeignWorkspace(app('test-fastboot'));

    assertLeaves(root, () => generate(root, 'util'), {
      exitCode: 2,
      message:
        /--test-app-name:\n {2}test-app \(test-app\)\n {2}test-fastboot /,
    });
    assertLeaves(
      root,
      () => generate(root, 'util', { testAppName: 'other' }),
      /no app named other/,
    );
    assert.equal(
      roundTrip(root, 'util', { testAppName: 'test-fastboot' }).testPath,
      'test-fastboot/tests/unit/utils/my-item-test.js',
    );
  });

  it('does not choose among the addons that share it', function () {
    const root = createForeignWorkspace({
      ...app('test-app', { form: '*' }),
      'form/package.json': addonManifest({ name: 'form' }),
    });
    const { status, stderr } = runCli(['generate', 'util', 'a'], {
      cwd: join(root, 'test-app'),
    });

    assert.equal(status, 2);
    assert.match(stderr, /--addon-name:\n {2}ui\n {2}form/);
  });
});

describe('a generated test', function () {
  it('uses hbs in a classic app without template imports', function () {
    const { test, testPath } = tryIn();

    assert.equal(
      testPath,
      'test-app/tests/integration/components/my-item-test.js',
    );
    assert.equal(
      test,
      `import { render } from '@ember/test-helpers';
import { hbs } from 'ember-cli-htmlbars';
import { setupRenderingTest } from 'ember-qunit';
import { module, test } from 'qunit';

module('Integration | Component | my-item', function (hooks) {
  setupRenderingTest(hooks);

  test('it renders its title and its block', async function (assert) {
    await render(hbs\`
      <MyItem @title="Hi">Text</MyItem>
    \`);

    assert.dom('[title="Hi"]').hasText('Text');
  });
});
`,
    );
  });

  it('imports what the app cannot look up by name', function () {
    const files = {
      'addon/rollup.config.mjs': rollupConfig({ reexports: '' }),
    };
    const component = tryIn(files);

    assert.match(component.test, /this\.subject = MyItem;[^]*<this\.subject /);
    assert.match(component.notes.join(), /^appReexports in addon\/rollup/);
    assert.equal(component.files['addon/package.json'], undefined);
    assert.match(tryIn(files, 'service').test, /owner\.register\(name, My/);
    assert.deepEqual(tryIn({}, 'service').notes, []);
  });

  it("has the language and the folder of the app's tests", function () {
    const { created } = tryIn({
      ...app('test-app', templateImports),
      'test-app/tests/integration/.gitkeep': '',
      'test-app/tests/rendering/a-test.gts': '',
    });

    assert.deepEqual(created, [
      'addon/src/components/my-item.gjs',
      'test-app/tests/rendering/components/my-item-test.gts',
    ]);
  });

  for (const [source, expected] of [
    ['test-app/tests/helpers', 'test-app/tests/helpers'],
    ['../helpers', '../../helpers'],
    ['ember-qunit', 'ember-qunit'],
  ]) {
    it(`is set up from ${source} where the others are`, function () {
      const files = {
        'test-app/tests/helpers/index.js':
          'export function setupRenderingTest() {}\nexport function setupTest() {}\n',
        'test-app/tests/integration/a-test.js': `import { setupRenderingTest } from '${source}';\n`,
        'test-app/tests/integration/broken-test.js': 'setupRenderingTest((',
      };

      for (const kind of ['helper', 'service'])
        assert.equal(
          /{ setup\w+ } from '(.*)'/.exec(tryIn(files, kind).test)[1],
          expected,
        );
    });
  }

  it('does without qunit-dom where the app does', function () {
    const { test } = tryIn(app('test-app', { 'qunit-dom': undefined }));

    assert.match(test, /assert\.strictEqual\(find\(/);
    assert.doesNotMatch(test, /assert\.dom/);
  });
});

describe('a generated source', function () {
  it('is TypeScript beside an empty index.js, and follows imports without extensions', function () {
    const { created, files, test } = tryIn({
      ...app('test-app', templateImports),
      'addon/src/components/a.gts': '',
      'addon/src/index.js': '',
      'addon/src/template-registry.ts':
        "import type A from './components/a';\n\nexport default interface R {\n  A: typeof A;\n}\n",
    });

    assert.equal(created[0], 'addon/src/components/my-item.gts');
    assert.equal(files['addon/src/index.js'], undefined);
    assert.match(
      files['addon/src/template-registry.ts'],
      /from '\.\/components\/my-item';/,
    );
    assert.match(test, /^import MyItem from 'ui\/components\/my-item';$/m);
  });

  it('leaves an extension out only where the build is known to find the file', function () {
    const files = {
      'addon/src/a.js': '',
      'addon/src/index.js': "export * from './a';\n",
    };
    const barrelFor = (kind) => tryIn(files, kind).files['addon/src/index.js'];

    assert.match(barrelFor('util'), /'\.\/utils\/my-item';/);
    assert.match(barrelFor('component'), /'\.\/components\/my-item\.gjs';/);
  });

  for (const [cause, files] of Object.entries({
    'addon.gjs()': {
      'addon/rollup.config.mjs': rollupConfig({ plugins: 'addon.hbs()' }),
    },
    '.gjs among the extensions': {
      'addon/rollup.config.mjs': rollupConfig({
        plugins: "babel({ extensions: ['.js'] }), addon.hbs(), addon.gjs()",
      }),
    },
    'a template compiler in the Babel config that it names': {
      'addon/babel.publish.cjs':
        "module.exports = { plugins: ['@embroider/addon-dev/template-colocation-plugin'] };",
      'addon/rollup.config.mjs': rollupConfig({
        before: "const configFile = resolve(here, './babel.publish.cjs');",
        plugins:
          "babel({ configFile, extensions: ['.gjs'] }), addon.hbs(), addon.gjs()",
      }),
    },
  })) {
    it(`has a colocated template in a build without ${cause}`, function () {
      assert.deepEqual(tryIn(files).created.slice(0, 2), [
        'addon/src/components/my-item.hbs',
        'addon/src/components/my-item.js',
      ]);
    });
  }

  for (const [habit, files, extension] of [
    ['colocated components', { 'addon/src/components/a.hbs': '' }, 'hbs'],
    [
      'an .eslintrc without .gjs',
      { '.eslintrc.cjs': 'module.exports = {};' },
      'hbs',
    ],
    [
      'an .eslintrc for .gjs',
      { 'addon/.eslintrc.json': { overrides: [{ files: ['*.gjs'] }] } },
      'gjs',
    ],
    [
      'components of both formats',
      { 'addon/src/components/a.hbs': '', 'addon/src/components/b.gjs': '' },
      'gjs',
    ],
  ]) {
    it(`is an .${extension} file in an addon with ${habit}, whose build compiles both`, function () {
      assert.equal(
        tryIn(files).created[0],
        `addon/src/components/my-item.${extension}`,
      );
    });
  }

  it('has an hbs test in a classic app whose tests are all such', function () {
    const { notes, testPath } = tryIn({
      ...app('test-app', templateImports),
      'test-app/tests/integration/a-test.js':
        "import { hbs } from 'ember-cli-htmlbars';\n",
    });

    assert.equal(
      testPath,
      'test-app/tests/integration/components/my-item-test.js',
    );
    assert.deepEqual(notes, []);
  });

  it('says that its test will fail where the app renders elsewhere', function () {
    const notesFor = (element) =>
      tryIn({
        'test-app/config/environment.js': `ENV.APP.rootElement = '${element}';`,
      }).notes;

    assert.match(notesFor('body').join(), /sets another rootElement/);
    assert.deepEqual(notesFor('#ember-testing'), []);
  });

  it('says that an addon which it depends on has the same name', function () {
    const notesFor = (dependencies) =>
      tryIn(
        {
          'addon/package.json': addonManifest({ dependencies }),
          'core/package.json': addonManifest({ name: 'core' }),
          'core/src/components/my-item.gjs': '',
        },
        'component',
        { addonName: 'ui' },
      ).notes;

    assert.deepEqual(notesFor({ core: 'workspace:*' }), [
      'core has a component my-item too. An app with both addons finds only one of them by that name.',
    ]);
    assert.deepEqual(notesFor({}), []);
  });

  it('precompiles its template in a build without template plugins', function () {
    const { files } = tryIn({
      'addon/rollup.config.mjs': rollupConfig({ plugins: 'babel()' }),
    });

    assert.match(
      files['addon/src/components/my-item.js'],
      /setComponentTemplate\(\n {2}precompileTemplate\(/,
    );
  });

  it('follows srcDir, destDir and lists in variables', function () {
    const { files, notes } = tryIn({
      'addon/lib/index.js': '',
      'addon/package.json': addonManifest({ exports: { './*': './out/*.js' } }),
      'addon/rollup.config.mjs': rollupConfig({
        before: "const named = ['components/*.js'];",
        entrypoints: "['index.js', ...named]",
        options: "{ srcDir: './lib/', destDir: 'out' }",
        reexports: 'named',
      }),
    });

    assert.ok(files['addon/lib/components/my-item.gjs']);
    assert.match(files['addon/package.json'], /out\/_app_\/components\/my-i/);
    assert.deepEqual(notes, []);
  });

  it("brings the types of a component class, in the test app's version", function () {
    const { files } = tryIn(
      {
        ...app('test-app', { '@glimmer/component': '^1.1.2' }),
        'addon/src/index.js': undefined,
        'addon/src/index.ts': '',
      },
      'component',
      { isClass: true },
    );

    assert.equal(
      JSON.parse(files['addon/package.json']).devDependencies[
        '@glimmer/component'
      ],
      '^1.1.2',
    );
  });

  it('is refused where it would import its own package', function () {
    const root = createForeignWorkspace({
      'addon/package.json': addonManifest({ name: 'ember-modifier' }),
    });

    assertLeaves(root, () => generate(root, 'modifier'), /import cycle/);
  });
});

describe('a build that covers less than src', function () {
  const narrow = (entrypoints, files) => ({
    'addon/rollup.config.mjs': rollupConfig({ entrypoints }),
    'addon/src/index.js': undefined,
    'addon/src/services/a.js': '',
    ...files,
  });

  it('gets the item through its index file, with a note', function () {
    const { files, notes, test } = tryIn(
      narrow("['index.js']", { 'addon/src/index.js': '' }),
    );

    assert.equal(files['addon/rollup.config.mjs'], undefined);
    assert.equal(
      files['addon/src/index.js'],
      "export { default as MyItem } from './components/my-item.gjs';\n",
    );
    assert.match(test, /import { MyItem } from 'ui';/);
    assert.match(notes.join(), /only by importing it from ui\./);
  });

  it('gets an entry point where it has no index file', function () {
    const { files, notes } = tryIn(narrow("['services/*.js']"));

    assert.match(
      files['addon/rollup.config.mjs'],
      /\(\['components\/my-item\.js', 'services\/\*\.js'\]\)/,
    );
    assert.match(notes.join(), /^Added components\/my-item\.js to publicEntry/);
  });

  for (const [cause, files, message] of [
    [
      'excludes the item',
      narrow("['**/*.js'], { exclude: ['components/**'] }"),
      /is missing from the build/,
    ],
    [
      'does not export the item',
      narrow("['**/*.js']", {
        'addon/package.json': addonManifest({
          exports: { './*': './dist/*.js', './components/*': null },
        }),
      }),
      /^"exports" in addon\/package\.json does not cover/,
    ],
  ]) {
    it(`gets a note, and no test that breaks the app, where it ${cause}`, function () {
      const { notes, testPath } = tryIn(files);

      assert.match(notes[0], message);
      assert.match(notes[1], /so there is no test/);
      assert.equal(testPath, undefined);
    });
  }

  it('gets a note where exports hide a re-exported module', function () {
    const { notes } = tryIn({
      'addon/package.json': addonManifest({ exports: './dist/index.js' }),
    });

    assert.match(notes.join(), /which its app re-export imports/);
  });

  it('has its exports read as Node reads them', function () {
    const map = {
      '.': { types: './types/index.d.ts', default: './dist/index.js' },
      './*': './dist/*.js',
      './private/*': null,
      './short': './dist/a/long/path.js',
    };

    assert.deepEqual(
      ['index', 'a/b', 'private/a', 'a/long/path'].map((module) =>
        findSubpath(map, `./dist/${module}.js`),
      ),
      ['.', './a/b', undefined, './short'],
    );
  });
});

describe('a single-package addon', function () {
  it('takes every kind, and gives back every byte', function () {
    const root = createFolder(singlePackage);

    for (const flags of everyKind)
      assert.match(
        roundTrip(root, flags.kind, flags).test,
        /import { \w+ } from '#src\/index\.ts';/,
      );
  });

  it('lists a service in the app that its tests run, and in its demo', function () {
    const { files } = roundTrip(createFolder(singlePackage), 'service');

    assert.match(
      files['tests/test-helper.ts'],
      /from '#src\/services\/my-item\.ts'[^]*'\.\/services\/my-item': MyItemService,/,
    );
    assert.match(files['demo-app/app.gts'], /my-item': MyItemService/);
  });

  it('is imported by a relative path without "imports"', function () {
    const root = createFolder({
      ...singlePackage,
      'package.json': addonManifest(),
    });

    assert.match(roundTrip(root).test, /'(\.\.\/){3}src\/index\.ts'/);
  });

  it('is found from any of its folders, also below a workspace that leaves it out', function () {
    const outer = createFolder({ 'pnpm-workspace.yaml': 'packages: []\n' });
    const inner = Object.entries(singlePackage).filter(
      ([path]) => path !== '.git/',
    );

    writeTree(join(outer, 'ui'), Object.fromEntries(inner));

    for (const root of [createFolder(singlePackage), join(outer, 'ui')]) {
      const cwd = join(root, 'tests');

      assert.equal(runCli(['generate', 'util', 'a'], { cwd }).status, 0);
      assert.ok(fs.existsSync(join(root, 'src/utils/a.ts')));
    }
  });

  it('works the same where it was scaffolded here', function () {
    const root = createFolder();

    runCodemod({ addonName: 'ui', layout: 'single', projectRoot: root });

    for (const kind of ['component', 'modifier', 'service', 'util'])
      assert.match(roundTrip(root, kind).test, /'#src\/index\.ts'/);

    assertLeaves(root, () => remove(root), /ui is the root package/);

    fs.rmSync(join(root, '.addon-repo'), { recursive: true });
    fs.rmSync(join(root, 'scripts'), { force: true, recursive: true });
    fs.rmSync(join(root, 'src/components'), { recursive: true });
    assert.throws(() => updateCommand({ projectRoot: root }), /has no record/);
  });
});

describe('a v1 addon', function () {
  const manifest = { name: 'old', keywords: ['ember-addon'] };

  it('is refused by each command', function () {
    const root = createFolder({ 'package.json': manifest });

    for (const command of [
      () => generate(root, 'util'),
      () => remove(root, { addonName: 'old' }),
      () => updateCommand({ projectRoot: root }),
    ])
      assertLeaves(root, command, { exitCode: 1, message: /old is a v1/ });
  });

  it('is not taken for the v2 addon beside it', function () {
    const root = createForeignWorkspace({ 'old/package.json': manifest });
    const cwd = join(root, 'old');

    assert.match(runCli(['g', 'util', 'a'], { cwd }).stderr, /old is a v1/);
  });
});

describe('remove, for an addon from elsewhere', function () {
  const without = (folder) =>
    Object.fromEntries(
      Object.keys(app(folder)).map((path) => [path, undefined]),
    );
  const listFolders = (root) =>
    Object.keys(readTree(root)).filter((path) => /^[^/]+\/$/.test(path));

  it('deletes its test app, and leaves a docs app', function () {
    const root = createForeignWorkspace(app('docs', { ui: undefined }));

    remove(root);
    assert.deepEqual(listFolders(root), ['docs/']);
  });

  for (const [files, flags, message] of [
    [app('docs'), { testAppName: 'docs' }, /docs stays: it is a docs app/],
    [
      { ...without('test-app'), ...app('website') },
      {},
      /website stays: it is a docs app/,
    ],
    [
      { ...without('test-app'), ...app('shop') },
      {},
      /shop stays: .* pass --test-app-name shop/,
    ],
    [
      {
        ...app('test-app', { form: '*' }),
        'form/package.json': addonManifest({ name: 'form' }),
      },
      { testAppName: 'test-app' },
      /test-app stays: form also uses it/,
    ],
    [app('test-fastboot'), {}, /Choose one with --test-app-name/],
  ]) {
    it(`refuses with ${message}`, function () {
      const root = createForeignWorkspace(files);

      assertLeaves(root, () => remove(root, flags), message);
    });
  }

  it('deletes an app of any name that the flag calls its test app', function () {
    const root = createForeignWorkspace({
      ...without('test-app'),
      ...app('dummy'),
    });

    remove(root, { testAppName: 'dummy' });
    assert.deepEqual(listFolders(root), []);
  });

  it('deletes an addon that holds its own tests, and nothing else', function () {
    const root = createForeignWorkspace({
      ...app('test-app', { ui: undefined }),
      'addon/tests/index.html': '',
    });

    remove(root);
    assert.deepEqual(listFolders(root), ['test-app/']);
  });
});

describe('update without a record', function () {
  it('says that an addon from elsewhere has nothing to update, also after a generate', function () {
    const root = createForeignWorkspace();

    generate(root, 'util');

    const before = readTree(root);
    const { status, stdout } = runCli(['update', '--check'], { cwd: root });

    assert.equal(status, 0);
    assert.match(stdout, /ui was not created by create-v2-addon-repo/);
    assert.deepEqual(readTree(root), before);
  });

  it('fails where a scaffold has lost it', function () {
    const { root } = scaffold();

    fs.rmSync(join(root, '.addon-repo'), { recursive: true });
    assertLeaves(root, () => updateCommand({ projectRoot: root }), {
      exitCode: 1,
      message: /has no record/,
    });
  });
});
