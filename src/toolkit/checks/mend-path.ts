// A path in a script that is no specifier: it names a file or a folder exactly, from the script's own folder.
import { posix } from 'node:path';

import {
  isRelative,
  relativeSpecifier,
  splitQuery,
  withoutExtension,
} from '../modules/specifier.js';
import { joinPath } from '../project/paths.js';
import type { Comparison } from './comparison.js';
import { findAt } from './find-at.js';

/** The path as it must be now. `undefined` leaves it. */
export function mendPath(
  comparison: Comparison,
  holder: string,
  written: string,
  report: (message: string) => void,
): string | undefined {
  const [path, query] = splitQuery(written);
  const folder = posix.dirname(holder);
  const old = joinPath(posix.dirname(comparison.oldPathOf(holder)), path);

  // A script's output has another extension than its source.
  const target = findAt(comparison.before, old, /\.[cm]?js$/.test(old));
  const moved = comparison.newPathOf(target ?? old);
  const now =
    target === undefined || target === old
      ? moved
      : withoutExtension(moved) + posix.extname(old);

  if (/^(\/|[a-z]+:)/i.test(path) || (!target && !isRelative(path)))
    return undefined;
  if (target && moved === target && comparison.isGone(target))
    report(`This names ${comparison.describeFate(target)}.`);
  if (joinPath(folder, path) === now) return undefined;

  const way = relativeSpecifier(folder, now);

  return (
    (isRelative(path) ? way : posix.normalize(way)) +
    (/(\/|(^|\/)\.\.?)$/.test(path) ? '/' : '') +
    query
  );
}
