import { checkRule } from '../../toolkit/ast/pattern/check-rule.js';
import type { Outcome } from '../../toolkit/cli/execute.js';
import { defineRecipe } from '../../toolkit/recipes/define-recipe.js';
import { planRecipe } from '../../toolkit/recipes/plan.js';
import { WRAPPER } from '../../toolkit/recipes/results.js';
import type { Rewrite } from '../../toolkit/runner/rewrite.js';
import { findRoot } from './find-codemod.js';
import { type RunCommandOptions, runOverFiles } from './run.js';

export function rewriteCommand(
  rewrite: Rewrite,
  options: RunCommandOptions,
): Promise<Outcome> {
  checkRule(rewrite);

  const recipe = defineRecipe({
    name: 'rewrite',
    steps: [{ isPlain: true, rewrite, transform: 'rewrite' }],
    tags: [WRAPPER],
  });

  return runOverFiles(
    planRecipe({ recipe }),
    findRoot(options.projectRoot),
    options,
  );
}
