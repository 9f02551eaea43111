// --changed-since: the files that differ from a commit.
import { join } from 'node:path';

import { errorMessage, UsageError } from '../../toolkit/errors.js';
import { runGit, tryGit } from '../../toolkit/git.js';

/**
 * Absolute paths of what has changed since the current branch left `ref`:
 * committed, uncommitted or untracked. What only `ref` has changed is left out.
 */
export function listChangedFiles(root: string, ref: string): Set<string> {
  try {
    const commit = runGit(root, [
      'rev-parse',
      '--verify',
      '--end-of-options',
      `${ref}^{commit}`,
    ]).trim();
    const base = tryGit(root, ['merge-base', commit, 'HEAD'])?.trim();

    if (!base)
      throw new UsageError(
        `${ref} and the current branch have no commit in common, so --changed-since cannot tell what the branch has changed. In a shallow clone, run git fetch --unshallow.`,
      );

    const listing =
      runGit(root, [
        'diff',
        '--name-only',
        '--no-renames',
        '--relative',
        '-z',
        base,
        '--',
      ]) + runGit(root, ['ls-files', '--others', '--exclude-standard', '-z']);

    return new Set(listing.split('\0').map((path) => join(root, path)));
  } catch (cause) {
    if (cause instanceof UsageError) throw cause;

    throw new UsageError(
      `--changed-since needs a branch, a tag or a commit of the repository at ${root}, and was given ${ref}. ${errorMessage(cause)}`,
      { cause },
    );
  }
}
