import { applySplices, lineEnd, type Splice, startsLine } from '../lines.js';
import {
  type Collection,
  endWithComments,
  indentOf,
  listItemSpans,
} from './yaml-nodes.js';

/**
 * Moves each item with its comments. Blank lines and commas stay in their places.
 *
 * @param order For each place, the index of the item that goes there.
 */
export function reorderItems(
  text: string,
  collection: Collection,
  order: readonly number[],
): string {
  const spans = listItemSpans(text, collection);
  const cut = (start: number, end: number): Splice => ({
    start,
    end,
    text: text.slice(start, end),
  });
  const findComment = (end: number) =>
    /^([ \t]*,)?(\s*#.*|\s*)$/.exec(text.slice(end, lineEnd(text, end)));
  const hasOwnLines = spans.every(
    ({ end, start }) => startsLine(text, start) && findComment(end),
  );
  const parts = spans.map(({ end, lead, start }): Splice[] => {
    if (!collection.flow)
      return [cut(lead, endWithComments(text, end, indentOf(collection)))];
    if (!hasOwnLines) return [cut(start, end)];

    const afterComma = end + (findComment(end)?.[1]?.length ?? 0);

    return [cut(lead, end), cut(afterComma, lineEnd(text, end))];
  });

  return applySplices(
    text,
    parts.flatMap((slots, place) =>
      slots.map((slot, part) => ({
        ...slot,
        text: (parts[order[place] as number]?.[part] as Splice).text,
      })),
    ),
  );
}
