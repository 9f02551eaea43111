import { UsageError } from '../errors.js';
import { isRecipe } from './define-recipe.js';
import { resolveOptions } from './resolve-options.js';
import type {
  OptionValues,
  PackageScope,
  Recipe,
  RecipeStep,
  RecipeUse,
} from './types.js';

/** Where a worker finds a recipe or a step: `[2, 0]` is the first step of the third step of the module's recipe. */
export type StepAddress = {
  readonly modulePath: string;
  readonly stepIndices: readonly number[];
};

/** A recipe with the values of its options. The recipes among its steps are resolved too. */
export type ResolvedRecipe = {
  readonly recipe: Recipe;
  readonly options: OptionValues;
  readonly parent: ResolvedRecipe | undefined;
  /** `undefined` for a recipe that no module exports. */
  readonly address: StepAddress | undefined;
  readonly scope: PackageScope | undefined;
  readonly steps: (ResolvedRecipe | ResolvedStep)[];
};

/** A step that is not a recipe. A bare function has become `{ run }`. */
export type ResolvedStep = Exclude<
  RecipeStep,
  Recipe | RecipeUse | ((...args: never[]) => unknown)
>;

export function isResolvedRecipe(
  step: ResolvedRecipe | ResolvedStep,
): step is ResolvedRecipe {
  return 'recipe' in step;
}

/** `undefined` for a step that is not a recipe. */
export function toUse(step: RecipeStep): RecipeUse | undefined {
  if (isRecipe(step)) return { recipe: step };

  return 'recipe' in step ? step : undefined;
}

export function addressOfStep(
  { address }: ResolvedRecipe,
  index: number,
): StepAddress | undefined {
  return (
    address && { ...address, stepIndices: [...address.stepIndices, index] }
  );
}

/** Fails with the problems of all options, before anything has run. */
export function resolveRecipe(outermost: RecipeUse): ResolvedRecipe {
  const allProblems = new Set<string>();

  function visit(
    use: RecipeUse,
    parent?: ResolvedRecipe,
    address?: StepAddress,
  ): ResolvedRecipe {
    const { modulePath, recipe } = use;
    const given =
      typeof use.options === 'function'
        ? use.options(parent?.options ?? {})
        : use.options;
    const { options, problems } = resolveOptions(recipe, given ?? {});
    const resolved: ResolvedRecipe = {
      address: modulePath ? { modulePath, stepIndices: [] } : address,
      options,
      parent,
      recipe,
      scope: use.scope ?? parent?.scope,
      steps: [],
    };

    for (const problem of problems)
      allProblems.add(`${recipe.name}: ${problem}`);

    for (const [index, step] of recipe.steps.entries()) {
      const inner = toUse(step);

      // Options that derive from wrong ones would only repeat the problem.
      if (problems.length > 0 && typeof inner?.options === 'function') continue;

      if (inner)
        resolved.steps.push(
          visit(inner, resolved, addressOfStep(resolved, index)),
        );
      else if (typeof step === 'function') resolved.steps.push({ run: step });
      else resolved.steps.push(step as ResolvedStep);
    }

    return resolved;
  }

  const resolved = visit(outermost);

  if (allProblems.size > 0)
    throw new UsageError([...allProblems].join('\n       '));

  return resolved;
}

/** The recipes from the outermost to this one. */
export function lineageOf(resolved: ResolvedRecipe): ResolvedRecipe[] {
  const { parent } = resolved;

  return parent ? [...lineageOf(parent), resolved] : [resolved];
}

/** The steps of a recipe and of the recipes in it. */
export function listSteps({ steps }: ResolvedRecipe): ResolvedStep[] {
  return steps.flatMap((step) =>
    isResolvedRecipe(step) ? listSteps(step) : step,
  );
}
