import { defineRecipe } from '../../toolkit/recipes/define-recipe.js';
import { readRecipe } from '../../toolkit/recipes/load-recipe.js';
import { findOptionName } from '../../toolkit/recipes/resolve-options.js';
import {
  type ResolvedRecipe,
  resolveRecipe,
} from '../../toolkit/recipes/resolve-recipe.js';
import { WRAPPER_TAG } from '../../toolkit/recipes/report.js';
import type { Recipe } from '../../toolkit/recipes/types.js';
import { findCodemod } from './find-codemod.js';
import type { RunCommandOptions } from './run-options.js';

export type CodemodRequest = Pick<
  RunCommandOptions,
  'flags' | 'options' | 'sharedFlags' | 'transforms'
>;

/** What one `-t` names. Without a recipe it is a plain transform. */
type NamedCodemod = {
  readonly modulePath: string;
  readonly recipe: Recipe | undefined;
};

function takesFlag({ recipe }: NamedCodemod, flag: string): boolean {
  if (!recipe || recipe.isOpen) return true;

  return findOptionName(recipe, flag) !== undefined;
}

/**
 * One recipe of all that `-t` names. Each recipe gets the flags that it
 * declares, and any that nothing else could take.
 *
 * @param shouldLoad A module that is not loaded here is taken for a transform.
 */
export async function resolveCodemods(
  root: string,
  { flags, options, sharedFlags = {}, transforms }: CodemodRequest,
  shouldLoad: (path: string) => boolean = () => true,
): Promise<ResolvedRecipe> {
  const codemods: NamedCodemod[] = [];

  for (const path of transforms.map((typed) => findCodemod(root, typed)))
    codemods.push({
      modulePath: path,
      recipe: shouldLoad(path) ? await readRecipe(path, root) : undefined,
    });

  const isUnclaimed = (flag: string) =>
    !codemods.some((codemod) => takesFlag(codemod, flag));
  const steps = codemods.map((codemod) => {
    const { modulePath, recipe } = codemod;

    if (!recipe) return { isPlain: true, transform: modulePath };

    const given = Object.entries(recipe.isOpen ? options : flags).filter(
      ([flag]) =>
        flag in flags && (takesFlag(codemod, flag) || isUnclaimed(flag)),
    );
    const shared = Object.entries(sharedFlags).filter(([flag]) =>
      takesFlag(codemod, flag),
    );

    return {
      modulePath,
      options: Object.fromEntries([...shared, ...given]),
      recipe,
    };
  });

  return resolveRecipe({
    options,
    recipe: defineRecipe({
      isOpen: true,
      name: 'run',
      steps,
      tags: [WRAPPER_TAG],
    }),
  });
}
