// Runs a recipe with the flags that narrow, review, format and verify it.
import { canPrompt } from '../../toolkit/cli/terminal.js';
import { UsageError } from '../../toolkit/errors.js';
import { resolveRoot } from '../../toolkit/project/paths.js';
import type { Environment } from '../../toolkit/recipes/environment.js';
import { runResolvedRecipe } from '../../toolkit/recipes/run-recipe.js';
import { runVerified } from './verify-with.js';

export type Safeguards = {
  readonly changedSince?: string | undefined;
  readonly failOnTodos?: boolean | undefined;
  readonly json?: boolean | undefined;
  readonly reviewEach?: boolean | undefined;
  readonly verifyWith?: string | undefined;
  readonly withPrettier?: boolean | undefined;
};

async function loadFinalSteps({
  json,
  reviewEach,
  withPrettier,
}: Safeguards): Promise<Pick<Environment, 'format' | 'review'>> {
  if (reviewEach && (json || !canPrompt()))
    throw new UsageError(
      '--review-each needs a terminal to ask in. To see the changes without one, use --dry-run.',
    );

  return {
    format: withPrettier
      ? (await import('./with-prettier.js')).formatStaged
      : undefined,
    review: reviewEach
      ? (await import('./review-each.js')).reviewStaged
      : undefined,
  };
}

export async function runSafeguarded(
  safeguards: Safeguards,
  ...[resolved, options, environment, review]: Parameters<
    typeof runResolvedRecipe
  >
): ReturnType<typeof runResolvedRecipe> {
  const { changedSince, verifyWith } = safeguards;
  const root = resolveRoot(options.projectRoot);
  const finalSteps = await loadFinalSteps(safeguards);
  const only =
    changedSince === undefined
      ? undefined
      : (await import('./changed-since.js')).listChangedFiles(
          root,
          changedSince,
        );

  return runVerified(
    { dryRun: options.dryRun, root, verifyWith },
    (undoRecordId) =>
      runResolvedRecipe(
        resolved,
        { ...options, undoRecordId },
        {
          ...environment,
          ...finalSteps,
          selection: { ...environment.selection, only },
        },
        review,
      ),
  );
}
