// Whether a list's separators belong to the item before them or after them.
// Comments are attached by the same rule, so each lies in its own item's text.
import { startsLine } from '../../lines.js';
import { outerSpan } from './grouping.js';
import type { Origin } from './origin.js';

/** The offset of the separator after an item, if one of `signs` stands there. */
export function separatorAfter(
  item: Origin,
  signs: string,
): number | undefined {
  return signAt(item, item.document.nextToken(outerSpan(item).end), signs);
}

/** The same before an item. */
export function separatorBefore(
  item: Origin,
  signs: string,
): number | undefined {
  const offset = item.document.previousToken(outerSpan(item).start) - 1;

  return signAt(item, offset, signs);
}

/** Whether each separator belongs to the item after it, as in a union type with a `|` at the start of each line. */
export function hasLeadingSeparators(
  first: Origin,
  last: Origin | undefined,
): boolean {
  if (separatorBefore(first, '|&') !== undefined) return true;

  // A trailing comma has no item after it.
  if (first === last || (last && separatorAfter(last, ',') !== undefined))
    return false;

  const next = separatorAfter(first, ',;|&');

  return next !== undefined && startsLine(first.document.source, next);
}

/** Gives back `offset` if it lies within the item's parent and one of the signs stands there. */
export function signAt(
  { document, parent }: Origin,
  offset: number,
  signs: string,
): number | undefined {
  if (!parent || offset < parent.start || offset >= parent.end)
    return undefined;

  return signs.includes(document.source.charAt(offset)) ? offset : undefined;
}
