import fs from 'node:fs';
import { join } from 'node:path';

import { CodemodError } from '../errors.js';
import { runGit, tryGit } from '../git.js';

const COMMIT_HASH = /^[\da-f]{4,64}$/i;

/**
 * Checks out a branch, a tag or a commit in an empty folder. Its error may
 * quote the URL, credentials included.
 */
export function fetchGit(
  {
    ref = '',
    url,
  }: { readonly ref?: string | undefined; readonly url: string },
  folder: string,
): void {
  const env = process.stdin.isTTY ? {} : { GIT_TERMINAL_PROMPT: '0' };
  const git = (...args: string[]) => runGit(folder, args, { env });
  const fetch = (...args: string[]) =>
    git('fetch', '--quiet', '--no-recurse-submodules', ...args);

  const wanted = ref || 'HEAD';
  const refs = git('ls-remote', '--', url, 'HEAD', wanted);
  const isAdvertised = refs
    .split('\n')
    .some((line) => line.replace(/\t/, '/').endsWith(`/${wanted}`));
  const isHash = COMMIT_HASH.test(wanted) && !isAdvertised;

  // The copy must have the repository's hash function, whatever the user's default is.
  const isSha256 = /^\w{64}\t/.test(refs) || (isHash && wanted.length > 40);

  runGit(folder, ['init', '--quiet', '--template='], {
    env: { GIT_DEFAULT_HASH: isSha256 ? 'sha256' : 'sha1' },
  });

  function fetchTip(): string {
    fetch('--depth=1', '--', url, wanted);

    return 'FETCH_HEAD';
  }

  /** A server resolves no short hash, and may refuse a whole one, so this searches the history. */
  function fetchCommit(): string {
    try {
      if (wanted.length === (isSha256 ? 64 : 40)) return fetchTip();
    } catch {
      // The fetch below meets any failure that is not such a refusal.
    }

    fetch('--tags', '--', url, '+refs/heads/*:refs/remotes/origin/*');

    const commit = tryGit(folder, [
      'rev-parse',
      '--verify',
      `${wanted}^{commit}`,
    ]);

    if (commit) return commit.trim();

    throw new CodemodError(
      `${url} has no branch or tag ${wanted}, and not exactly one commit whose hash starts so.`,
    );
  }

  const commit = isHash ? fetchCommit() : fetchTip();

  // The recipe's bytes are as they were committed, and no hook of the user's sees this checkout.
  const noHooks = join(folder, '.git', 'no-hooks');

  fs.mkdirSync(noHooks);
  git(
    ...['-c', `core.hooksPath=${noHooks}`, '-c', 'core.autocrlf=false'],
    ...['checkout', '--quiet', '--detach', commit, '--'],
  );
}
