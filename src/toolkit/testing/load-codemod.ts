// Transforms, recipes and packages of steps are all tested in one way: they change a folder.
import { isRecord } from '../config/key-path.js';
import { CodemodError, type Problem } from '../errors.js';
import type { Report } from '../project/types.js';
import { isRecipe } from '../recipes/define-recipe.js';
import { loadRecipe } from '../recipes/load-recipe.js';
import { resolveRecipe } from '../recipes/resolve-recipe.js';
import { runResolvedRecipe } from '../recipes/run-recipe.js';
import type { OptionValues, Recipe } from '../recipes/types.js';
import { wrapTransform } from '../recipes/wrap-transform.js';
import { selectionOf } from '../runner/find-files.js';
import { loadModule } from '../runner/load-module.js';
import { toModule } from '../runner/to-module.js';

/** A path, a transform, a recipe, or a module with one of them or with `runCodemod`. */
export type Codemod = object | string;

/** Changes the folder, or throws. `paths` are the files to visit. */
export type LoadedCodemod = (
  projectRoot: string,
  options: OptionValues,
  paths: readonly string[],
) => Promise<void>;

type RunCodemod = (options: object) => Promise<Report | undefined>;

function throwFirst([problem]: readonly Problem[] = []): void {
  if (problem) throw new CodemodError(problem.message, problem);
}

function toRecipe(exported: unknown, name: string): Recipe {
  if (isRecord(exported) && isRecipe(exported['default']))
    return exported['default'];

  return isRecipe(exported)
    ? exported
    : wrapTransform(toModule(exported, name));
}

function loadExports(path: string): Promise<unknown> {
  return path.endsWith('.json')
    ? loadRecipe(path, '.')
    : loadModule(path, 'codemod');
}

export async function loadCodemod(codemod: Codemod): Promise<LoadedCodemod> {
  const isPath = typeof codemod === 'string';
  const exported = isPath ? await loadExports(codemod) : codemod;

  if (isRecord(exported) && typeof exported['runCodemod'] === 'function') {
    const runCodemod = exported['runCodemod'] as RunCodemod;

    return async (projectRoot, options) => {
      const report = await runCodemod({ ...options, projectRoot });

      throwFirst(report?.errors);
    };
  }

  const recipe = toRecipe(exported, isPath ? codemod : 'The codemod');

  return async (projectRoot, options, paths) => {
    const report = await runResolvedRecipe(
      resolveRecipe({ options, recipe }),
      { projectRoot },
      {
        onFailure: 'finish',
        selection: selectionOf(paths),
        settings: {},
        skipsTasks: true,
      },
    );

    throwFirst(report.errors);
  };
}
