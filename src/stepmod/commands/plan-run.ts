import { defineRecipe } from '../../toolkit/recipes/define-recipe.js';
import { mayBeRecipe, readRecipe } from '../../toolkit/recipes/load-recipe.js';
import { findOptionName } from '../../toolkit/recipes/resolve-options.js';
import { type Plan, planRecipe } from '../../toolkit/recipes/plan.js';
import { WRAPPER } from '../../toolkit/recipes/results.js';
import type { OptionValues, Recipe } from '../../toolkit/recipes/types.js';
import { findCodemod } from './find-codemod.js';

type Given = {
  /** The flags that `stepmod` does not know, as they were typed. */
  readonly flags: OptionValues;
  /** The same flags as jscodeshift hands them to a transform. */
  readonly options: OptionValues;
  readonly transforms: readonly string[];
};

/** One recipe of all that `-t` names. Each recipe gets the flags that it declares, and any that nothing else could take. */
export async function planRun(
  root: string,
  { flags, options, transforms }: Given,
): Promise<Plan> {
  const found: [string, Recipe | undefined][] = [];

  for (const path of transforms.map((typed) => findCodemod(root, typed)))
    found.push([
      path,
      mayBeRecipe(path) ? await readRecipe(path, root) : undefined,
    ]);

  const takes = (recipe: Recipe | undefined, key: string) =>
    !recipe || recipe.isOpen || findOptionName(recipe, key);
  const steps = found.map(([home, recipe]) => {
    if (!recipe) return { isPlain: true, transform: home };

    const own = Object.entries(recipe.isOpen ? options : flags).filter(
      ([key]) =>
        key in flags &&
        (takes(recipe, key) || !found.some(([, other]) => takes(other, key))),
    );

    return { home, options: Object.fromEntries(own), recipe };
  });

  return planRecipe({
    options,
    recipe: defineRecipe({ isOpen: true, name: 'run', steps, tags: [WRAPPER] }),
  });
}
