import assert from 'node:assert/strict';
import fs from 'node:fs';
import { delimiter, join } from 'node:path';

import { buttonFlags, runCli, startCli } from '../../helpers/cli.js';
import {
  createFolder,
  readJson,
  readText,
  readTree,
} from '../../helpers/files.js';

/** An environment in which `name` is a program that runs `code`. */
function withProgram(name, code) {
  const folder = createFolder({
    [name]: { content: `#!${process.execPath}\n${code}`, mode: 0o755 },
  });

  return { PATH: folder + delimiter + process.env.PATH };
}

const posixIt = process.platform === 'win32' ? it.skip : it;

describe('create-v2-addon-repo', function () {
  it('ends with a summary and the next commands', function () {
    const { status, stderr, stdout } = runCli(
      [...buttonFlags, '--root', 'repo'],
      {
        cwd: createFolder(),
        env: { FORCE_COLOR: '1' },
      },
    );

    assert.deepEqual([status, stderr], [0, '']);
    assert.equal(
      stdout.replace(/\d+ files/, 'N files'),
      `Added root scripts: build, lint, lint:fix, start, test, test:ember-versions, changeset, release:publish, release:version.

Added @my-ui/button: N files created.
  addon  packages/ui/button
  tests  tests/ui/button
  create .addon-repo/addon.@my-ui+button/scaffold.json
  create .addon-repo/workspace.json
  create .changeset/config.json
  create .editorconfig
  create .github/workflows/ci.yml
  create .github/workflows/release.yml
  create .gitignore
  create README.md
  create package.json
  create pnpm-workspace.yaml
  create scripts/build-dependencies.mjs
  create scripts/publish-addons.mjs
  create scripts/test-ember-versions.mjs

Next:
  cd repo
  pnpm install
  pnpm --filter test-app-for-my-ui-button test
  pnpm --filter test-app-for-my-ui-button start
`,
    );
  });

  it('takes a word for the root', function () {
    const cwd = createFolder({ 'updates/': '' });

    for (const folder of ['my-project', 'updates']) {
      assert.equal(runCli([folder, ...buttonFlags], { cwd }).status, 0);
      assert.equal(
        readJson(cwd, `${folder}/packages/ui/button/package.json`).name,
        '@my-ui/button',
      );
    }
  });

  it('previews with --dry-run, and writes nothing, not even state', function () {
    const cwd = createFolder({ 'pnpm-workspace.yaml': 'packages:\n  - a\n' });
    const before = readTree(cwd);
    const { status, stdout } = runCli(
      [...buttonFlags, '--dry-run', '--install'],
      { cwd, env: { XDG_STATE_HOME: cwd } },
    );

    assert.equal(status, 0);
    assert.match(stdout, /^ {2}create packages\/ui\/button\/package\.json$/m);
    assert.match(stdout, /^\+ {2}- packages\/ui\/\*$/m);
    assert.match(stdout, /beyond the reach of undo.*pnpm install/);
    assert.deepEqual(readTree(cwd), before);
  });

  it('reports with --json, says so on a second run, and undoes', function () {
    const cwd = createFolder({ 'package.json': {} });
    const before = readTree(cwd);
    const { changes, errors } = JSON.parse(
      runCli([...buttonFlags, '--json'], { cwd }).stdout,
    );

    assert.deepEqual(errors, []);
    assert.deepEqual(
      changes.map(({ path }) => path),
      Object.keys(readTree(cwd))
        .filter((path) => !path.endsWith('/'))
        .sort(),
    );
    assert.deepEqual(
      changes.filter(({ kind }) => kind !== 'create'),
      [{ kind: 'update', path: 'package.json' }],
    );
    assert.match(runCli(buttonFlags, { cwd }).stdout, /is already at/);
    assert.match(
      runCli(['undo', '--root', cwd]).stdout,
      /^Undid the last run: 1 file updated, \d+ deleted\./,
    );
    assert.deepEqual(readTree(cwd), before);
  });

  for (const [args, message] of [
    [[], /Missing --addon-name and --addon-location/],
    [['--addon-name', 'a'], /Missing --addon-location\./],
    [[...buttonFlags, '--nope'], /Unknown argument: nope/],
    [[...buttonFlags, 'a', 'extra'], /Unknown argument: extra/],
    [[...buttonFlags, 'a', '--root', 'b'], /root is given twice/],
    [['genrate', 'component', 'a'], /Did you mean generate\?/],
    [['udno'], /Did you mean undo\?.*--root udno/],
    [['gen', 'util', 'a'], /Did you mean generate\?/],
    [
      [...buttonFlags, '--addon-dir', 'a'],
      /--addon-location and --addon-dir cannot/,
    ],
    [
      [...buttonFlags, '--layout', 'single'],
      /--layout single and --addon-location cannot/,
    ],
    [['--addon-name', 'a', '--addon-dir', '../a'], /leaves that folder/],
    [
      ['--addon-name', 'a', '--addon-dir', 'a', '--test-app-dir', 'a/b'],
      /would overlap/,
    ],
    [[...buttonFlags, '--root'], /root/],
    [
      [...buttonFlags, '--addon-name', 'b'],
      /--addon-name was given more than once/,
    ],
    [[...buttonFlags, '--package-manager', 'bun'], /package-manager/],
    [
      ['--addon-name', 'A', '--addon-location', 'a'],
      /not a valid npm package name/,
    ],
    [['--addon-name', 'a', '--addon-location', ''], /it is empty/],
    [
      ['g', 'component'],
      /Missing <name>\. See create-v2-addon-repo generate --help\./,
    ],
    [['undo', '--force'], /Unknown argument: force/],
  ]) {
    it(`exits with 2 on [${args.join(' ')}]`, function () {
      const cwd = createFolder();
      const plain = runCli(args, { cwd });
      const json = runCli(['--json', ...args], { cwd });

      assert.deepEqual([plain.status, plain.stdout, json.status], [2, '', 2]);
      assert.match(plain.stderr, /^Error: .*\n$/);
      assert.match(plain.stderr, message);
      assert.match(JSON.parse(json.stdout).errors[0].message, message);
      assert.deepEqual(readTree(cwd), {});
    });
  }

  it('exits with 1 and a code frame on a broken config, with a stack only on request', function () {
    const cwd = createFolder({ 'package.json': '{\n  "a" 1\n}' });
    const { status, stderr } = runCli(buttonFlags, { cwd });

    assert.equal(status, 1);
    assert.equal(
      stderr,
      'Error: package.json:2:7: Not valid JSON: a colon is missing. Mend the file and run again.\n\n  1 | {\n> 2 |   "a" 1\n    |       ^\n',
    );
    assert.match(
      runCli([...buttonFlags, '--verbose'], { cwd }).stderr,
      /\n {4}at /,
    );
    assert.equal(
      JSON.parse(runCli([...buttonFlags, '--json'], { cwd }).stdout).errors[0]
        .path,
      'package.json',
    );
  });

  it('nests a workspace in another only with --root', function () {
    const cwd = join(
      createFolder({ 'packages/a/': '', 'pnpm-workspace.yaml': '' }),
      'packages/a',
    );

    assert.match(
      runCli(buttonFlags, { cwd }).stderr,
      /inside the workspace at .* --root \.\.\/\.\./,
    );
    assert.equal(runCli([...buttonFlags, '--root', '.'], { cwd }).status, 0);
  });

  it('prints help with examples, and its version', function () {
    const { version } = JSON.parse(fs.readFileSync('package.json', 'utf8'));

    assert.match(runCli(['--help']).stdout, /--addon-location[^]*Examples:/);
    assert.equal(runCli(['--version']).stdout, `${version}\n`);
  });

  it('lets runs on one root take turns', async function () {
    const root = createFolder();
    const groups = ['a', 'b', 'c', 'd', 'e', 'f'];
    const statuses = await Promise.all(
      groups.map((name) =>
        startCli([
          '--addon-name',
          name,
          '--addon-location',
          `${name}/x`,
          '--root',
          root,
        ]),
      ),
    );

    assert.deepEqual(
      statuses,
      groups.map(() => 0),
    );
    assert.equal(
      readText(root, 'pnpm-workspace.yaml').match(/\*/g).length,
      2 * groups.length,
    );
  });

  posixIt(
    'keeps the output of a failed --install out of the JSON',
    function () {
      const env = withProgram(
        'pnpm',
        'console.log(process.argv[2]); process.exit(7)',
      );
      const { status, stderr, stdout } = runCli(
        [...buttonFlags, '--install', '--json'],
        { cwd: createFolder(), env },
      );

      assert.deepEqual([status, stderr], [1, 'install\n']);
      assert.match(
        JSON.parse(stdout).errors[0].message,
        /The files were written, but `pnpm install.*status 7/,
      );
    },
  );

  posixIt(
    'takes "yarn" in a new workspace to mean the installed one',
    function () {
      for (const version of ['1.22.0', '4.1.0']) {
        const cwd = createFolder();

        runCli([...buttonFlags, '--package-manager', 'yarn'], {
          cwd,
          env: withProgram('yarn', `console.log('${version}')`),
        });
        assert.equal(
          readJson(cwd, 'package.json').packageManager.slice(0, 6),
          `yarn@${version[0]}`,
        );
      }
    },
  );
});
