// A folder with a folder of codemods for each version.
import fs from 'node:fs';
import { basename, join } from 'node:path';

import semver from 'semver';

import { CodemodError } from '../../errors.js';
import { defineRecipe, toRecipeName } from '../define-recipe.js';
import { findEntry, loadRecipe } from '../load-recipe.js';
import type { RecipeUse } from '../types.js';
import { createJsonStep } from './json-step.js';

export const EVERGREEN = 'evergreen';

const CODEMOD = /^(.+)\.(code|json|recipe)\.[cm]?[jt]s$/;

const isFolder = (path: string) =>
  fs.existsSync(path) && fs.statSync(path).isDirectory();

/** The names of the version folders, lowest first. */
export function listVersions(folder: string): string[] {
  if (!isFolder(folder))
    throw new CodemodError(
      `The folder of codemods, ${folder}, does not exist.`,
    );

  const names = fs
    .readdirSync(folder)
    .filter((name) => /^v?\d/.test(name) && isFolder(join(folder, name)));
  const odd = names.find((name) => !semver.valid(name));

  if (odd)
    throw new CodemodError(
      `${join(folder, odd)} must be named after a whole version, such as 2.0.0.`,
    );

  return semver.sort(names);
}

/** In the order of their names. Other files, and folders that start with `_` or have no entry, are left for them to import. */
export async function loadCodemods(
  folder: string,
  root: string,
): Promise<RecipeUse[]> {
  const names = isFolder(folder)
    ? fs.readdirSync(folder).filter((name) => !/^[._]/.test(name))
    : [];
  const uses: RecipeUse[] = [];

  for (const entry of names.sort(
    new Intl.Collator('en', { numeric: true }).compare,
  )) {
    const path = join(folder, entry);
    const [, name = '', kind] = CODEMOD.exec(entry) ?? [];
    const modulePath =
      kind === 'recipe' || isFolder(path) ? findEntry(path) : undefined;

    if (modulePath) {
      uses.push({ modulePath, recipe: await loadRecipe(modulePath, root) });
    } else if (kind) {
      const recipe = defineRecipe({
        displayName: `${basename(folder)}: ${name.replaceAll('-', ' ')}`,
        name: toRecipeName(`${basename(folder)}.${name}`),
        steps: [
          kind === 'json'
            ? createJsonStep(path)
            : { absolutePaths: true, parser: 'ts', transform: path },
        ],
      });

      uses.push({ recipe });
    }
  }

  return uses;
}
