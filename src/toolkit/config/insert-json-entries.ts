import type { Node } from 'jsonc-parser';

import {
  indentAt,
  insertAt,
  lineEnd,
  lineEndingAt,
  type Splice,
  startsLine,
} from '../lines.js';
import { gapBefore, startWithComments } from './json-comments.js';
import { endOf } from './parse-json.js';
import { isSpread, type JsonStyle, type Lines, linesAt } from './print-json.js';

export type NewEntry = {
  /** Without its comma. */
  readonly print: (lines: Lines | undefined) => string;
  /** What follows the comma, with its space. */
  readonly comment?: string;
};

/** Puts entries before the one at `index` and above its comments, or after the last. */
export function insertEntries(
  text: string,
  container: Node,
  index: number,
  entries: readonly NewEntry[],
  style: JsonStyle,
): Splice[] {
  if (entries.length === 0) return [];
  if (!container.children?.[index])
    return append(text, container, entries, style);

  const start = startWithComments(text, container, index);
  const lines = startsLine(text, start) ? linesAt(text, start) : undefined;
  const gap = lines
    ? lines.eol + lines.indent
    : detectGap(text, container, style);

  return entries.map((entry) =>
    insertAt(
      start,
      printWith(entry, ',', lines, () => linesAt(text, start)) + gap,
    ),
  );
}

function printWith(
  { comment = '', print }: NewEntry,
  comma: string,
  lines: Lines | undefined,
  findLines: () => Lines,
): string {
  if (lines) return print(lines) + comma + comment;
  if (!comment.includes('//')) return print(lines) + comment + comma;

  // A line comment would swallow the rest of a list that stands on one line.
  const { eol, indent } = findLines();

  return print(lines) + comma + comment + eol + indent;
}

function detectGap(text: string, container: Node, style: JsonStyle): string {
  const [previous, last] = [-2, -1].map((at) => container.children?.at(at));
  const between =
    previous && last ? text.slice(endOf(previous), last.offset) : '';

  return /^,( *)$/.exec(between)?.[1] ?? style.gap;
}

function append(
  text: string,
  container: Node,
  entries: readonly NewEntry[],
  style: JsonStyle,
): Splice[] {
  const last = container.children?.at(-1);
  const tail = gapBefore(text, container, container.children?.length ?? 0);
  const hasComma = tail.comma !== undefined;
  const comment = tail.comments.at(-1);
  const end = Math.max(tail.start, comment?.end ?? 0, (tail.comma ?? 0) + 1);
  const endsInLineComment =
    comment?.end === end && text.startsWith('//', comment.start);
  const comma = insertAt(tail.start, last && !hasComma ? ',' : '');
  const printAll = (lines?: Lines) =>
    entries.map((entry, index) =>
      printWith(
        entry,
        hasComma || index < entries.length - 1 ? ',' : '',
        lines,
        () => linesAt(text, end),
      ),
    );

  if (!isSpread(text, container) && !endsInLineComment) {
    const gap = detectGap(text, container, style);

    return [comma, insertAt(end, (last ? gap : '') + printAll().join(gap))];
  }

  const outer = indentAt(text, container.offset);
  const eol = lineEndingAt(text, end);
  const indent =
    last && startsLine(text, last.offset)
      ? indentAt(text, last.offset)
      : outer + style.unit;
  const added = printAll({ eol, indent })
    .map((entry) => eol + indent + entry)
    .join('');

  if (lineEnd(text, end) < tail.end)
    return [comma, insertAt(lineEnd(text, end), added)];

  const breaksLine = !last || entries.at(-1)?.comment;

  return [comma, insertAt(end, breaksLine ? added + eol + outer : added)];
}
