import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { locateState } from '#src/toolkit/project/state-folder.js';

import { runStepmod, stepmod } from '../../helpers/cli.js';
import { createFolder, readText, writeTree } from '../../helpers/files.js';
import { readFiles } from '../../helpers/recipes.js';

const rewrite = (cwd, ...flags) =>
  runStepmod(['rewrite', 'f($A)', 'g($A)', ...flags], { cwd });
const undo = (cwd) => runStepmod(['undo'], { cwd });

/** One command, which runs the script that it was last given. `exec` makes stepmod its parent. */
function createCheck() {
  const folder = createFolder();
  const command = `${process.platform === 'win32' ? '' : 'exec '}node "${join(folder, 'check.cjs')}"`;

  return (script) => {
    writeTree(folder, { 'check.cjs': script });

    return ['--verify-with', command];
  };
}

const FAIL = 'process.exit(1);';
const KILL = "process.kill(process.ppid, 'SIGKILL');";
const runInside = (...args) =>
  `require('node:child_process').spawnSync(process.execPath, ${JSON.stringify([stepmod, ...args])}, { stdio: 'inherit' });`;

describe('--verify-with', function () {
  const check = (text) =>
    `node -e "process.exit(+!fs.readFileSync('a.js', 'utf8').includes('${text}'))"`;

  it('keeps a run that passes, and takes back one that fails', function () {
    const cwd = createFolder({ 'a.js': 'f(1);' });
    const { status, stderr } = rewrite(cwd, '--verify-with', check('f(1)'));

    assert.equal(status, 1);
    assert.match(stderr, /exited with status 1, so the run was taken back/);
    assert.equal(readText(cwd, 'a.js'), 'f(1);');
    assert.equal(rewrite(cwd, '--verify-with', check('g(1)')).status, 0);
    assert.equal(readText(cwd, 'a.js'), 'g(1);');

    // This run changes nothing, so it must not take back the one before.
    assert.equal(rewrite(cwd, '--verify-with', check('never')).status, 0);
    assert.equal(readText(cwd, 'a.js'), 'g(1);');
  });

  it('reaches a transform as an option too', function () {
    const cwd = createFolder({
      'a.js': 'a;',
      't.cjs':
        "module.exports = (file, api, options) => `// ${options['verify-with']}`;",
    });

    runStepmod(['run', '-t', 't.cjs', 'a.js', '--verify-with', 'exit 0'], {
      cwd,
    });
    assert.equal(readText(cwd, 'a.js'), '// exit 0');
  });

  it('refuses a blank command in each command that takes one', function () {
    const cwd = createFolder({ 'a.js': 'f(1);' });

    for (const args of [
      ['rewrite', 'f($A)', 'g($A)', '--verify-with', ''],
      ['run', '-t', 'sort-object-props', '--verify-with', ' \t'],
      ['install', 'sort-object-props', '--verify-with='],
      ['upgrade', '--package', 'kit', '--to', '2.0.0', '--verify-with', ' '],
    ]) {
      const { status, stderr } = runStepmod(args, { cwd });

      assert.match(stderr, /verify-with/);
      assert.equal(status, 2, stderr);
    }

    assert.equal(readText(cwd, 'a.js'), 'f(1);');
  });

  describe('with another run during the check', function () {
    const files = { 'a.js': 'f(1);', 'b.js': 'x(1);' };

    it('takes back itself, and leaves the other to undo', function () {
      const cwd = createFolder(files);
      const flags = createCheck()(
        runInside('rewrite', 'x($A)', 'y($A)') + FAIL,
      );

      assert.equal(rewrite(cwd, ...flags).status, 1);
      assert.deepEqual(readFiles(cwd), { ...files, 'b.js': 'y(1);' });
      undo(cwd);
      assert.deepEqual(readFiles(cwd), files);
      assert.match(undo(cwd).stdout, /nothing to undo/);
    });

    it('refuses where that changed the same file, and both can be undone', function () {
      const cwd = createFolder(files);
      const flags = createCheck()(
        runInside('rewrite', 'g($A)', 'h($A)') + FAIL,
      );
      const { status, stderr } = rewrite(cwd, ...flags);

      assert.match(stderr, /not taken back. A later run[^]*\n {2}a\.js/);
      assert.equal(status, 1);

      for (const text of ['h(1);', 'g(1);', 'f(1);']) {
        assert.equal(readText(cwd, 'a.js'), text);
        undo(cwd);
      }
    });

    it('takes back no earlier run where it was undone already', function () {
      const cwd = createFolder(files);

      runStepmod(['rewrite', 'x($A)', 'y($A)'], { cwd });

      assert.match(
        rewrite(cwd, ...createCheck()(runInside('undo') + FAIL)).stderr,
        /undone already/,
      );
      assert.deepEqual(readFiles(cwd), { ...files, 'b.js': 'y(1);' });
    });
  });

  it('keeps an edit made during the check, and fails again when repeated', function () {
    const cwd = createFolder({ 'a.js': 'f(1);' });
    const check = createCheck();
    const edit = "require('node:fs').appendFileSync('a.js', ' // mine');";

    assert.match(
      rewrite(cwd, ...check(edit + FAIL)).stderr,
      /not taken back.*have changed since/,
    );

    const { status, stderr } = rewrite(cwd, ...check(FAIL));

    assert.match(stderr, /earlier run .* was not taken back/);
    assert.deepEqual([status, readText(cwd, 'a.js')], [1, 'g(1); // mine']);
  });

  describe('when stopped during the check', function () {
    before(function () {
      if (process.platform === 'win32') this.skip();
    });

    function killRun() {
      const cwd = createFolder({ 'a.js': 'f(1);', 'b.js': 'x(1);' });
      const check = createCheck();

      assert.equal(rewrite(cwd, ...check(KILL)).signal, 'SIGKILL');

      return { check, cwd };
    }

    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
      it(`is taken back on ${signal}, although the command then exits with 0`, function () {
        const cwd = createFolder({ 'a.js': 'f(1);' });
        const flags = createCheck()(`
          process.on('${signal}', () => process.exit(0));
          process.kill(process.ppid, '${signal}');
          setInterval(() => {}, 1000);`);
        const { status, stderr } = rewrite(cwd, ...flags);

        assert.match(stderr, RegExp(`stopped by ${signal}, so the run was`));
        assert.deepEqual([status, readText(cwd, 'a.js')], [1, 'f(1);']);
      });
    }

    it('is taken back by a repetition whose check fails', function () {
      const { check, cwd } = killRun();

      assert.equal(rewrite(cwd, ...check(FAIL)).status, 1);
      assert.equal(readText(cwd, 'a.js'), 'f(1);');
    });

    it('is verified, once, by a repetition whose check passes', function () {
      const { check, cwd } = killRun();

      assert.equal(rewrite(cwd, ...check('console.log(7);')).stderr, '7\n');
      assert.equal(rewrite(cwd, ...check(FAIL)).status, 0);
      assert.equal(readText(cwd, 'a.js'), 'g(1);');
    });

    it('is named by other runs, which neither verify it nor take it back', function () {
      const { check, cwd } = killRun();
      const other = ['rewrite', 'x($A)', 'y($A)', '--verify-with'];

      assert.match(rewrite(cwd).stdout, /never passed/);
      assert.match(
        rewrite(cwd, '--verify-with', 'exit 1').stderr,
        /never passed/,
      );
      assert.match(
        runStepmod([...other, 'exit 1'], { cwd }).stderr,
        /never passed/,
      );
      assert.match(
        runStepmod([...other, 'exit 0'], { cwd }).stdout,
        /never passed/,
      );
      assert.deepEqual(readFiles(cwd), { 'a.js': 'g(1);', 'b.js': 'y(1);' });
      assert.equal(rewrite(cwd, ...check(FAIL)).status, 1);
      assert.deepEqual(readFiles(cwd), { 'a.js': 'f(1);', 'b.js': 'y(1);' });
    });

    it('is forgotten once the user has restored its files', function () {
      const { cwd } = killRun();

      writeTree(cwd, { 'a.js': 'f(1);' });
      assert.equal(
        runStepmod(['rewrite', 'x($A)', 'y($A)'], { cwd }).stdout,
        '2 files: 1 changed, 0 unchanged, 1 skipped, 0 failed.\n',
      );
    });

    it('is checked by an upgrade that finds the project at its target', function () {
      const files = {
        'package.json': '{ "dependencies": { "kit": "1.0.0" } }',
      };
      const cwd = createFolder(files);
      const check = createCheck();
      const codemods = createFolder({ '2.0.0/': '' });
      const upgrade = (flags) =>
        runStepmod(
          [
            ...['upgrade', '--package', 'kit', '--to', '2.0.0', '--yes'],
            ...['--no-install', '--codemods', codemods, ...flags],
          ],
          { cwd },
        );

      assert.equal(upgrade(check(KILL)).signal, 'SIGKILL');
      assert.equal(upgrade(check(FAIL)).status, 1);
      assert.deepEqual(readFiles(cwd), files);
    });

    it('leaves a mark in format 1', function () {
      const { check, cwd } = killRun();
      const { folder, key } = locateState(cwd);
      const names = fs
        .readdirSync(folder)
        .filter((name) => name.startsWith(`${key}.unverified.`));

      assert.deepEqual(
        names.map((name) => JSON.parse(readText(folder, name))),
        [{ format: 'stepmod-unverified', version: 1, command: check('')[1] }],
      );
    });
  });
});
