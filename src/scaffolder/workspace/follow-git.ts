import type { WorkspaceSettings } from '../record/workspace-record.js';
import type { GitFacts } from '../../types/index.js';

type GitSettings = Pick<WorkspaceSettings, 'defaultBranch' | 'repositoryUrl'>;

/**
 * What to record of git. Local branches differ between clones, so they only
 * count the first time, and afterwards only the remote can change the branch.
 */
export function followGit(
  recorded: GitSettings | undefined,
  git: GitFacts,
): GitSettings {
  const firstGuess =
    recorded?.defaultBranch === undefined ? git.localBranch : undefined;

  return {
    defaultBranch:
      git.remoteBranch ?? recorded?.defaultBranch ?? firstGuess ?? null,
    repositoryUrl: recorded?.repositoryUrl ?? git.repositoryUrl,
  };
}

export function isSameGit(a: GitSettings, b: GitSettings): boolean {
  return (
    (a.defaultBranch ?? null) === (b.defaultBranch ?? null) &&
    a.repositoryUrl === b.repositoryUrl
  );
}
