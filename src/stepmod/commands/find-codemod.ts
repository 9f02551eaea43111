import fs from 'node:fs';
import { join, parse, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

import { UsageError } from '../../toolkit/errors.js';
import { resolveRoot } from '../../toolkit/project/paths.js';
import { findEntry } from '../../toolkit/recipes/load-recipe.js';
import { DEFAULT_TRANSFORM } from './run-options.js';

const builtInFolder = fileURLToPath(new URL('../codemods/', import.meta.url));

export function findRoot(typed: string): string {
  const root = resolveRoot(typed);

  if (!fs.existsSync(root))
    throw new UsageError(`The root, ${typed}, does not exist.`);

  return root;
}

/** The module of each built-in codemod, by name. */
export function listBuiltIns(): Map<string, string> {
  return new Map(
    fs
      .readdirSync(builtInFolder)
      .filter((name) => /\.c?js$/.test(name))
      .sort()
      .map((name) => [parse(name).name, join(builtInFolder, name)]),
  );
}

/** A module below the current folder or the root. */
export function findLocal(root: string, typed: string): string | undefined {
  return findEntry(resolve(typed)) ?? findEntry(resolve(root, typed));
}

/** A bare name means a built-in codemod, and anything else a path. */
export function findCodemod(root: string, typed: string): string {
  const path = listBuiltIns().get(typed) ?? findLocal(root, typed);

  if (path) return path;

  if (typed === DEFAULT_TRANSFORM)
    throw new UsageError(
      `Name a codemod with -t: its path, or a name from \`stepmod list\`. The default, ${typed}, is not a file.`,
    );

  const wayOut = /^https?:/.test(typed)
    ? 'Download it, read it, and give its path.'
    : 'Give its path, or a name from `stepmod list`.';

  throw new UsageError(`The transform ${typed} is not a file. ${wayOut}`);
}
