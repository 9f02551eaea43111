// Respells a path or a glob of a config, so that it names what it did.
import { posix } from 'node:path';

import { relativeSpecifier, withoutExtension } from '../modules/specifier.js';
import type { Comparison } from './comparison.js';

/** The folder that a config's paths start from. */
export type Base = { readonly after: string; readonly before: string };

/** `!./src/a/*.js` has the sign `!`, the fixed part `./src/a` and the rest `/*.js`. */
export function splitPattern(pattern: string): {
  fixed: string;
  rest: string;
  sign: string;
} {
  const [, sign = '', body = ''] = /^(!?)([^]*)$/.exec(pattern)!;
  const glob = /(^|\/)[^/]*(?:[*?{]|\$\d)|\/$/.exec(body)?.index ?? body.length;

  return { fixed: body.slice(0, glob), rest: body.slice(glob), sign };
}

/** The moved file that a path without its extension, or with that of its output, stands for. */
function findByStem(comparison: Comparison, path: string): string | undefined {
  const file = comparison.graphBefore.resolve('package.json', `./${path}`);
  const to = file && comparison.newPathOf(file);

  if (!file || !to || to === file) return undefined;
  if (withoutExtension(file) === `${path}/index`) return to;
  if (withoutExtension(file) === path) return withoutExtension(to);
  if (withoutExtension(file) === withoutExtension(path))
    return withoutExtension(to) + posix.extname(path);

  return undefined;
}

/** `undefined` where it can stay as it is. With `isModule`, a folder stands for its index file. */
export function relocatePattern(
  comparison: Comparison,
  pattern: string,
  base: Base,
  { isModule = false } = {},
): string | undefined {
  const { fixed, rest, sign } = splitPattern(pattern);
  const old = posix.join(base.before, fixed);
  const target =
    (rest === '' &&
      (!comparison.before.kindOf(old) ||
        (isModule &&
          comparison.before.kindOf(old) === 'directory' &&
          comparison.newPathOf(old) === old)) &&
      findByStem(comparison, old)) ||
    comparison.newPathOf(old, { mayMerge: false });

  if (posix.join(base.after, fixed) === target) return undefined;

  const way = relativeSpecifier(base.after, target);
  let written = /^\.\.?(\/|$)/.test(fixed) ? way : posix.normalize(way);

  if (fixed.startsWith('/')) written = `/${written}`;

  return sign + written + (fixed === '' ? `/${rest.replace(/^\//, '')}` : rest);
}
