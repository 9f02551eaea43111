import { checkRule } from '../../toolkit/ast/edit/pattern/check-rule.js';
import { parseImports } from '../../toolkit/ast/edit/pattern/rule-imports.js';
import { UsageError } from '../../toolkit/errors.js';
import { isRelative } from '../../toolkit/modules/specifier.js';
import { Stage } from '../../toolkit/project/stage.js';
import { defineRecipe } from '../../toolkit/recipes/define-recipe.js';
import { resolveRecipe } from '../../toolkit/recipes/resolve-recipe.js';
import { WRAPPER_TAG } from '../../toolkit/recipes/report.js';
import type { Rewrite } from '../../toolkit/runner/rewrite.js';
import { findRoot } from './find-codemod.js';
import { runOverFiles } from './run.js';
import type { RunCommandOptions } from './run-options.js';

/** A mistyped path would match nothing, or be written into every file. */
async function checkRelativeImports(
  rule: Rewrite,
  root: string,
): Promise<void> {
  const paths = [...parseImports(rule.import), ...parseImports(rule.newImport)]
    .map(({ source }) => source)
    .filter(isRelative);

  if (paths.length === 0) return;

  const { Resolver } = await import('../../toolkit/modules/resolver.js');
  const resolver = new Resolver(new Stage(root));
  const missing = paths.find((path) => !resolver.resolve('package.json', path));

  if (missing)
    throw new UsageError(
      `There is no module ${missing}. A relative path in an import starts at the root, ${root}.`,
    );
}

export async function rewriteCommand(
  rewrite: Rewrite,
  options: RunCommandOptions,
): ReturnType<typeof runOverFiles> {
  const root = findRoot(options.projectRoot);

  checkRule(rewrite);
  await checkRelativeImports(rewrite, root);

  const recipe = defineRecipe({
    name: 'rewrite',
    steps: [{ isPlain: true, rewrite, transform: 'rewrite' }],
    tags: [WRAPPER_TAG],
  });

  return runOverFiles(resolveRecipe({ recipe }), root, options);
}
