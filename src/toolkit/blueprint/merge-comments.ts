// After a merge by key, brings over the comments that the blueprint added, changed or dropped.
import { alignItems } from '../config/align-items.js';
import type { Span } from '../config/json-comments.js';
import { valueAt } from '../config/key-path.js';
import {
  applySplices,
  indentAt,
  insertAt,
  lineEnd,
  lineEndingAt,
  lineStart,
  nextLine,
  type Splice,
  startsLine,
} from '../lines.js';
import type { Format, Outline } from './config-formats.js';
import type { Sides } from './merge-text.js';

/** The place of the comments that no key follows. */
const END = Infinity;

type Comment = Span & {
  readonly isOwnLine: boolean;
  /** With LF. */
  readonly text: string;
};

type Side = {
  /** By the start of the line that they stand on or above. */
  readonly comments: ReadonlyMap<number, Comment[]>;
  readonly outline: Outline;
  readonly text: string;
  readonly value: unknown;
};

function listLines(
  text: string,
  { children, closer, start }: Outline,
): number[] {
  return [
    ...(start < 0 ? [] : [lineStart(text, start)]),
    ...[...children.values()].flatMap((child) => listLines(text, child)),
    ...(closer === undefined ? [] : [lineStart(text, closer)]),
  ];
}

function readSide(format: Format, path: string, text: string): Side {
  const outline = format.outline({ path, text });
  const lines = listLines(text, outline).sort((a, b) => a - b);
  const comments = new Map<number, Comment[]>();

  for (const span of format.listComments(text)) {
    const line =
      lines.find((start) => start >= lineStart(text, span.start)) ?? END;
    const comment = {
      ...span,
      isOwnLine: startsLine(text, span.start),
      text: text.slice(span.start, span.end).replace(/\r\n?/g, '\n'),
    };

    comments.set(line, [...(comments.get(line) ?? []), comment]);
  }

  return { comments, outline, text, value: format.read({ path, text }) };
}

/** For each line of `from` that starts a key or an item, the line of the same one in `to`. */
function matchLines(from: Side, to: Side): Map<number, number> {
  const lines = new Map([[END, END]]);

  function match(a: number | undefined, b: number | undefined): void {
    if (a === undefined || b === undefined || a < 0) return;
    if (!lines.has(lineStart(from.text, a)))
      lines.set(lineStart(from.text, a), lineStart(to.text, b));
  }

  function visit(
    a: Outline,
    b: Outline,
    aValue: unknown,
    bValue: unknown,
  ): void {
    const indices =
      Array.isArray(aValue) && Array.isArray(bValue)
        ? alignItems(bValue, aValue)
        : [];

    match(a.start, b.start);

    for (const [key, child] of a.children) {
      const other = typeof key === 'number' ? (indices[key] ?? -1) : key;
      const twin = b.children.get(other);

      if (twin)
        visit(child, twin, valueAt(aValue, [key]), valueAt(bValue, [other]));
    }

    match(a.closer, b.closer);
  }

  visit(from.outline, to.outline, from.value, to.value);

  return lines;
}

export function readComments(format: Format, text: string): string[] {
  return format
    .listComments(text)
    .map(({ end, start }) => text.slice(start, end).replace(/\r\n?/g, '\n'));
}

/** The user's own comments stay, and those that the user has deleted stay deleted. */
export function mergeComments(
  format: Format,
  path: string,
  sides: Sides<string>,
  text: string,
): string {
  const [generated, wanted, own] = [sides.base, sides.next, sides.yours].map(
    (side) => readComments(format, side),
  ) as [string[], string[], string[]];

  if (generated.length === 0 && wanted.length === 0) return text;

  const [base, next, merged] = [sides.base, sides.next, text].map((side) =>
    readSide(format, path, side),
  ) as [Side, Side, Side];
  const [inBase, inMerged] = [matchLines(next, base), matchLines(next, merged)];
  const count = (list: string[], comment: Comment) =>
    list.filter((other) => other === comment.text).length;
  const has = (list: Comment[], comment: Comment) =>
    list.some((other) => other.text === comment.text);
  const at = (side: Side, line: number | undefined) =>
    side.comments.get(line ?? -1) ?? [];
  const dropped = new Set(
    [...merged.comments.values()]
      .flat()
      .filter(
        (comment) =>
          count(wanted, comment) === 0 &&
          count(generated, comment) >= count(own, comment) &&
          count(generated, comment) > 0,
      ),
  );
  const additions: Splice[] = [];

  for (const [line, target] of inMerged) {
    const [before, after] = [at(base, inBase.get(line)), at(next, line)];

    for (const comment of at(merged, target))
      if (
        has(before, comment) &&
        !has(after, comment) &&
        count(own, comment) <= count(generated, comment)
      )
        dropped.add(comment);

    const present = at(merged, target).filter(
      (comment) => !dropped.has(comment),
    );

    for (const [index, comment] of after.entries()) {
      const isDeleted =
        count(generated, comment) > 0 && count(own, comment) === 0;

      if (isDeleted || has(before, comment) || has(present, comment)) continue;

      const follower = present.find(
        (other) => other.isOwnLine && has(after.slice(index + 1), other),
      );
      const isLineFree = present.every(({ isOwnLine }) => isOwnLine);

      additions.push(
        !comment.isOwnLine && isLineFree && target !== END
          ? insertAt(lineEnd(text, target), ` ${comment.text}`)
          : insertAbove(
              text,
              follower?.start ?? target,
              findIndent(next, line, comment, merged, target),
              comment,
              next,
            ),
      );
    }
  }

  return applySplices(
    text,
    [
      ...additions,
      ...[...dropped].map((comment) => cutComment(text, comment)),
    ].sort((a, b) => a.start - b.start || a.end - b.end),
  );
}

/** A comment keeps its distance from the line below it, in the user's indentation. */
function findIndent(
  next: Side,
  line: number,
  comment: Comment,
  merged: Side,
  target: number,
): string {
  const indentOf = ({ text }: Side, offset: number) =>
    offset === END ? '' : indentAt(text, offset);

  return (
    indentOf(merged, target) +
    indentOf(next, comment.start).slice(indentOf(next, line).length)
  );
}

function insertAbove(
  text: string,
  offset: number,
  indent: string,
  comment: Comment,
  next: Side,
): Splice {
  const eol = lineEndingAt(text, Math.min(offset, text.length));
  const line = indent + comment.text.replaceAll('\n', eol);
  const hasBlankBelow =
    comment.isOwnLine &&
    /^[ \t]*[\r\n]/.test(next.text.slice(nextLine(next.text, comment.end)));

  if (offset !== END)
    return insertAt(
      lineStart(text, offset),
      line + eol + (hasBlankBelow ? eol : ''),
    );

  return insertAt(text.length, /[\r\n]$/.test(text) ? line + eol : eol + line);
}

function cutComment(text: string, { end, isOwnLine, start }: Comment): Splice {
  if (isOwnLine && text.slice(end, lineEnd(text, end)).trim() === '')
    return {
      start: lineStart(text, start),
      end: nextLine(text, end),
      text: '',
    };

  return {
    start: isOwnLine ? start : text.slice(0, start).trimEnd().length,
    end,
    text: '',
  };
}
