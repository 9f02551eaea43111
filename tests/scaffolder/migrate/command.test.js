import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { runCli } from '../../helpers/cli.js';
import {
  createFolder,
  readJson,
  readText,
  readTree,
  writeTree,
} from '../../helpers/files.js';
import { commitAll } from '../../helpers/shell.js';
import { fixturesFolder } from '../helpers/fixtures.js';
import { assertLeaves } from '../helpers/scaffold.js';
import { migrate, migrateFolder, v1Addon } from '../helpers/v1-addon.js';

function copyFixture() {
  const root = createFolder();

  fs.cpSync(join(fixturesFolder, 'migrate-alone/input'), root, {
    recursive: true,
  });

  return root;
}

const workspace = {
  'package.json': { name: 'root', private: true, workspaces: ['addons/*'] },
  ...v1Addon({ 'addon/a.js': '', 'tests/unit/a-test.js': '' }, 'addons/chips'),
};

describe('the migrate command', function () {
  it('previews, says that work is left, and is undone byte for byte', function () {
    const root = copyFixture();

    fs.chmodSync(join(root, 'blueprints/badge-set/index.js'), 0o755);

    const before = readTree(root, { modes: true });
    const preview = JSON.parse(
      runCli(['migrate', '--root', root, '--dry-run', '--json']).stdout,
    );

    assert.deepEqual(readTree(root, { modes: true }), before);

    const { status, stdout } = runCli(['migrate'], {
      cwd: join(root, 'addon'),
    });

    assert.equal(status, 0);
    assert.equal(preview.todos.length, 4);
    assert.match(
      stdout,
      /Work is left: 4 todos, listed above and in packages\/ember-badges\/MIGRATION\.md/,
    );

    for (const { line, message, path } of preview.todos) {
      const todo = `${path}:${line}: ${message}`;

      assert.ok(stdout.includes(todo));
      assert.ok(
        readText(root, 'packages/ember-badges/MIGRATION.md').includes(todo),
      );
    }

    assert.match(
      readTree(root, { modes: true })[
        'packages/ember-badges/blueprints/badge-set/index.js'
      ],
      /^755 /,
    );
    assert.equal(runCli(['undo', '--root', root]).status, 0);
    assert.deepEqual(readTree(root, { modes: true }), before);
  });

  it('says that no work is left, and a second time that there is nothing to migrate', function () {
    const root = createFolder(v1Addon({ 'addon/a.js': '' }));

    assert.match(runCli(['migrate', '--root', root]).stdout, /No work is left/);

    const after = readTree(root);

    assert.equal(after['packages/chips/MIGRATION.md'], undefined);

    for (const folder of [root, join(root, 'packages/chips')]) {
      const { status, stdout } = runCli(['migrate', '--root', folder]);

      assert.equal(
        stdout,
        'chips is already a v2 addon, so there is nothing to migrate.\n',
      );
      assert.equal(status, 0);
    }

    assert.deepEqual(readTree(root), after);
  });

  it('leaves a workspace in which update has nothing to do and generate works', function () {
    const root = copyFixture();
    const cli = (...args) =>
      JSON.parse(runCli([...args, '--root', root, '--json']).stdout);

    migrateFolder(root);

    const { changes, errors, notes } = cli('update');

    assert.deepEqual([changes, errors, notes], [[], [], []]);
    assert.deepEqual(cli('generate', 'helper', 'whisper').notes, []);
    assert.ok(
      readJson(root, 'packages/ember-badges/package.json')['ember-addon'][
        'app-js'
      ]['./helpers/whisper.js'],
    );
    assert.match(
      readText(
        root,
        'tests/ember-badges/tests/integration/helpers/whisper-test.gjs',
      ),
      /from 'ember-badges'/,
    );
  });

  it("brings a change of the blueprints to a migrated addon, and keeps the addon's own keys", function () {
    const { manifest, root } = migrate({ 'addon/a.js': '' });
    const path = 'blueprints/__migrate__/__addonLocation__/package.json';

    runCli(['eject', '--root', root]);
    writeTree(root, {
      [path]: readText(root, path).replace('publint"', 'publint --strict"'),
    });

    assert.equal(runCli(['update', '--root', root]).status, 0);
    assert.equal(
      manifest().scripts['lint:package'],
      'pnpm build && publint --strict',
    );
    assert.equal(manifest().version, '1.0.0');
  });

  it('warns of uncommitted changes', function () {
    const root = createFolder(v1Addon({ 'addon/a.js': '' }));

    commitAll(root);
    assert.deepEqual(migrateFolder(root, { dryRun: true }).notes, []);
    writeTree(root, { 'addon/a.js': '// new\n' });

    const { addon, notes } = migrateFolder(root);

    assert.match(
      notes[0],
      /^Warning: there are uncommitted changes in 1 file \(addon\/a\.js\)/,
    );
    assert.equal(addon('src/a.js'), '// new\n');
  });

  it('takes the folder flags', function () {
    const { manifest, root } = migrate(
      { 'addon/a.js': 'a();', 'tests/a-test.js': "import 'dummy/a';" },
      { addonDir: 'addon', testAppDir: 'demo', testAppName: 'demo' },
    );

    assert.equal(readText(root, 'addon/src/a.js'), 'a();');
    assert.equal(readText(root, 'demo/tests/a-test.js'), "import 'demo/a';");
    assert.equal(manifest('demo').devDependencies.chips, 'workspace:*');
  });

  it('puts a test app where tests of the same name were', function () {
    const { app } = migrate({
      'tests/chips/a-test.js': 'inner();',
      'tests/chips/tests/b-test.js': 'deep();',
      'tests/b-test.js': 'outer();',
    });

    assert.equal(app('tests/chips/a-test.js'), 'inner();');
    assert.equal(app('tests/chips/tests/b-test.js'), 'deep();');
    assert.equal(app('tests/b-test.js'), 'outer();');
  });

  for (const folder of ['.', 'addons/chips']) {
    it(`keeps a member of a workspace in its folder, with the root ${folder}`, function () {
      const root = createFolder(workspace);

      migrateFolder(join(root, folder));

      assert.equal(
        readJson(root, 'addons/chips/package.json')['ember-addon'].version,
        2,
      );
      assert.equal(readText(root, 'addons/chips/src/a.js'), '');
      assert.equal(readText(root, 'tests/chips/tests/unit/a-test.js'), '');
      assert.deepEqual(readJson(root, 'package.json').workspaces, [
        'addons/*',
        'tests/*',
      ]);
    });
  }

  it("names the place that calls a member's tests", function () {
    const root = createFolder({
      ...workspace,
      ...v1Addon(
        { 'package.json': { scripts: { test: 'ember test' } } },
        'addons/chips',
      ),
      '.gitlab-ci.yml': 'script:\n  - npm test --workspace chips\n',
    });

    assert.deepEqual(migrateFolder(root).todos, [
      '.gitlab-ci.yml:2: These scripts of chips are now those of test-app-for-chips: test. Call them there.',
    ]);
  });

  it('moves all of a member that is given another folder', function () {
    const root = createFolder({ ...workspace, 'addons/chips/docs/a.md': 'A' });

    assert.equal(
      migrateFolder(root, { addonLocation: 'chips' }).addon('docs/a.md'),
      'A',
    );
    assert.equal(fs.existsSync(join(root, 'addons')), false);
  });

  const second = v1Addon({ 'package.json': { name: 'dips' } }, 'addons/dips');

  it('migrates the named one of several', function () {
    const root = createFolder({ ...workspace, ...second });
    const { manifest } = migrateFolder(root, { addonName: 'dips' });

    assert.equal(manifest('addons/dips')['ember-addon'].version, 2);
    assert.equal(manifest('addons/chips')['ember-addon'], undefined);
  });

  const refusals = [
    ['an empty folder', {}, {}, /holds no Ember addon/],
    ['an app', { 'package.json': { name: 'app' } }, {}, /holds no Ember addon/],
    [
      'several addons',
      { ...workspace, ...second },
      {},
      /--addon-name:\n {2}chips\n {2}dips$/,
    ],
    ['an unknown name', workspace, { addonName: 'x' }, /no addon named x/],
    [
      'a folder in use',
      v1Addon({ 'packages/chips/a': '' }),
      {},
      /^packages\/chips is not empty/,
    ],
    [
      'a name in use',
      { ...workspace, ...second },
      { addonName: 'chips', testAppName: 'dips' },
      /name dips is already used/,
    ],
    [
      'a link',
      v1Addon({ 'a.js': '', 'addon/a.js': { link: '../a.js' } }),
      {},
      /^addon\/a\.js is a symbolic link/,
    ],
    [
      'two files with one new path',
      v1Addon({ 'addon/test-support/a.js': '', 'addon-test-support/a.js': '' }),
      {},
      /would both become/,
    ],
  ];

  for (const [title, files, options, message] of refusals) {
    it(`refuses ${title}, and changes nothing`, function () {
      const root = createFolder(files);

      assertLeaves(root, () => migrateFolder(root, options), { message });
    });
  }
});
