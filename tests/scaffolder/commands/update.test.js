import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { parse } from 'yaml';

import { updateCommand } from '#src/commands/update.js';
import { runCodemod } from '#src/index.js';

import { runCli } from '../../helpers/cli.js';
import {
  createFolder,
  readJson,
  readText,
  readTree,
  writeTree,
} from '../../helpers/files.js';
import {
  assertLeaves,
  convertToCrlf,
  replaceIn,
  scaffold,
} from '../helpers/scaffold.js';
import { commitAll, run } from '../../helpers/shell.js';

const addon = 'packages/ui/button';
const record = '.addon-repo/addon.@my-ui+button/scaffold.json';
const workflow = '.github/workflows/ci.yml';

const update = (projectRoot, blueprints) =>
  updateCommand({ blueprints, projectRoot }).report;

/** The real blueprints, as a later release might have them. */
function createNext(files) {
  const next = createFolder();

  fs.cpSync(join(import.meta.dirname, '../../../src/blueprints'), next, {
    recursive: true,
  });
  replaceIn(
    next,
    '__addonLocation__/rollup.config.js',
    "'**/*.js'",
    "$&, '**/*.svg'",
  );
  replaceIn(
    next,
    '__addonLocation__/package.json',
    '--then rollup --config",',
    '--then rollup --config --silent",',
  );
  replaceIn(next, workflow, 'timeout-minutes: 30', 'timeout-minutes: 20');
  writeTree(next, files ?? {});

  return next;
}

describe('update', function () {
  it("leaves a single package's own scripts to check a new file", function () {
    const { root } = scaffold(
      {},
      { addonLocation: undefined, layout: 'single' },
    );
    const blueprints = createFolder();

    fs.cpSync(
      join(import.meta.dirname, '../../../src/blueprints'),
      blueprints,
      { recursive: true },
    );
    writeTree(blueprints, {
      '__addonLocation__/types/more.d.ts': 'export {};\n',
    });

    assert.deepEqual(
      updateCommand({ blueprints, projectRoot: root })
        .report.changes.map(({ path }) => path)
        .filter((path) => !path.startsWith('.addon-repo/')),
      ['types/more.d.ts'],
    );
  });

  let next;

  before(function () {
    next = createNext({ '__addonLocation__/NOTICE': '<%= addon.name %>\n' });
    fs.rmSync(join(next, '__addonLocation__/CHANGELOG.md'));
  });

  it("follows the blueprint's file modes", function () {
    if (process.platform === 'win32') this.skip();

    const { root } = scaffold();
    const withScript = (mode) =>
      createNext({ '__addonLocation__/run.sh': { content: 'true\n', mode } });
    const isExecutable = () =>
      (fs.statSync(join(root, addon, 'run.sh')).mode & 0o100) > 0;

    for (const mode of [0o755, 0o644, 0o755]) {
      update(root, withScript(mode));
      assert.equal(isExecutable(), mode === 0o755);
    }
  });

  for (const packageManager of ['pnpm', 'npm', 'yarn@1', 'yarn@4']) {
    it(`has nothing to do after a scaffold with ${packageManager}`, function () {
      for (const files of [
        {},
        { 'package.json': { scripts: { test: 'mine' } }, 'readme.txt': '' },
      ]) {
        const { changes, errors, notes } = update(
          scaffold(files, { packageManager }).root,
        );

        assert.deepEqual([...changes, ...errors, ...notes], []);
      }
    });
  }

  it("ends with the blueprint's changes and the user's", function () {
    const { root } = scaffold();

    replaceIn(root, `${addon}/rollup.config.js`, /^/, '// Ours.\n');
    replaceIn(
      root,
      `${addon}/package.json`,
      '"build":',
      '"bench": "node bench.js",\n    $&',
    );
    replaceIn(root, workflow, 'ubuntu-latest', 'macos-latest # for Safari');

    assert.deepEqual(update(root, next).errors, []);
    assert.match(
      readText(root, `${addon}/rollup.config.js`),
      /^\/\/ Ours\.[^]*\*\.svg/,
    );
    assert.match(
      readText(root, `${addon}/package.json`),
      /"node bench.js",\n {4}"build": ".* rollup --config --silent",/,
    );
    assert.match(
      readText(root, workflow),
      /macos-latest # for Safari\n {4}timeout-minutes: 20\n/,
    );
    assert.equal(readText(root, `${addon}/NOTICE`), '@my-ui/button\n');
    assert.ok(!fs.existsSync(join(root, addon, 'CHANGELOG.md')));
    assert.deepEqual(update(root, next).changes, []);
  });

  it('gives a CRLF checkout the same, in CRLF', function () {
    const [lf, crlf] = [scaffold().root, scaffold().root];
    const blueprints = createNext();

    for (const root of [lf, crlf])
      replaceIn(root, `${addon}/rollup.config.js`, /^/, '// Ours.\n');
    convertToCrlf(crlf);
    assert.deepEqual(update(crlf).changes, []);
    update(lf, blueprints);
    convertToCrlf(blueprints);
    assert.deepEqual(update(crlf, blueprints).errors, []);
    convertToCrlf(lf);
    assert.deepEqual(readTree(crlf), readTree(lf));
  });

  it('leaves what the user deleted, added, linked or edited and the blueprints dropped', function () {
    const { root } = scaffold();

    fs.rmSync(join(root, addon, 'rollup.config.js'));
    fs.rmSync(join(root, workflow));
    writeTree(root, {
      [`${addon}/CHANGELOG.md`]: 'Mine\n',
      [`${addon}/NOTICE`]: 'Mine\n',
      [workflow]: { link: '../../README.md' },
    });

    const { changes, errors, notes } = update(root, next);

    assert.deepEqual(
      changes.map(({ path }) => path),
      [record, `${addon}/package.json`],
    );
    assert.deepEqual([errors.length, notes.length], [0, 3]);
    update(root, createNext({ '__addonLocation__/NOTICE': 'Later\n' }));
    assert.equal(readText(root, `${addon}/NOTICE`), 'Mine\n');
  });

  it('never touches an ignored file, and catches up once it is no longer ignored', function () {
    const { root } = scaffold();
    const before = readTree(join(root, addon));

    writeTree(root, {
      'packages/.gitignore': '*.md\nNOTICE\nrollup.*\npackage.json\n',
    });
    update(root, next);
    assert.deepEqual(readTree(join(root, addon)), before);
    fs.rmSync(join(root, 'packages/.gitignore'));
    assert.equal(update(root, next).changes.length, 5);
  });

  it('lists conflicts and exits 1, until their markers are gone', function () {
    const { root } = scaffold();
    const flags = ['update', '--root', root, '--blueprints', next];

    replaceIn(root, workflow, 'timeout-minutes: 30', 'timeout-minutes: 45');
    replaceIn(
      root,
      `${addon}/package.json`,
      /"node [^"]* rollup --config",/,
      '"mine",',
    );

    const { status, stderr } = runCli(flags);

    assert.equal(status, 1);
    assert.match(
      stderr,
      /package\.json:\d+: Conflict: .* scripts\.build\. Yours stays; the blueprint has ".* rollup --config --silent"/,
    );
    assert.match(stderr, /ci\.yml:14: Conflict/);
    assert.equal(readJson(root, `${addon}/package.json`).scripts.build, 'mine');

    const open = runCli([...flags, '--check']);

    assert.match(open.stderr, /ci\.yml:14: Conflict/);
    assert.equal(open.status, 1);
    replaceIn(
      root,
      workflow,
      /<{7} yours\n(.*45\n)={7}\n.*20\n>{7} blueprint\n/,
      '$1',
    );
    assert.equal(runCli([...flags, '--check']).status, 0);
    assert.equal(
      parse(readText(root, workflow)).jobs.check['timeout-minutes'],
      45,
    );
  });

  it('comes back to JSON that did not parse', function () {
    const { root } = scaffold();
    const blueprints = createNext();
    const path = `${addon}/tsconfig.json`;

    replaceIn(
      blueprints,
      '__addonLocation__/tsconfig.json',
      '"rootDir"',
      '"strict": true,\n    $&',
    );
    replaceIn(root, path, '"include"', 'oops $&');
    assert.match(
      update(root, blueprints).errors[0].message,
      /tsconfig\.json:\d+:\d+: Not valid JSON/,
    );
    replaceIn(root, path, 'oops', '/* fine */');
    update(root, blueprints);
    assert.match(readText(root, path), /"strict": true[^]*\/\* fine \*\//);
  });

  it('replaces a binary file only where the user has not', function () {
    const { root } = scaffold();
    const withLogo = (byte) =>
      createNext({ 'a.png': Buffer.of(0, byte), 'b.png': Buffer.of(0, byte) });

    update(root, withLogo(1));
    writeTree(root, { 'b.png': Buffer.of(0, 9) });
    assert.deepEqual(
      update(root, withLogo(2)).errors.map(({ path }) => path),
      ['b.png'],
    );
    assert.deepEqual(
      [readText(root, 'a.png'), readText(root, 'b.png')],
      ['\0\x02', '\0\x09'],
    );
  });

  it('changes nothing with --check, and exits 1 where an update is due', function () {
    const { root } = scaffold();
    const before = readTree(root);

    assert.equal(
      runCli(['update', '--check'], { cwd: join(root, addon) }).status,
      0,
    );

    const due = runCli(['update', '--check', '--blueprints', next], {
      cwd: root,
    });

    assert.match(due.stdout, /^ {2}update \.github\/workflows\/ci\.yml$/m);
    assert.deepEqual([due.status, due.stderr], [1, '']);
    assert.deepEqual(readTree(root), before);
  });

  it('previews the files that it would list, without the record', function () {
    const { root } = scaffold();
    const run = (...flags) =>
      runCli(['update', '--blueprints', next, ...flags], { cwd: root }).stdout;
    const listFiles = (output) => output.match(/^ {2}[a-z]{6} \S+$/gm);
    const preview = run('--dry-run');

    assert.doesNotMatch(preview, /\.addon-repo\/|"base"/);
    assert.match(run('--dry-run', '--json'), /scaffold\.json/);
    assert.deepEqual(listFiles(preview), listFiles(run()));
  });

  it('follows an addon that was moved or renamed, and skips one that is gone', function () {
    const [moved, renamed, gone] = [
      scaffold().root,
      scaffold().root,
      scaffold().root,
    ];

    fs.renameSync(join(moved, addon), join(moved, 'packages/ui/moved'));
    replaceIn(renamed, `${addon}/package.json`, '@my-ui/button', 'renamed');
    fs.rmSync(join(gone, 'packages'), { recursive: true });

    for (const root of [moved, renamed])
      assert.deepEqual(update(root, next).errors, []);
    assert.match(update(gone, next).notes[0], /no longer in the workspace/);
    assert.match(
      readText(moved, 'packages/ui/moved/rollup.config.js'),
      /\*\.svg/,
    );
    assert.match(
      readText(renamed, `${addon}/package.json`),
      /"renamed"[^]*--silent/,
    );
    assert.ok(!fs.existsSync(join(gone, 'packages')));
  });

  it('refuses a folder that holds no blueprints', function () {
    const { root } = scaffold();

    assertLeaves(
      root,
      () => update(root, createFolder()),
      /not a folder of blueprints/,
    );
    assertLeaves(root, () => update(root, 'missing'), { exitCode: 2 });
  });
});

describe('the record', function () {
  it('must be there', function () {
    const root = createFolder({ 'package.json': {} });

    assertLeaves(root, () => update(root), /has no record/);
  });

  for (const [from, to, message] of [
    ['"version": 1', '"version": 2', /format version 2.*Use a newer one/],
    [/"base": "..../, '"base": "', /damaged/],
    ['"packages/ui/button"', '"../button"', /damaged/],
    [/^/, '<<<<<<< HEAD\n', /conflict markers/],
  ]) {
    it(`is refused with ${JSON.stringify(to)}`, function () {
      const { root } = scaffold();

      replaceIn(root, record, from, to);
      assertLeaves(root, () => update(root), {
        exitCode: 1,
        message,
        path: record,
      });
    });
  }

  it('merges in git where two branches each add an addon', function () {
    const { root: cwd } = scaffold();
    const git = (...args) =>
      run(
        [
          'git',
          '-c',
          'user.name=test',
          '-c',
          'user.email=test@example.com',
          ...args,
        ],
        { cwd },
      );

    commitAll(cwd);
    git('tag', 'start');

    for (const addonName of ['card', 'menu']) {
      git('checkout', '-b', addonName, 'start');
      runCodemod({
        addonLocation: `ui/${addonName}`,
        addonName,
        projectRoot: cwd,
      });
      commitAll(cwd);
    }

    git('merge', '--no-edit', '--no-gpg-sign', 'card');
    assert.equal(
      update(cwd, createNext()).changes.filter(({ path }) =>
        path.includes('rollup'),
      ).length,
      3,
    );
  });

  it('keeps a later scaffold from bringing back what the user deleted', function () {
    const { root } = scaffold();

    fs.rmSync(join(root, '.changeset'), { recursive: true });
    runCodemod({ addonLocation: 'card', addonName: 'card', projectRoot: root });
    assert.ok(!fs.existsSync(join(root, '.changeset')));
  });
});
