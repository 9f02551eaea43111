import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:net';

import {
  readJson,
  readText,
  readTree,
  writeTree,
} from '../../helpers/files.js';
import { app, createBare, Fleet } from '../helpers/fleet.js';

const statusesOf = ({ repositories }) =>
  Object.fromEntries(repositories.map(({ name, status }) => [name, status]));

describe('stepmod fleet', function () {
  describe('over repositories of every outcome', function () {
    let fleet;
    let result;

    before(async function () {
      fleet = new Fleet({
        'one/app.git': {
          'a.js': 'before( 1 );\r\n// é\r\n',
          '.gitattributes': '* text=auto eol=lf\n',
          'b.txt': 'kept\r\n',
        },
        broken: { ...app, 'b.js': 'before(' },
        done: { 'a.js': 'after()\n' },
        empty: undefined,
        exits: { 'a.js': 'exit' },
        hangs: { 'a.js': 'hang' },
        other: { 'b.js': 'before()\n' },
        unverified: { ...app, refuse: '' },
      });
      createBare(fleet.path('two/app.git'), app, 'trunk');
      fs.appendFileSync(
        fleet.path('repos.txt'),
        '\r\n\r\n# More\r\n two/app.git # the other\r\nmissing\r\n./done/\r\n',
      );
      writeTree(fleet.root, {
        'fix.cjs': "require('fs').writeFileSync('fixed', 'yes')",
        'verify.cjs':
          "if (require('fs').existsSync('refuse')) { console.log('2 tests failed'); process.exit(1); }",
      });
      result = await fleet.run([
        ...['--fix', 'node ../../../fix.cjs'],
        ...['--verify', 'node ../../../verify.cjs'],
        ...['--timeout', '5', '--push', '-m', 'Rename it'],
      ]);
    });

    it('ends each by itself, and exits with 1', function () {
      assert.equal(result.status, 1);
      assert.deepEqual(statusesOf(result), {
        'one/app.git': 'changed',
        'two/app.git': 'changed',
        broken: 'failed',
        done: 'unchanged',
        empty: 'ineligible',
        exits: 'failed',
        hangs: 'failed',
        missing: 'failed',
        other: 'ineligible',
        unverified: 'failed',
      });

      for (const [name, reason] of Object.entries({
        broken: /^b\.js:1/,
        empty: /no commits/,
        exits: /^a\.js: .*status 3/,
        hangs: /^a\.js: .*longer than 5 s/,
        missing: /does not exist/,
        other: /a\.js/,
        unverified: /^--verify exited with status 1/,
      }))
        assert.match(result.of[name].reason, reason);

      assert.match(fleet.logOf(result.of.unverified), /2 tests failed/);
    });

    it('pushes one commit on each default branch, with only the bytes that changed', function () {
      const show = (...args) => fleet.git('one/app.git', ...args);

      assert.equal(show('show', 'rename:a.js'), 'after( 1 );\r\n// é');
      assert.equal(
        show('diff', '--name-only', 'main', 'rename'),
        'a.js\nfixed',
      );
      assert.equal(
        show('log', '--format=%s', 'rename'),
        'Rename it\nBy a person',
      );
      assert.equal(
        fleet.git('two/app.git', 'rev-parse', 'rename^'),
        fleet.git('two/app.git', 'rev-parse', 'trunk'),
      );

      for (const name of ['broken', 'done', 'other', 'unverified'])
        assert.equal(fleet.git(name, 'branch'), '* main');
    });

    it('prints a table', async function () {
      const { status, stdout } = await fleet.spawn([
        'status',
        '--workdir',
        'work',
      ]).ended;

      assert.equal(status, 0);
      assert.match(stdout, /^changed +one\/app\.git +2 files, pushed$/m);
      assert.match(
        stdout,
        /10 repositories: 2 changed, 1 unchanged, 2 ineligible, 5 failed\./,
      );
    });

    it('reports diffs, failures, tables and effort', async function () {
      await fleet.spawn(['report', '--workdir', 'work', '--out', 'out']).ended;

      const { repositories, tables, totals } = readJson(
        fleet.root,
        'out/fleet-report.json',
      );
      const find = (wanted) => repositories.find(({ name }) => name === wanted);

      assert.equal(totals.effortMinutes, 10);
      assert.match(
        find('two/app.git').diff,
        /^-before\( 1 \)\n\+after\( 1 \)$/m,
      );
      assert.match(find('unverified').log, /2 tests failed/);
      assert.deepEqual(
        tables.renames.find(({ repository }) => repository === 'two/app.git'),
        { repository: 'two/app.git', path: 'a.js', source: app['a.js'] },
      );
      assert.match(
        readText(fleet.root, 'out/fleet-report.html'),
        /<ins>\+after\( 1 \)/,
      );
    });
  });

  it('resumes after a kill, and does not redo what was finished', async function () {
    const fleet = new Fleet({ a: app, b: { ...app, slow: '' }, c: app });
    const flags = [
      '--concurrency',
      '1',
      '--push',
      '--verify',
      'node ../../../verify.cjs',
    ];
    const visits = () => readText(fleet.root, 'visits').trim().split('\n');
    const server = createServer().listen(0, '127.0.0.1').unref();

    await once(server, 'listening');
    writeTree(fleet.root, {
      'verify.cjs': `
        const fs = require('fs');

        fs.appendFileSync(__dirname + '/visits', require('path').basename(process.cwd())[0] + '\\n');
        if (fs.existsSync('slow') && process.env.WAIT) require('net').connect(+process.env.WAIT, '127.0.0.1');`,
      visits: '',
    });

    const child = fleet.start(flags, { WAIT: server.address().port });
    const [socket] = await once(server, 'connection');

    // The command that is under way must end too, which closes its socket.
    child.kill('SIGKILL');
    await new Promise((resolve) =>
      socket
        .on('error', () => {})
        .on('close', resolve)
        .resume(),
    );
    await child.ended;
    server.close();

    const { stdout } = await fleet.spawn([
      'status',
      '--workdir',
      'work',
      '--json',
    ]).ended;

    assert.deepEqual(statusesOf(JSON.parse(stdout)), {
      a: 'changed',
      b: 'pending',
      c: 'pending',
    });
    assert.equal((await fleet.run(flags)).totals.changed, 3);
    assert.deepEqual(visits(), ['a', 'b', 'b', 'c']);

    for (const name of ['a', 'b', 'c'])
      assert.equal(fleet.git(name, 'rev-list', '--count', 'rename'), '2');
  });

  it('covers each repository once with its shards, and merges their reports', async function () {
    const names = [...'abcdef'];
    const fleet = new Fleet(
      Object.fromEntries(names.map((name) => [name, app])),
    );
    const shards = await Promise.all(
      [1, 2, 3].map((at) =>
        fleet.run(['--shard', `${at}/3`, '--workdir', `work${at}`]),
      ),
    );
    const merge = async (...folders) =>
      JSON.parse(
        (await fleet.spawn(['report', '--json', '--workdir', ...folders]).ended)
          .stdout,
      );

    assert.deepEqual(shards.flatMap(({ of }) => Object.keys(of)).sort(), names);
    assert.ok(shards.every(({ totals }) => totals.repositories < 6));
    assert.equal(
      (await merge('work1', 'work2', 'work3', 'work1')).totals.changed,
      6,
    );
    assert.deepEqual((await merge('work1', 'work3')).missingShards, ['2/3']);
  });

  it('lists what was created, moved and deleted', async function () {
    const fleet = new Fleet({ a: { ...app, gone: 'one', 'é b': 'two' } });

    writeTree(fleet.root, {
      'fix.cjs':
        "const fs = require('fs'); fs.rmSync('gone'); fs.renameSync('é b', 'moved');",
    });

    const { changes, id } = (
      await fleet.run(['--fix', 'node ../../../fix.cjs'])
    ).of.a;

    assert.deepEqual(
      changes.map(({ kind, path }) => `${kind} ${path}`),
      ['update a.js', 'delete gone', 'delete é b', 'create moved'],
    );
    assert.match(
      readText(fleet.root, `work/results/${id}.diff`),
      /^diff --git a\/a\.js[^]*rename to moved\n$/,
    );
    assert.equal(
      fleet.git(`work/clones/${id}`, 'remote', 'get-url', 'origin'),
      fleet.path('a'),
    );
  });

  it('reads paths from --root, and names the work folder as seen from here', async function () {
    const fleet = new Fleet({ a: app });
    const { stdout } = await fleet.start(['--root', new Fleet({ b: app }).root])
      .ended;

    assert.match(stdout, /^changed +b /);
    assert.match(stdout, /fleet report --workdir .+[\\/]work/);
  });

  it('runs an upgrade', async function () {
    const using = (range) => ({
      ...app,
      'package.json': `{"dependencies":{"kit":"${range}"}}`,
    });
    const fleet = new Fleet({
      current: using('^2.0.0'),
      old: using('^1.0.0'),
      other: app,
    });

    writeTree(fleet.root, {
      'codemods/2.0.0/a.code.js':
        "export default ({ source }) => source.replace('before', 'after')",
    });

    const result = await fleet.run([
      ...['--package', 'kit', '--to', '2.0.0', '--codemods', 'codemods'],
      ...['--no-install', '--push'],
    ]);

    assert.deepEqual(statusesOf(result), {
      current: 'unchanged',
      old: 'changed',
      other: 'ineligible',
    });
    assert.equal(fleet.git('old', 'show', 'rename:a.js'), 'after( 1 )');
    assert.equal(
      fleet.git('old', 'show', 'rename:package.json'),
      using('^2.0.0')['package.json'],
    );
  });

  it('refuses what is wrong for every repository, before it writes', async function () {
    const fleet = new Fleet({ a: app });
    const before = readTree(fleet.root);

    await Promise.all(
      [
        [['--branch', 'a..b'], /--branch needs the name of a branch/],
        [['--repos', 'none.txt'], /Cannot read --repos/],
        [['--shard', '0/2'], /--shard needs I\/N/],
        [['--workdir', 'a/work'], /overlaps a/],
        [['--verify', ' '], /--verify needs a value/],
        [['--fix', ''], /--fix needs a value/],
        [['--too', 'x'], /--too/],
        [['--package', 'kit'], /--package and --to/],
      ].map(async ([flags, message]) => {
        const { status, stderr } = await fleet.start(flags).ended;

        assert.match(stderr, message);
        assert.equal(status, 2, stderr);
      }),
    );
    assert.deepEqual(readTree(fleet.root), before);
  });
});
