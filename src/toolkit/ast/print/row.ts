import { startsLine } from '../../lines.js';
import { BLANK_LINE } from '../tree/comments.js';
import { outerSpan } from '../tree/grouping.js';
import type { Origin } from '../tree/origin.js';
import { type Cell, cellOf } from './cell.js';
import { spaceAfter } from './comments.js';
import type { ListShape } from './layout.js';
import type { Printer } from './printer.js';

/** A list as it stands in the source. */
export type Row = {
  readonly cells: readonly Cell[];
  /** Whether separators start their lines, as in a long union type. */
  readonly isSeparatorFirst: boolean;
};

export function rowOf(
  origins: readonly Origin[],
  { isTerminated, separators = '' }: ListShape,
): Row {
  const [first] = origins;

  if (!first?.parent) return { cells: [], isSeparatorFirst: false };

  const { document, parent } = first;
  const { source } = document;
  const accept = (offset: number, among: string) =>
    offset >= parent.start &&
    offset < parent.end &&
    among.includes(source[offset] ?? '.')
      ? offset
      : undefined;
  const following = separators
    ? origins.map((origin) =>
        accept(document.nextToken(outerSpan(origin)[1]), separators),
      )
    : [];
  const leading = /[|&]/.test(separators)
    ? accept(document.previousToken(outerSpan(first)[0]) - 1, separators)
    : undefined;
  const isSeparatorFirst =
    leading !== undefined ||
    (origins.length > 1 &&
      following[0] !== undefined &&
      startsLine(source, following[0]));
  let from = 0;

  const cells = origins.map((origin, index) => {
    let separator = isSeparatorFirst
      ? index === 0
        ? leading
        : following[index - 1]
      : following[index];

    // The semicolon that guards a line is kept like a separator.
    if (isTerminated && origin.start - 1 >= from && index > 0)
      separator = accept(origin.start - 1, ';');

    const cell = cellOf(origin, separator, [
      from,
      (isSeparatorFirst ? following[index] : undefined) ?? Infinity,
    ]);

    from = cell.end;

    return cell;
  });

  return { cells, isSeparatorFirst };
}

/** Comments that a blank line sets off from a removed item are not about it. */
export function detachedComments(
  printer: Printer,
  { notes, origin }: Cell,
): string {
  const detached = notes.slice(
    0,
    notes.findLastIndex(
      (note) => note.role === 'leading' && BLANK_LINE.test(spaceAfter(note)),
    ) + 1,
  );

  return detached
    .filter((note) => printer.comments.isOrphan(note))
    .map(
      (note) =>
        origin.document.source.slice(note.start, note.end) + spaceAfter(note),
    )
    .join('');
}
