// By default, the disks of macOS and Windows take `Button.js` and `button.js` for one name.
import fs from 'node:fs';
import { join, posix } from 'node:path';

import { ancestorsOf, unlessMissing } from './paths.js';

/** macOS also takes both Unicode forms of an accent for the same. */
export function foldCase(path: string): string {
  return path.normalize().toLowerCase();
}

/**
 * Where a commit changes the case of a name, the disk may answer to both
 * spellings. This tells whether a path is the spelling that is not there now.
 */
export function detectAbsentSpellings(
  root: string,
  files: readonly { readonly path: string }[],
): (path: string) => boolean {
  const withFolders = (path: string) => [path, ...ancestorsOf(path)];
  const spellings = new Map<string, string>();
  const ambiguous = new Set<string>();

  for (const path of new Set(files.flatMap(({ path }) => withFolders(path)))) {
    const folded = foldCase(path);
    const other = spellings.get(folded);

    if (other === undefined) spellings.set(folded, path);
    else ambiguous.add(other).add(path);
  }

  const isListed = (path: string) =>
    unlessMissing(() =>
      fs.readdirSync(join(root, posix.dirname(path))),
    )?.includes(posix.basename(path));

  return (path) =>
    ambiguous.size > 0 &&
    withFolders(path).some((part) => ambiguous.has(part) && !isListed(part));
}
