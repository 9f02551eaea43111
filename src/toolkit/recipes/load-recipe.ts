import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';

import { isRecord } from '../config/key-path.js';
import { parseStrictJson } from '../config/parse-json.js';
import { decodeText } from '../encoding.js';
import { CodemodError } from '../errors.js';
import { isRecipe } from './define-recipe.js';
import type { Recipe } from './types.js';

const SUFFIXES = ['', '.ts', '.js', '.tsx', '.mts', '.mjs', '.cjs'];

const isFile = (path: string) =>
  fs.existsSync(path) && fs.statSync(path).isFile();
const readText = (path: string) => decodeText(fs.readFileSync(path), path);

/** The module at a path, with or without its extension, or a folder's `main` or index. */
export function findEntry(path: string): string | undefined {
  const manifest = join(path, 'package.json');
  const value = isFile(manifest)
    ? parseStrictJson({ path: manifest, text: readText(manifest) })
    : undefined;
  const main =
    isRecord(value) && typeof value['main'] === 'string'
      ? [join(path, value['main'])]
      : [];

  return [
    path,
    ...main,
    ...main.map((folder) => join(folder, 'index')),
    join(path, 'index'),
  ]
    .flatMap((base) => SUFFIXES.map((suffix) => base + suffix))
    .find(isFile);
}

/** The code of the error for a module that was loaded as a transform, and exports a recipe. */
export const RECIPE_FOUND = 'RECIPE_FOUND';

export const isFluentConfig = (path: string): boolean => /\.json$/i.test(path);

/** A hint about which process should load a module first. Only its exports tell what it is. */
export function mayBeRecipe(path: string): boolean {
  return (
    isFluentConfig(path) ||
    /\b(defineRecipe|RecipeBuilder)\b/.test(readText(path))
  );
}

export function findExportedRecipe(exported: unknown): Recipe | undefined {
  const outer = (exported as { default?: { default?: unknown } } | undefined)
    ?.default;

  return [outer?.default, outer, exported].find(isRecipe);
}

/** Recipes of other tools take the current folder for the project. */
export async function inFolder<T>(
  folder: string,
  work: () => Promise<T> | T,
): Promise<T> {
  const before = process.cwd();

  process.chdir(folder);

  try {
    return await work();
  } finally {
    process.chdir(before);
  }
}

/** The recipe that a module exports or that a Fluent UI config describes. `undefined` where it is something else. */
export async function readRecipe(
  path: string,
  root: string,
): Promise<Recipe | undefined> {
  if (isFluentConfig(path)) {
    const { fromFluent } = await import('./fluent.js');

    return fromFluent({ path: basename(path), text: readText(path) });
  }

  const { loadModule } = await import('../runner/load-module.js');

  return findExportedRecipe(
    await inFolder(root, () => loadModule(path, 'recipe')),
  );
}

export async function loadRecipe(path: string, root: string): Promise<Recipe> {
  const recipe = await readRecipe(path, root);

  if (recipe) return recipe;

  throw new CodemodError(
    `${join(basename(dirname(path)), basename(path))} must export a recipe as its default: the result of defineRecipe(), or of RecipeBuilder().build().`,
  );
}
