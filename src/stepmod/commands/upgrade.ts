import type { Outcome } from '../../toolkit/cli/execute.js';
import { tryGit } from '../../toolkit/git.js';
import { runVerified } from '../safeguards/verify-with.js';
import {
  applyRecipe,
  type ApplyOptions,
  withScratchFolder,
} from './apply-recipe.js';
import { findRoot } from './find-codemod.js';
import {
  loadUpgrade,
  resolveUpgrade,
  type UpgradeRequest,
} from './load-upgrade.js';

export type UpgradeOptions = ApplyOptions & UpgradeRequest;

function hasUncommittedChanges(root: string): boolean {
  return Boolean(
    tryGit(root, ['--no-optional-locks', 'status', '--porcelain', '--', '.']),
  );
}

export async function upgradeCommand(
  options: UpgradeOptions,
): Promise<Outcome> {
  const { dryRun = false, verifyWith } = options;
  const root = findRoot(options.projectRoot);
  const request = resolveUpgrade(options, root);

  return withScratchFolder(async (scratch) => {
    const { ignorePatterns, recipe, warnings } = await loadUpgrade(
      request,
      root,
      scratch,
    );

    if (!recipe)
      return {
        // The run that reached the target may have been killed during its check.
        report: await runVerified({ dryRun, root, verifyWith }, () => ({
          changes: [],
          dryRun,
          errors: [],
          notes: warnings,
          tasks: [],
        })),
        summary: [],
      };

    return applyRecipe(
      { recipe },
      {
        ...options,
        ignorePatterns: [...options.ignorePatterns, ...ignorePatterns],
        projectRoot: root,
      },
      hasUncommittedChanges(root)
        ? [
            ...warnings,
            'There are uncommitted changes, which git will not tell apart from those of the upgrade.',
          ]
        : warnings,
    );
  });
}
