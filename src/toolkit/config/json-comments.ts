// The comments and the comma that belong to an entry: a list's item, or an object's property.
import type { Node } from 'jsonc-parser';

import * as libraries from '../libraries.js';
import { lineStart, nextLine, startsLine } from '../lines.js';
import { endOf } from './parse-json.js';

export type Span = { readonly start: number; readonly end: number };

type GapContents = {
  readonly comma: number | undefined;
  readonly comments: Span[];
};

/** Where the comments and commas between two offsets stand. */
export function scanGap(text: string, start: number, end: number): GapContents {
  const scanner = libraries.jsonc().createScanner(text);
  const comments: Span[] = [];
  let comma: number | undefined;

  for (scanner.setPosition(start); scanner.getPosition() < end;) {
    scanner.scan();

    const offset = scanner.getTokenOffset();

    if (text[offset] === ',') comma = offset;
    if (text[offset] === '/')
      comments.push({ start: offset, end: scanner.getPosition() });
  }

  return { comma, comments };
}

/** What stands before the entry at `index`, or after the last one. */
export function gapBefore(
  text: string,
  container: Node,
  index: number,
): GapContents & Span {
  const [previous, entry] = [index - 1, index].map(
    (at) => container.children?.[at],
  );
  const start = previous ? endOf(previous) : container.offset + 1;
  const end = entry ? entry.offset : endOf(container) - 1;

  return { start, end, ...scanGap(text, start, end) };
}

/** Where an entry starts, with the comments before it on its line and on the lines just above. */
export function startWithComments(
  text: string,
  container: Node,
  index: number,
): number {
  const { comments, end } = gapBefore(text, container, index);
  let [start, reached] = [end, end];

  for (const comment of comments.toReversed()) {
    const between = text.slice(comment.end, reached);

    if (!/^[ \t]*(\r\n?|\n)?[ \t]*$/.test(between)) break;
    reached = comment.start;

    // Otherwise it ends the line of the entry before.
    if (startsLine(text, reached) || !/[\r\n]/.test(text.slice(reached, end)))
      start = reached;
  }

  return start;
}

/** The comments after an entry on its line, unless they lead the next entry. */
export function commentsAfter(
  text: string,
  container: Node,
  index: number,
): Span[] {
  const { comma, comments, end, start } = gapBefore(text, container, index + 1);
  const isOnLine = (offset: number) =>
    !/[\r\n]/.test(text.slice(start, offset));

  return comments.filter(
    (comment) =>
      isOnLine(comment.start) &&
      (comma === undefined || comment.start < comma || !isOnLine(end)),
  );
}

/** The whole lines of a span, where nothing else stands on them. */
export function widenToLines(text: string, span: Span): Span | undefined {
  let { end } = span;

  while (text[end] === ' ' || text[end] === '\t') end++;

  return startsLine(text, span.start) && /[\r\n]/.test(text[end] ?? '')
    ? { start: lineStart(text, span.start), end: nextLine(text, end) }
    : undefined;
}
