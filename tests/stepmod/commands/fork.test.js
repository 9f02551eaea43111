import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { list } from 'tar';

import { forkCommand } from '#src/stepmod/commands/fork.js';
import { initCommand } from '#src/stepmod/commands/init.js';

import {
  createFolder,
  readText,
  readTree,
  writeTree,
} from '../../helpers/files.js';
import { createRepository, git, useGitEnv } from '../../helpers/git.js';

const PROJECT = {
  '.gitignore': '/tmp/\n*.tgz\n*.local\n',
  'README.md': '# Old\n',
  'docs/page.md': '# Page\n',
  'package.json': { name: 'create-v2-addon-repo' },
  'src/index.ts': 'old();\n',
  'src/toolkit/é [a].ts': 'old();\n',
};

function createClone() {
  const root = createFolder();

  git(root, 'clone', createRepository(PROJECT), '.');

  return root;
}

function commit(root, files) {
  writeTree(root, files);
  git(root, 'add', '--all');
  git(root, 'commit', '--message=Mine');
}

const fork = (projectRoot, options) =>
  forkCommand({ name: 'my-mod', projectRoot, ...options }).report;

/** The work tree, without the files that a test names. */
function readWork(root, ...without) {
  return Object.fromEntries(
    Object.entries(readTree(root, { modes: true })).filter(
      ([path]) => !path.startsWith('.git/') && !without.includes(path),
    ),
  );
}

function assertRefused(root, message, options) {
  const before = readWork(root);

  assert.throws(() => fork(root, options), message);
  assert.deepEqual(readWork(root), before);
}

describe('npm run fork', function () {
  useGitEnv();

  it('gives the files of `stepmod init`, and leaves the history alone', function () {
    const root = createClone();
    const head = git(root, 'rev-parse', 'HEAD');
    const elsewhere = createFolder();

    assert.deepEqual(fork(root).notes, []);
    initCommand({ name: 'my-mod', projectRoot: elsewhere });
    assert.deepEqual(
      readWork(root, '.gitignore'),
      readWork(join(elsewhere, 'my-mod'), '.gitignore'),
    );
    assert.equal(git(root, 'rev-parse', 'HEAD'), head);
  });

  it('writes nothing in a dry run', function () {
    const root = createClone();
    const before = readWork(root);
    const { changes } = fork(root, { dryRun: true });

    assert.equal(
      changes.find(({ path }) => path === 'docs/page.md').kind,
      'delete',
    );
    assert.deepEqual(readWork(root), before);
  });

  it('keeps ignored files, which stay ignored and out of the toolkit', function () {
    const root = createClone();
    const mine = ['src/toolkit/a.local', 'tmp/notes.txt', 'old.tgz'];
    const packed = [];

    writeTree(root, Object.fromEntries(mine.map((path) => [path, 'mine'])));
    // The toolkit that is packed has a file of this name.
    writeTree(root, { '.git/info/exclude': 'limits.md\n' });
    writeTree(root, { 'docs/running-codemods/limits.md': 'mine' });

    assert.match(fork(root).notes[0], /yours[^]*src\/toolkit\/a\.local/);
    for (const path of mine) assert.equal(readText(root, path), 'mine');

    git(root, 'add', '--all');

    const tracked = git(root, 'ls-files').split('\n');
    const tarball = tracked.find((path) => path.startsWith('vendor/'));

    assert.deepEqual(
      mine.filter((path) => tracked.includes(path)),
      [],
    );
    list({
      file: join(root, tarball),
      onReadEntry: ({ path }) => packed.push(path),
      sync: true,
    });
    assert.ok(packed.includes('package/docs/writing-codemods/steps.md'));
    assert.ok(!packed.includes('package/docs/running-codemods/limits.md'));
  });

  it("keeps what the clone's own commits added, and names what they edited", function () {
    const root = createClone();
    const added = ['.github/workflows/release.yml', 'NOTES.md', 'src/mine.ts'];

    commit(root, Object.fromEntries(added.map((path) => [path, 'mine'])));
    commit(root, { 'docs/page.md': 'edited' });

    const [kept, edited] = fork(root).notes;

    for (const path of added) assert.equal(readText(root, path), 'mine');
    assert.match(kept, /:\n {2}\.github\S+\n {2}src\/mine\.ts$/);
    assert.match(edited, /:\n {2}docs\/page\.md$/);
    assert.equal(
      git(root, 'show', `${/git show (\w+)/.exec(edited)[1]}:docs/page.md`),
      'edited',
    );
  });

  it('tells pushed commits from those of the remote `upstream`', function () {
    const root = createClone();

    git(root, 'update-ref', 'refs/remotes/upstream/main', 'HEAD');
    commit(root, { 'src/mine.ts': 'mine' });
    git(root, 'update-ref', 'refs/remotes/origin/main', 'HEAD');
    fork(root);
    assert.equal(readText(root, 'src/mine.ts'), 'mine');
  });

  it("without a remote, keeps the files outside this project's folders", function () {
    const root = createRepository({ ...PROJECT, 'notes/a.md': 'mine' });

    fork(root);
    assert.equal(readText(root, 'notes/a.md'), 'mine');
    assert.ok(!fs.existsSync(join(root, 'docs')));
  });

  it('names a new file that git ignores', function () {
    const root = createClone();

    writeTree(root, { '.git/info/exclude': 'vendor/\n' });
    assert.match(fork(root).notes[0], /git add --force`:\n {2}vendor\//);
  });

  it('refuses an edited, a staged and an untracked file, whatever git is set to show', function () {
    const root = createClone();

    git(root, 'config', 'status.showUntrackedFiles', 'no');
    writeTree(root, { 'README.md': 'mine', 'a.txt': '', 'src/b.ts': '' });
    git(root, 'add', 'a.txt');
    assertRefused(
      root,
      /uncommitted changes.*\n {2}README\.md\n {2}a\.txt\n {2}src\/b\.ts$/,
    );
  });

  for (const flag of ['--assume-unchanged', '--skip-worktree'])
    it(`refuses an edit that ${flag} hides`, function () {
      const root = createClone();

      git(root, 'update-index', flag, 'src/index.ts');
      writeTree(root, { 'src/index.ts': 'mine' });
      assertRefused(root, /told not to look.*\n {2}src\/index\.ts$/);
    });

  it('refuses to overwrite an ignored file', function () {
    const root = createClone();

    writeTree(root, {
      '.git/info/exclude': 'own-package.ts\n',
      'src/own-package.ts': 'mine',
    });
    assertRefused(root, /needs these paths.*\n {2}src\/own-package\.ts$/);
  });

  it('refuses a folder that is not the top of a repository', function () {
    assertRefused(createFolder(PROJECT), /not the top of a git repository/);
    assertRefused(join(createClone(), 'src'), /not the top of a git/);
  });

  for (const [name, message] of [
    ['My Mod', /not a valid npm package name/],
    ['create-v2-addon-repo', /depends on create-v2-addon-repo/],
    ['yargs', /depends on yargs/],
    ['@acme/stepmod', /scripts run stepmod/],
  ])
    it(`refuses the name ${name}`, function () {
      assertRefused(createClone(), message, { name });
    });
});
