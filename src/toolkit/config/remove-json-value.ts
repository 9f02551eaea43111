import type { Node } from 'jsonc-parser';

import type { Source } from '../code-frame.js';
import { applySplices, type Splice, startsLine } from '../lines.js';
import {
  commentsAfter,
  gapBefore,
  type Span,
  startWithComments,
  widenToLines,
} from './json-comments.js';
import type { KeyPath } from './key-path.js';
import { endOf, findNode, keyOf, parseJsonTree } from './parse-json.js';

/** A moved entry takes the comments above it too, which a removed one leaves. */
export type Departure = 'moved' | 'removed';

/**
 * Removes a key or a list item, with the comment that ends its line. Other
 * comments stay. A path that is not there changes nothing.
 */
export function removeJsonValue(source: Source, keys: KeyPath): string {
  const { text } = source;
  const container = findNode(parseJsonTree(source), keys.slice(0, -1));
  const key = keys.at(-1);

  if (!container || key === undefined) return text;

  // A key may stand twice.
  return applySplices(
    text,
    cutEntries(text, container, (entry, index) =>
      (keyOf(entry) ?? index) === key ? 'removed' : undefined,
    ),
  );
}

/** Cuts any number of a container's entries, with their commas and the lines that become empty. */
export function cutEntries(
  text: string,
  container: Node,
  choose: (entry: Node, index: number) => Departure | undefined,
): Splice[] {
  const entries = container.children ?? [];
  const departures = entries.map(choose);
  const lastKept = departures.lastIndexOf(undefined);
  const commaAt = (index: number): Span[] => {
    const { comma } = gapBefore(text, container, index);

    return comma === undefined ? [] : [{ start: comma, end: comma + 1 }];
  };
  const spans = entries.flatMap((entry, index) => {
    if (!departures[index]) return [];

    const start = startWithComments(text, container, index);
    const takesLeading =
      departures[index] === 'moved' ||
      !/[\r\n]/.test(text.slice(start, entry.offset));

    return [
      { start: takesLeading ? start : entry.offset, end: endOf(entry) },
      ...commaAt(index + 1),
      // A comment after several entries on one line may be about all of them.
      ...(departures[index] === 'moved' || startsLine(text, start)
        ? commentsAfter(text, container, index)
        : commentsAfter(text, container, index).filter(
            ({ start }) => text[start + 1] === '*',
          )),
    ];
  });

  if (spans.length === 0) return [];

  // Unless the list ends in a comma, the entry that is now last loses its own.
  const losesComma =
    lastKept < entries.length - 1 && commaAt(entries.length).length === 0;
  const lostComma = losesComma ? commaAt(lastKept + 1) : [];
  const cuts = joinSpans(text, [...spans, ...lostComma]).map(
    (span) =>
      widenToLines(text, span) ??
      (span.start === lostComma[0]?.start ? span : withSpaces(text, span)),
  );
  const inside = { start: container.offset + 1, end: endOf(container) - 1 };
  const isEmptied =
    lastKept < 0 &&
    [inside.start, ...cuts.map(({ end }) => end)].every(
      (start, index) =>
        text.slice(start, cuts[index]?.start ?? inside.end).trim() === '',
    );

  return (isEmptied ? [inside] : cuts).map((span) => ({ ...span, text: '' }));
}

/** Sorts spans, and joins those that only spaces part. */
function joinSpans(text: string, spans: Span[]): Span[] {
  const joined: Span[] = [];

  for (const span of spans.sort((a, b) => a.start - b.start)) {
    const last = joined.at(-1);

    if (last && /^[ \t]*$/.test(text.slice(last.end, span.start)))
      joined[joined.length - 1] = {
        start: last.start,
        end: Math.max(last.end, span.end),
      };
    else joined.push(span);
  }

  return joined;
}

/** Takes the spaces after a span, or before it where it ends its line. */
function withSpaces(text: string, { end, start }: Span): Span {
  while (text[end] === ' ') end++;
  if (/[\r\n]/.test(text[end] ?? '')) while (text[start - 1] === ' ') start--;

  return { start, end };
}
