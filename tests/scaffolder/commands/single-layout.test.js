import assert from 'node:assert/strict';

import { destroyCommand } from '#src/commands/destroy.js';
import { ejectCommand } from '#src/commands/eject.js';
import { generateCommand } from '#src/commands/generate.js';
import { updateCommand } from '#src/commands/update.js';
import { runCodemod } from '#src/index.js';

import { readJson, readText, readTree } from '../../helpers/files.js';
import {
  assertRefuses,
  everyKind,
  replaceIn,
  scaffold,
} from '../helpers/scaffold.js';

const single = { addonLocation: undefined, layout: 'single' };

describe('the single layout', function () {
  for (const packageManager of ['npm', 'pnpm', 'yarn@1', 'yarn@4']) {
    it(`is one publishable package with ${packageManager}, and up to date`, function () {
      const { root } = scaffold({}, { ...single, packageManager });
      const manifest = readJson(root, 'package.json');

      assert.deepEqual(
        [manifest.name, manifest.private, manifest.workspaces],
        ['@my-ui/button', undefined, undefined],
      );
      assert.doesNotMatch(
        Object.keys(readTree(root)).join(),
        /run-in-workspaces|pnpm-workspace/,
      );
      assert.deepEqual(updateCommand({ projectRoot: root }).report, {
        changes: [],
        dryRun: false,
        errors: [],
        notes: [],
        tasks: [],
      });
    });
  }

  it('is refused in a package and in a workspace', function () {
    assertRefuses(
      { 'package.json': {} },
      single,
      /has a package\.json.*--addon-dir/,
    );
    assertRefuses(
      { 'a/package.json': {}, 'pnpm-workspace.yaml': 'packages: [a]' },
      { ...single, force: true },
      /this is a workspace/,
    );
    assertRefuses(
      { 'src/index.ts': 'mine' },
      single,
      /src\/index\.ts: it already exists/,
    );
  });

  it("keeps a new repository's README for good", function () {
    const { root } = scaffold({ 'README.md': 'Mine\n' }, single);

    ejectCommand({ folder: 'blueprints', projectRoot: root });
    replaceIn(
      root,
      'blueprints/__addonLocation__/README.md',
      '## Use',
      '## Usage',
    );
    assert.deepEqual(updateCommand({ projectRoot: root }).report.changes, []);
    assert.equal(readText(root, 'README.md'), 'Mine\n');
  });

  it("takes an update from both packages' ejected blueprints", function () {
    const { root } = scaffold({}, single);

    ejectCommand({ folder: 'blueprints', projectRoot: root });
    replaceIn(
      root,
      'blueprints/__addonLocation__/babel.config.js',
      'Each app',
      'Every app',
    );
    replaceIn(
      root,
      'blueprints/__testAppLocation__/app/styles.css',
      '40rem',
      '50rem',
    );
    replaceIn(root, 'demo-app/styles.css', '1.5', '2');

    const { changes, errors } = updateCommand({ projectRoot: root }).report;

    assert.deepEqual(errors, []);
    assert.deepEqual(changes.map(({ path }) => path).slice(1), [
      'babel.publish.config.js',
      'demo-app/styles.css',
    ]);
    assert.match(readText(root, 'demo-app/styles.css'), /height: 2;[^]*50rem/);
  });

  it('generates each kind with a test, and destroys it byte for byte', function () {
    const { root } = scaffold({}, single);
    const before = readTree(root);

    for (const flags of everyKind) {
      const options = { ...flags, name: 'my/thing', projectRoot: root };
      const { changes } = generateCommand(options).report;
      const test = changes.find(({ path }) => path.startsWith('tests/'));

      assert.match(readText(root, test.path), /from '#src\//);
      destroyCommand(options);
      assert.deepEqual(readTree(root), before);
    }
  });

  it('can grow into a workspace, outside its own folders', function () {
    const { root } = scaffold({}, { ...single, packageManager: 'npm' });
    const card = {
      addonLocation: 'card',
      addonName: 'card',
      projectRoot: root,
    };

    assert.throws(() => runCodemod(card), /--test-app-dir test-apps\/card/);
    runCodemod({ ...card, testAppDir: 'test-apps/card' });
    assert.match(readText(root, 'scripts/run-in-workspaces.mjs'), /npm query/);
    assert.deepEqual(updateCommand({ projectRoot: root }).report.changes, []);
  });
});
