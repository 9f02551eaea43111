// Transforms, recipes and packages of steps are all tested in one way: they change a folder.
import { isRecord } from '../config/key-path.js';
import { CodemodError, type Problem } from '../errors.js';
import type { Report } from '../project/types.js';
import { defineRecipe, isRecipe } from '../recipes/define-recipe.js';
import { loadRecipe } from '../recipes/load-recipe.js';
import { planRecipe } from '../recipes/plan.js';
import { runPlan } from '../recipes/run-recipe.js';
import type { OptionValues, Recipe } from '../recipes/types.js';
import { loadModule } from '../runner/load-module.js';
import { toModule } from '../runner/to-module.js';

/** A path, a transform, a recipe, or a module with one of them or with `runCodemod`. */
export type Codemod = object | string;

/** @param paths The files to visit. */
export type Subject = (
  projectRoot: string,
  options: OptionValues,
  paths: readonly string[],
) => Promise<void>;

function throwFirst([problem]: readonly Problem[] = []): void {
  if (problem) throw new CodemodError(problem.message, problem);
}

function toRecipe(exported: unknown, name: string): Recipe {
  const recipe = [isRecord(exported) && exported['default'], exported].find(
    isRecipe,
  );

  if (recipe) return recipe;

  const { default: transform, ...traits } = toModule(exported, name);

  return defineRecipe({
    isOpen: true,
    name: 'test',
    steps: [
      {
        isPlain: true,
        transform: Object.assign(
          (...args: Parameters<typeof transform>) => transform(...args),
          traits,
        ),
      },
    ],
  });
}

export async function loadSubject(codemod: Codemod): Promise<Subject> {
  const isPath = typeof codemod === 'string';
  const exported = !isPath
    ? codemod
    : codemod.endsWith('.json')
      ? await loadRecipe(codemod, '.')
      : await loadModule(codemod, 'codemod');
  const run = isRecord(exported) && exported['runCodemod'];

  if (typeof run === 'function')
    return async (projectRoot, options) =>
      throwFirst(
        (
          await (run as (options: object) => Promise<Report | undefined>)({
            ...options,
            projectRoot,
          })
        )?.errors,
      );

  const recipe = toRecipe(exported, isPath ? codemod : 'The codemod');

  return async (projectRoot, options, paths) => {
    const report = await runPlan(
      planRecipe({ options, recipe }),
      { projectRoot },
      {
        onFailure: 'finish',
        selection: { gitignore: true, ignorePatterns: [], paths },
        settings: {},
        skipsTasks: true,
      },
    );

    throwFirst(report.errors);
  };
}
