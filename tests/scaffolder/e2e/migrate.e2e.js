// A v1 addon with each feature that migrate knows, from its migration to its use in another app.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

import { toolVersions } from '#src/scaffolder/rendering/versions.js';

import { executable } from '../../helpers/cli.js';
import { readJson, writeTree } from '../../helpers/files.js';
import { commitAll, installTool, run, userEnv } from '../../helpers/shell.js';
import { fixturesFolder } from '../helpers/fixtures.js';

const useInFreshApp = `import { render } from '@ember/test-helpers';
import { Badge, pad } from 'ember-badges';
import Medal from 'ember-badges/components/medal';
import { readBadge } from 'ember-badges/test-support';
import { setupRenderingTest } from 'ember-qunit';
import { module, test } from 'qunit';

module('The tarball', function (hooks) {
  setupRenderingTest(hooks);

  test('it renders with its styles', async function (assert) {
    await render(<template><Medal><Badge @count={{4}} /></Medal></template>);

    assert.dom('.medal').isFocused();
    assert.dom('.badge').hasText(pad(4)).hasStyle({ color: 'rgb(0, 100, 0)' });
    assert.strictEqual(readBadge(), 4);
  });
});
`;

describe('a migrated addon', function () {
  let env, folder, root;

  const cli = (cwd, ...args) =>
    run([process.execPath, executable, ...args], { cwd, env });
  const pnpm = (cwd, ...args) => run(['pnpm', ...args], { cwd, env });

  before(function () {
    folder = fs.mkdtempSync(join(tmpdir(), 'e2e-'));
    root = join(folder, 'badges');
    env = {
      ...userEnv,
      PATH:
        join(installTool(`pnpm@${toolVersions.pnpm}`), '.bin') +
        delimiter +
        userEnv.PATH,
      XDG_STATE_HOME: join(folder, 'state'),
    };
    fs.cpSync(join(fixturesFolder, 'migrate-alone/input'), root, {
      recursive: true,
    });
    writeTree(root, { '.gitignore': '/node_modules/\n' });
    commitAll(root);
  });

  after(function () {
    if (!process.env.E2E_KEEP)
      fs.rmSync(folder, { force: true, recursive: true });
  });

  it('passes its own tests in FastBoot and in Vite, and one that generate adds', function () {
    cli(root, 'migrate', '--install');
    cli(root, 'generate', 'component', 'trophy');
    commitAll(root);

    const output = pnpm(root, 'test');

    assert.deepEqual(output.match(/^# pass +\d+/gm), [
      '# pass  1',
      '# pass  10',
    ]);
    assert.match(output, /^ok .*Component \| trophy/m);
  });

  it('has the package.json that its build would write', function () {
    assert.equal(run(['git', 'status', '--porcelain'], { cwd: root }), '');
  });

  it('offers its blueprint to ember-cli', function () {
    const output = pnpm(
      join(root, 'tests/ember-badges'),
      'exec',
      'ember',
      'generate',
      'badge-set',
      'gold',
      '--dry-run',
    );

    assert.match(output, /create app\/badges\/gold\.js/);
  });

  it('keeps its hooks, its Sass and its old name working in an npm workspace', function () {
    const cwd = join(folder, 'acme');

    fs.cpSync(join(fixturesFolder, 'migrate-in-workspace/input'), cwd, {
      recursive: true,
    });
    cli(cwd, 'migrate', '--install');

    assert.match(run(['npm', 'test'], { cwd, env }), /^# pass +4\n# skip +0/m);
  });

  it('packs a tarball that passes publint and works in a fresh app', function () {
    const addon = join(root, 'packages/ember-badges');
    const app = join(folder, 'fresh');
    const tarball = join(folder, 'ember-badges-2.3.0.tgz');

    pnpm(addon, 'pack', '--pack-destination', folder);

    // Its only warnings are that the package has no "type", which apps with ember-auto-import need.
    for (const line of pnpm(addon, 'exec', 'publint', 'run', tarball).match(
      /^\d+\. .*/gm,
    ))
      assert.match(
        line,
        /is written in ESM, but is interpreted as CJS|does not specify the "type"|engines\.node/,
      );

    cli(folder, 'fresh', '--addon-name', 'fresh', '--layout', 'single');
    writeTree(app, { 'tests/rendering/tarball-test.gts': useInFreshApp });
    pnpm(app, 'add', '--save-dev', tarball);

    assert.match(
      pnpm(app, 'test'),
      /^ok .*The tarball: it renders with its styles/m,
    );
    assert.ok(
      fs.existsSync(
        join(
          app,
          'node_modules/ember-badges',
          readJson(addon, 'package.json').exports['.'].types,
        ),
      ),
    );
  });
});
