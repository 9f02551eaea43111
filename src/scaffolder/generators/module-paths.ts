// Paths start at the root.
import { posix } from 'node:path';

import { isRelative } from '../../toolkit/modules/specifier.js';

export function withoutExtension(specifier: string): string {
  return specifier.replace(/\.g?[jt]s$/, '');
}

/** The same for `a/b`, `a/b.gts` and `a/b/index.ts`. */
export function moduleOf(path: string): string {
  return withoutExtension(path).replace(/\/(index)?$/, '');
}

/** The module that a specifier names in a file. `undefined` unless it is relative. */
export function targetOf(
  importer: string,
  specifier: string,
): string | undefined {
  return isRelative(specifier)
    ? moduleOf(posix.join(posix.dirname(importer), specifier))
    : undefined;
}

/** Nearest first, up to `.`. */
export function listFoldersAbove(path: string): string[] {
  const folder = posix.dirname(path);

  return folder === '.' ? [folder] : [folder, ...listFoldersAbove(folder)];
}
