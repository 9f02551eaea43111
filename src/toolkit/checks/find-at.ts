import { posix } from 'node:path';

import { withoutExtension } from '../modules/specifier.js';
import { childOf, leavesRoot, unlessUnreachable } from '../project/paths.js';
import type { Project } from '../project/types.js';

/** What a name without its extension may stand for. */
const EXTENSIONS =
  'ts tsx mts cts js jsx mjs cjs gts gjs json vue svelte css scss sass less md mdx'.split(
    ' ',
  );

/**
 * What is at a path.
 *
 * @param mayGuess Whether the path may lack its extension, have that of its output, or be a Sass partial's.
 */
export function findAt(
  project: Project,
  path: string,
  mayGuess = true,
): string | undefined {
  if (leavesRoot(path)) return undefined;

  const kindOf = (own: string) => unlessUnreachable(() => project.kindOf(own));

  if (kindOf(path)) return path;
  if (!mayGuess || !kindOf(posix.dirname(path))) return undefined;

  const stem = /\.([cm]?js|html)$/.test(path) ? withoutExtension(path) : path;
  const partial = childOf(posix.dirname(path), `_${posix.basename(path)}`);

  return [
    ...EXTENSIONS.map((name) => `${stem}.${name}`),
    partial,
    `${partial}.scss`,
  ].find((own) => kindOf(own) === 'file');
}
