// Runs a recipe with the flags that narrow, review, format and verify it.
import { canPrompt } from '../../toolkit/cli/terminal.js';
import { UsageError } from '../../toolkit/errors.js';
import { resolveRoot } from '../../toolkit/project/paths.js';
import type { FinalStep } from '../../toolkit/recipes/environment.js';
import { runResolvedRecipe } from '../../toolkit/recipes/run-recipe.js';
import { runVerified } from './verify-with.js';

export type Safeguards = {
  readonly changedSince?: string | undefined;
  readonly json?: boolean | undefined;
  readonly reviewEach?: boolean | undefined;
  readonly verifyWith?: string | undefined;
  readonly withPrettier?: boolean | undefined;
};

/** Formatting comes last, so that the review shows the codemod's own changes. */
async function listFinalSteps({
  json,
  reviewEach,
  withPrettier,
}: Safeguards): Promise<FinalStep[]> {
  const steps: FinalStep[] = [];

  if (reviewEach && (json || !canPrompt()))
    throw new UsageError(
      '--review-each needs a terminal to ask in. To see the changes without one, use --dry-run.',
    );

  if (reviewEach) steps.push((await import('./review-each.js')).reviewStaged);
  if (withPrettier)
    steps.push((await import('./with-prettier.js')).formatStaged);

  return steps;
}

export async function runSafeguarded(
  safeguards: Safeguards,
  ...[resolved, options, environment, review]: Parameters<
    typeof runResolvedRecipe
  >
): ReturnType<typeof runResolvedRecipe> {
  const { changedSince, verifyWith } = safeguards;
  const root = resolveRoot(options.projectRoot);
  const finalSteps = await listFinalSteps(safeguards);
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
          finalSteps,
          selection: { ...environment.selection, only },
        },
        review,
      ),
  );
}
