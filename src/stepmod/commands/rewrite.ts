import { checkRule } from '../../toolkit/ast/pattern/check-rule.js';
import type { Outcome } from '../../toolkit/cli/execute.js';
import { defineRecipe } from '../../toolkit/recipes/define-recipe.js';
import { resolveRecipe } from '../../toolkit/recipes/resolve-recipe.js';
import { WRAPPER_TAG } from '../../toolkit/recipes/report.js';
import type { Rewrite } from '../../toolkit/runner/rewrite.js';
import { findRoot } from './find-codemod.js';
import { runOverFiles } from './run.js';
import type { RunCommandOptions } from './run-options.js';

export function rewriteCommand(
  rewrite: Rewrite,
  options: RunCommandOptions,
): Promise<Outcome> {
  checkRule(rewrite);

  const recipe = defineRecipe({
    name: 'rewrite',
    steps: [{ isPlain: true, rewrite, transform: 'rewrite' }],
    tags: [WRAPPER_TAG],
  });

  return runOverFiles(
    resolveRecipe({ recipe }),
    findRoot(options.projectRoot),
    options,
  );
}
