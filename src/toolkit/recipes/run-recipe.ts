import { CodemodError } from '../errors.js';
import { runStepsAsync } from '../steps/run-steps.js';
import type { SessionOptions } from '../project/session.js';
import type { Report } from '../project/types.js';
import { selectionOf } from '../runner/find-files.js';
import { isRecipe } from './define-recipe.js';
import type { Environment } from './environment.js';
import { Interpreter } from './interpreter.js';
import { PassQueue } from './pass-queue.js';
import type { RecipeReport } from './report.js';
import { type ResolvedRecipe, resolveRecipe } from './resolve-recipe.js';
import { Results } from './results.js';
import type { OptionValues, Recipe } from './types.js';

/**
 * The one way in which recipes run, whatever format they came in.
 *
 * @param review Sees what is about to happen, and throws to prevent it.
 */
export async function runResolvedRecipe(
  resolved: ResolvedRecipe,
  options: SessionOptions,
  environment: Environment,
  review?: (preview: RecipeReport) => Promise<void>,
): Promise<RecipeReport> {
  const results = new Results();
  const passes = new PassQueue(environment, results);

  try {
    return results.toReport(
      await runStepsAsync(
        [
          (project) =>
            new Interpreter(project, environment, passes, results).run(
              resolved,
            ),
        ],
        options,
        review && ((preview: Report) => review(results.toReport(preview))),
      ),
    );
  } finally {
    await passes.close();
  }
}

export type RunRecipeOptions = {
  readonly projectRoot: string;
  readonly dryRun?: boolean | undefined;
  readonly options?: OptionValues | undefined;
  /** Files, folders or globs. By default the whole root. */
  readonly paths?: readonly string[] | undefined;
};

/**
 * Runs a recipe in this process. If a file fails, nothing is written, and the
 * report has the errors.
 *
 * @example
 * const { changes, todos } = await runRecipe(recipe, {
 *   projectRoot: process.cwd(),
 *   dryRun: true,
 * });
 */
export async function runRecipe(
  recipe: Recipe,
  { dryRun, options, paths = ['.'], projectRoot }: RunRecipeOptions,
): Promise<RecipeReport> {
  if (!isRecipe(recipe))
    throw new CodemodError('runRecipe() needs the result of defineRecipe().');

  return runResolvedRecipe(
    resolveRecipe({ options, recipe }),
    { dryRun, projectRoot },
    {
      onFailure: 'finish',
      selection: selectionOf(paths),
      settings: {},
    },
  );
}
