import { CodemodError } from '../errors.js';
import { runStepsAsync } from '../project/run-steps.js';
import type { RunOptions } from '../project/session.js';
import type { Report } from '../project/types.js';
import { isRecipe } from './define-recipe.js';
import type { Environment } from './environment.js';
import { Interpreter } from './interpreter.js';
import { Passes } from './pass.js';
import { type Plan, planRecipe } from './plan.js';
import { type RecipeReport, Results } from './results.js';
import type { OptionValues, Recipe } from './types.js';

/** The one way in which recipes run, whatever format they came in. */
export async function runPlan(
  plan: Plan,
  options: RunOptions,
  environment: Environment,
  review?: (preview: RecipeReport) => Promise<void>,
): Promise<RecipeReport> {
  const results = new Results();
  const passes = new Passes(environment, results);

  try {
    return results.toReport(
      await runStepsAsync(
        [
          (project) =>
            new Interpreter(project, environment, passes, results).run(plan),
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

/** Runs a recipe in this process. If a file fails, nothing is written, and the report has the errors. */
export async function runRecipe(
  recipe: Recipe,
  { dryRun, options, paths = ['.'], projectRoot }: RunRecipeOptions,
): Promise<RecipeReport> {
  if (!isRecipe(recipe))
    throw new CodemodError('runRecipe() needs the result of defineRecipe().');

  return runPlan(
    planRecipe({ options, recipe }),
    { dryRun, projectRoot },
    {
      onFailure: 'finish',
      selection: { gitignore: true, ignorePatterns: [], paths },
      settings: {},
    },
  );
}
