import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

import { fetchGit } from '#src/toolkit/packages/fetch-git.js';

import { runStepmod, stepmod } from '../../helpers/cli.js';
import {
  createFolder,
  readText,
  readTree,
  writeTree,
} from '../../helpers/files.js';
import {
  createRepository,
  git,
  gitEnv,
  gitSettings,
} from '../../helpers/git.js';

const recipe = (word) => ({
  'index.js': `
    import { defineRecipe } from 'create-v2-addon-repo/toolkit';

    export default defineRecipe({
      name: 'rename',
      steps: [{ transform: ({ source }) => source.replace('old', '${word}') }],
    });`,
});

/** Its first commit has the tag v1, and its second is the tip. */
function publish(...initFlags) {
  const folder = createRepository(recipe('first'), ...initFlags);
  const first = git(folder, 'rev-parse', 'HEAD');

  git(folder, 'tag', '--annotate', '--message=v1', 'v1');
  writeTree(folder, recipe('second'));
  git(folder, 'commit', '--all', '--message=Second');

  return { first, folder, url: pathToFileURL(folder).href };
}

function fetchRecipe(url, ref) {
  const folder = createFolder();

  fetchGit({ ref, url }, folder);

  return { 'index.js': readText(folder, 'index.js') };
}

describe('stepmod install GIT-URL', function () {
  it('leaves alone the repository whose `git rebase --exec` runs it', function () {
    const main = createRepository({ 'a.js': 'old;\n' });
    const linked = join(createFolder(), 'linked');
    const log = join(createFolder(), 'log');
    const command = [process.execPath, stepmod, 'install', publish().url]
      .map((word) => `'${word}'`)
      .join(' ');

    git(main, 'commit', '--allow-empty', '--message=Second');
    git(main, 'worktree', 'add', linked);

    const describeRepository = () => [
      readText(main, '.git/config'),
      git(linked, 'rev-parse', '--is-shallow-repository', 'HEAD'),
      git(linked, 'count-objects'),
      readTree(linked),
    ];
    const before = describeRepository();

    git(
      linked,
      'rebase',
      '--exec',
      `${command} --yes --dry-run >'${log}'`,
      '@~',
    );

    assert.match(readText(log, ''), /^\+second;$/m);
    assert.deepEqual(describeRepository(), before);
  });

  it("works whatever the user's hash function, line endings and hooks are", function () {
    const root = createFolder({ 'a.js': 'old;\n' });
    const hooks = createFolder({
      'post-checkout': { content: '#!/bin/sh\nexit 1\n', mode: 0o755 },
    });
    const { status, stderr } = runStepmod(['install', publish().url, '--yes'], {
      cwd: root,
      env: {
        ...gitEnv,
        ...gitSettings({ 'core.autocrlf': 'true', 'core.hooksPath': hooks }),
        GIT_DEFAULT_HASH: 'sha256',
      },
    });

    assert.deepEqual([status, stderr], [0, '']);
    assert.equal(readText(root, 'a.js'), 'second;\n');
  });

  for (const format of ['sha1', 'sha256']) {
    it(`finds a tag, a branch, and a whole or short ${format} hash`, function () {
      const { first, folder, url } = publish(`--object-format=${format}`);

      git(folder, 'branch', 'cafe', first);

      for (const ref of ['v1', 'cafe', first, first.slice(0, 7)])
        assert.deepEqual(fetchRecipe(url, ref), recipe('first'), ref);
      assert.deepEqual(fetchRecipe(url, ''), recipe('second'));
    });
  }

  it('names a ref that is not there', function () {
    const { url } = publish();

    assert.throws(
      () => fetchRecipe(url, 'abcdef1'),
      /no branch or tag abcdef1/,
    );
    assert.throws(() => fetchRecipe(url, 'v9'), /remote ref v9/);
  });
});
