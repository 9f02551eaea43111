import assert from 'node:assert/strict';

import { parse } from 'yaml';

import { updateCommand } from '#src/commands/update.js';
import { runCodemod } from '#src/index.js';
import { toRepositoryUrl } from '#src/scaffolder/workspace/ask-git.js';

import { createFolder, readJson, readText } from '../../helpers/files.js';
import { button, scaffold } from '../helpers/scaffold.js';
import { commitAll, run } from '../../helpers/shell.js';

const git = (cwd, words) => run(['git', ...words.split(' ')], { cwd });
const repositoryOf = (root) =>
  readJson(root, 'packages/ui/button/package.json').repository;

function branchesOf(root) {
  return [
    readJson(root, '.changeset/config.json').baseBranch,
    ...['ci', 'release'].flatMap(
      (name) =>
        parse(readText(root, `.github/workflows/${name}.yml`)).on.push.branches,
    ),
  ];
}

describe('the default branch and the remote', function () {
  for (const branch of ['trunk', '2.0', 'null']) {
    it(`come from a new repository on ${branch}`, function () {
      const projectRoot = createFolder();

      git(projectRoot, `init --initial-branch ${branch}`);
      git(projectRoot, 'remote add origin git@example.com:team/ui.git');
      runCodemod({ ...button, projectRoot });
      assert.deepEqual(branchesOf(projectRoot), [branch, branch, branch]);
      assert.deepEqual(repositoryOf(projectRoot), {
        directory: 'packages/ui/button',
        type: 'git',
        url: 'git+https://example.com/team/ui.git',
      });
    });
  }

  it('is not the feature branch that is checked out', function () {
    const projectRoot = createFolder({ 'notes.txt': '' });

    git(projectRoot, 'init --initial-branch master');
    commitAll(projectRoot);
    git(projectRoot, 'switch --create feature');
    runCodemod({ ...button, projectRoot });
    assert.deepEqual(branchesOf(projectRoot), ['master', 'master', 'master']);
  });

  it('reach the files through update once there is a remote, and ignore a fork', function () {
    const { root } = scaffold({});
    const update = () => updateCommand({ projectRoot: root }).report;

    commitAll(root);
    assert.deepEqual(update().changes, []);

    git(root, 'remote add origin https://example.com/team/ui');
    git(root, 'update-ref refs/remotes/origin/next HEAD');
    git(root, 'symbolic-ref refs/remotes/origin/HEAD refs/remotes/origin/next');
    assert.deepEqual(update().errors, []);
    assert.deepEqual(branchesOf(root), ['next', 'next', 'next']);
    assert.equal(repositoryOf(root).url, 'git+https://example.com/team/ui.git');

    git(root, 'remote remove origin');
    git(root, 'remote add origin https://example.com/fork/ui');
    assert.deepEqual(update().changes, []);
  });

  for (const [remote, url] of [
    [
      'https://user:secret@example.com/a/b.git/',
      'git+https://example.com/a/b.git',
    ],
    [
      'https://example.com:8443/a/b/c',
      'git+https://example.com:8443/a/b/c.git',
    ],
    ['ssh://git@example.com:2222/a/b', 'git+https://example.com/a/b.git'],
    ['git@work:a/b.git', undefined],
    ['../other.git', undefined],
    ['C:\\repos\\a', undefined],
    ['file:///repos/a', undefined],
  ]) {
    it(`give ${url} for ${remote}`, function () {
      assert.equal(toRepositoryUrl(remote), url);
    });
  }
});
