import assert from 'node:assert/strict';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';

import { readText, readTree, writeTree } from '../../helpers/files.js';
import { app, commitFiles, createBare, Fleet } from '../helpers/fleet.js';

describe('what stepmod fleet leaves alone', function () {
  it('pushes only when told to, and commits only what is new', async function () {
    const fleet = new Fleet({ a: app });
    const before = readTree(fleet.path('a'));
    const tip = () => fleet.git('a', 'rev-parse', 'rename');

    assert.equal(
      (await fleet.run(['--dry-run', '--push'])).of.a.commit,
      undefined,
    );

    const { commit } = (await fleet.run()).of.a;

    assert.deepEqual(readTree(fleet.path('a')), before);

    // Another date would give a new commit another id.
    await fleet.run(['--push'], { GIT_COMMITTER_DATE: '2001-01-01T00:00:00' });
    assert.equal(tip(), commit);
    await fleet.run(['--push', '--workdir', 'elsewhere'], {
      GIT_COMMITTER_DATE: '2002-01-01T00:00:00',
    });
    assert.equal(tip(), commit);

    commitFiles(fleet.path('a'), 'main', { 'b.js': 'before\n' });
    await fleet.run(['--push', '--to', 'later']);
    assert.equal(fleet.git('a', 'show', 'rename:b.js'), 'later');
    assert.equal(fleet.git('a', 'rev-list', '--count', 'main..rename'), '1');
  });

  it("never overwrites other people's commits, or a default branch", async function () {
    const fleet = new Fleet({
      added: app,
      amended: app,
      raced: app,
      taken: app,
    });
    const names = ['added', 'amended', 'default', 'raced', 'taken'];
    const tips = () =>
      names.map((name) => fleet.git(name, 'rev-parse', 'rename'));

    createBare(fleet.path('default'), app, 'rename');
    commitFiles(fleet.path('taken'), 'rename', { note: '' }, 'main');
    fleet.list(names);

    const first = await fleet.run(['--push']);

    assert.match(first.of.default.reason, /its default branch/);
    assert.match(first.of.taken.reason, /Someone else has commits/);

    commitFiles(fleet.path('added'), 'rename', { note: '' });
    fleet.git(
      'amended',
      ...['update-ref', 'refs/heads/rename'],
      fleet.git(
        'amended',
        ...['commit-tree', '-p', 'main', 'main^{tree}', '-m'],
        fleet.git('amended', 'log', '-1', '--format=%B', 'rename'),
      ),
    );

    const before = tips();

    assert.equal((await fleet.run(['--push'])).of.added.status, 'changed');
    assert.deepEqual(tips(), before);

    // Someone pushes while the campaign verifies its first repository.
    fleet.list(['raced', ...names]);
    commitFiles(fleet.path('raced'), 'theirs', { note: '' }, 'rename');

    const { totals } = await fleet.run([
      ...['--push', '--to', 'later', '--concurrency', '1', '--verify'],
      'git --git-dir=../../../raced update-ref refs/heads/rename theirs',
    ]);

    assert.equal(totals.failed, 5);
    assert.deepEqual(
      tips(),
      before.with(3, fleet.git('raced', 'rev-parse', 'theirs')),
    );
  });

  it('never changes a checkout that the list names', async function () {
    const fleet = new Fleet({ a: app });

    fleet.git('.', 'clone', 'a', 'mine');
    writeTree(fleet.path('mine'), {
      'a.js': 'before(2)\n',
      'new.js': 'before',
    });
    fleet.list(['mine']);

    const before = readTree(fleet.path('mine'));

    assert.equal((await fleet.run()).of.mine.status, 'changed');
    assert.match(
      (await fleet.run(['--push'], { GIT_DIR: fleet.path('mine/.git') })).of
        .mine.reason,
      /This is a checkout/,
    );
    assert.deepEqual(readTree(fleet.path('mine')), before);
  });

  it('keeps what a person left in a clone', async function () {
    const fleet = new Fleet({ a: app });
    const clone = `work/clones/${(await fleet.run()).of.a.id}`;

    writeTree(fleet.path(clone), { '.git/index.lock': '', 'a.js': 'mine\n' });
    assert.equal((await fleet.run()).status, 0);
    assert.equal(fleet.git(clone, 'show', 'stash:a.js'), 'mine');

    fleet.git(clone, 'commit', '--allow-empty', '-m', 'Mine');
    assert.match((await fleet.run()).of.a.reason, /not from the campaign/);
    assert.equal(
      fleet.git(clone, 'log', '-1', '--format=%s', 'rename'),
      'Mine',
    );
  });

  it('prints and stores no token', async function () {
    const [listed, inherited] = ['listed-s3cret', 'inherited-s3cret'];
    const fleet = new Fleet({ 'host/a': app });
    const base = `https://me:${listed}@git.example.test/`;

    fleet.list([`${base}a`, `${base}missing`]);
    writeTree(fleet.root, { 'leak.cjs': 'console.log(process.env)' });

    const { of, stderr, stdout } = await fleet.run(
      ['--push', '--verify', 'node ../../../leak.cjs'],
      {
        // git reads these URLs from the local folder.
        GIT_CONFIG_COUNT: '1',
        GIT_CONFIG_KEY_0: `url.${pathToFileURL(fleet.path('host'))}/.insteadOf`,
        GIT_CONFIG_VALUE_0: base,
        GIT_TRACE: '1',
        MY_TOKEN: inherited,
      },
    );

    await fleet.spawn(['report', '--workdir', 'work']).ended;
    assert.equal(of['https://git.example.test/a'].isPushed, true);
    assert.ok(fs.existsSync(fleet.path('work/fleet-report.html')));
    assert.match(
      readText(fleet.root, 'work/fleet-report.json'),
      /MY_TOKEN: '\*\*\*'/,
    );
    assert.deepEqual(
      Object.entries({ ...readTree(fleet.path('work')), stderr, stdout })
        .filter(([, text]) => text.includes('s3cret'))
        .map(([path]) => path),
      [],
    );
  });
});
