// Transforms, recipes and packages of steps are all tested in one way: they change a folder.
import { isRecord } from '../config/key-path.js';
import { CodemodError, type Problem } from '../errors.js';
import type { Report } from '../project/types.js';
import {
  findExportedRecipe,
  isFluentConfig,
  loadRecipe,
} from '../recipes/load-recipe.js';
import { resolveRecipe } from '../recipes/resolve-recipe.js';
import { runResolvedRecipe } from '../recipes/run-recipe.js';
import type { OptionValues, Recipe } from '../recipes/types.js';
import { wrapTransform } from '../recipes/wrap-transform.js';
import { selectionOf } from '../runner/find-files.js';
import { loadModule } from '../runner/load-module.js';
import { LOAD_SECONDS, withinTime } from '../runner/time-limit.js';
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
  return (
    findExportedRecipe(exported) ?? wrapTransform(toModule(exported, name))
  );
}

function loadExports(path: string, seconds: number): unknown {
  if (isFluentConfig(path)) return loadRecipe(path, '.');

  return withinTime(
    Math.max(seconds, LOAD_SECONDS),
    `While it loaded, ${path}`,
    () => loadModule(path, 'codemod'),
  );
}

export async function loadCodemod(
  codemod: Codemod,
  seconds: number,
): Promise<LoadedCodemod> {
  const isPath = typeof codemod === 'string';
  const exported = isPath ? await loadExports(codemod, seconds) : codemod;

  if (isRecord(exported) && typeof exported['runCodemod'] === 'function') {
    const runCodemod = exported['runCodemod'] as RunCodemod;

    return async (projectRoot, options) => {
      const report = await withinTime(seconds, 'The codemod', () =>
        runCodemod({ ...options, projectRoot }),
      );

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
        seconds,
        selection: selectionOf(paths),
        settings: {},
        skipsTasks: true,
      },
    );

    throwFirst(report.errors);
  };
}
