// Which codemod a fixture is for, by where the two lie.
import { basename, dirname, join } from 'node:path';

import { CodemodError } from '../errors.js';
import { holds, listFoldersUpwards } from '../project/paths.js';
import { findEntry } from '../recipes/load-recipe.js';
import type { Fixture } from './find-fixtures.js';

/** Where a codemod may lie, from each folder above the fixture. */
const CODEMOD_FOLDERS = [
  '.',
  'transforms',
  'codemods',
  'src',
  'src/transforms',
  'src/codemods',
];
const DEFAULT_MODULES = ['transform', 'src/transform', 'src/index', 'index'];

const MODULE = /\.([cm]?[jt]s|tsx)$/;

/** The folder and those above it, up to the nearest with a package.json. */
function listFoldersInPackage(folder: string): string[] {
  return listFoldersUpwards(folder, (own) => holds(own, 'package.json'));
}

/** Of `rename-hook.basic.js`: `rename-hook.basic`, `rename-hook` and `rename`. */
function listPrefixes(fileName: string): string[] {
  const words = fileName.split(/(?=[-_.])/).slice(0, -1);

  return words.map((_, index) => words.slice(0, words.length - index).join(''));
}

/** The names of the folders between the fixture and a folder such as `fixtures`. */
function listGroupNames(folders: readonly string[]): string[] {
  const names = folders.map((folder) => basename(folder));
  const end = names.findIndex((name) => /fixtures/i.test(name));

  return end < 0 ? [] : names.slice(0, end);
}

export function findCodemodFor({ fileName, input, name }: Fixture): string {
  const folders = listFoldersInPackage(dirname(input));
  const names = [...listGroupNames(folders), ...listPrefixes(fileName ?? '')];
  const paths = [
    ...names.flatMap((codemod) =>
      CODEMOD_FOLDERS.map((folder) => join(folder, codemod)),
    ),
    ...DEFAULT_MODULES,
  ];

  for (const folder of folders) {
    for (const path of paths) {
      const entry = findEntry(join(folder, path));

      if (entry && MODULE.test(entry)) return entry;
    }
  }

  throw new CodemodError(
    `Cannot tell which codemod ${name} is for. Name it with -t, or put it in ${names[0] ? `transforms/${names[0]}.ts or ` : ''}transform.ts.`,
  );
}
