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

/** A recipe with its options settled, and so for each recipe in it. */
export type Plan = {
  readonly recipe: Recipe;
  readonly options: OptionValues;
  readonly parent: Plan | undefined;
  /** The module that leads to it, and the indices of the steps on the way. */
  readonly address:
    { readonly home: string; readonly trail: readonly number[] } | undefined;
  readonly scope: PackageScope | undefined;
  readonly steps: (Plan | PlannedStep)[];
};

export type PlannedStep = Exclude<
  RecipeStep,
  Recipe | RecipeUse | ((...args: never[]) => unknown)
>;

export const isPlan = (step: Plan | PlannedStep): step is Plan =>
  'recipe' in step;

export function toUse(step: RecipeStep): RecipeUse | undefined {
  if (isRecipe(step)) return { recipe: step };

  return 'recipe' in step ? step : undefined;
}

/** Fails with the problems of all options, before anything has run. */
export function planRecipe(top: RecipeUse): Plan {
  const problems = new Set<string>();

  function visit(use: RecipeUse, parent?: Plan, index = 0): Plan {
    const { home, recipe } = use;
    const given =
      typeof use.options === 'function'
        ? use.options(parent?.options ?? {})
        : use.options;
    const resolved = resolveOptions(recipe, given ?? {});
    const plan: Plan = {
      address: home
        ? { home, trail: [] }
        : parent?.address && {
            ...parent.address,
            trail: [...parent.address.trail, index],
          },
      options: resolved.options,
      parent,
      recipe,
      scope: use.scope ?? parent?.scope,
      steps: [],
    };

    for (const problem of resolved.problems)
      problems.add(`${recipe.name}: ${problem}`);

    for (const [at, step] of recipe.steps.entries()) {
      const inner = toUse(step);

      // Options that derive from wrong ones would only repeat the problem.
      if (
        inner &&
        resolved.problems.length > 0 &&
        typeof inner.options === 'function'
      )
        continue;
      plan.steps.push(
        inner
          ? visit(inner, plan, at)
          : typeof step === 'function'
            ? { run: step }
            : (step as PlannedStep),
      );
    }

    return plan;
  }

  const plan = visit(top);

  if (problems.size > 0) throw new UsageError([...problems].join('\n       '));

  return plan;
}

/** The plans from the outermost to this one. */
export function lineageOf(plan: Plan): Plan[] {
  return plan.parent ? [...lineageOf(plan.parent), plan] : [plan];
}

export function listSteps(plan: Plan): PlannedStep[] {
  return plan.steps.flatMap((step) => (isPlan(step) ? listSteps(step) : step));
}
