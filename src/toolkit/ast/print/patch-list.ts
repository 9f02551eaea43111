import { indentAt, insertAt, type Splice, startsLine } from '../../lines.js';
import { BLANK_LINE } from '../tree/comments.js';
import { outerSpan } from '../tree/grouping.js';
import type { Item, Node } from '../tree/node.js';
import type { Origin, Place } from '../tree/origin.js';
import { alignItems } from './align.js';
import { type Cell, cellOf, fillCell } from './cell.js';
import { spaceAfter, spaceBefore } from './comments.js';
import { generatePiece, type Piece } from './generate.js';
import { isRest, lineBreaksBefore, standsApart } from './generate-list.js';
import { continuesLine, isUnterminated } from './hazards.js';
import type { List, ListShape } from './layout.js';
import type { Printer } from './printer.js';
import { countLineBreaks, hasLineBreak, LINE_END } from './text.js';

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

/** The text from a row's first cell to its last, holding the list's present items. */
export function patchList(
  printer: Printer,
  row: Row,
  list: List,
  place: Place,
): string {
  const { cells } = row;
  const { items, shape } = list;
  const anchor = (cells[0] as Cell).origin;
  const { source } = anchor.document;
  const places = alignItems<Item>(
    cells.map(({ origin }) => origin.node),
    items,
  );
  const gaps = cells.map((cell, index) =>
    index > 0 ? source.slice(cells[index - 1]?.end, cell.start) : undefined,
  );
  const separators = new Separators(row, list);
  let text = '';
  let next = 0;
  let previous:
    { index: number; item: Item; piece: Piece; isSame: boolean } | undefined;

  /** The space that new items get: that of the nearest cell, without blank lines. */
  function usualGap(near: number): string {
    const cell = cells[Math.min(near, cells.length - 1)] as Cell;
    const isOnOwnLine =
      (startsLine(source, cell.start) &&
        (shape.flow !== 'inline' ||
          cell.start > (anchor.parent?.start ?? 0) ||
          hasLineBreak(gaps[1] ?? ''))) ||
      (shape.flow === 'lines' && shape.isTerminated) ||
      (row.isSeparatorFirst && cells.length > 1);
    const model = row.isSeparatorFirst ? (cells.at(-1) as Cell) : cell;

    if (isOnOwnLine)
      return printer.eolAt(source, cell.start) + indentAt(source, model.start);

    return shape.separators && (gaps[near] ?? gaps[1]) === '' ? '' : ' ';
  }

  for (const [index, item] of items.entries()) {
    const at = places[index] ?? -1;
    const cell = cells[at];
    const removed = cell ? cells.slice(next, at) : [];
    const near = Math.max(next - 1, 0);
    let gap = usualGap(cell ? at : near);

    // Of the gaps around removed items, the widest stays.
    if (cell && at > 0) {
      const candidates = gaps
        .slice(Math.max(next, 1), at + 1)
        .map((space = '') =>
          /\S/.test(space) && removed.length > 0 ? gap : space,
        );

      gap = candidates.reduceRight((best, space) =>
        countLineBreaks(space) > countLineBreaks(best) ? space : best,
      );
      if (gap === '' && previous?.index !== at - 1 && !shape.separators)
        gap = ' ';
    }

    const space = hasLineBreak(gap)
      ? gap.slice(Math.max(gap.lastIndexOf('\n'), gap.lastIndexOf('\r')) + 1)
      : undefined;
    const position = (cell ?? (cells[near] as Cell)).origin.start;
    const piece = cell
      ? fillCell(printer, cell, item, place, separators.edit(cell, index))
      : separators.add(
          embedPiece(printer, anchor, position, space, item, place),
          index,
        );

    if (
      previous &&
      hasLineBreak(gap) &&
      !BLANK_LINE.test(gap) &&
      (!cell ||
        at === 0 ||
        (previous.index < 0 && standsApart(previous.item, previous.piece.body)))
    ) {
      if (wantsBlankLine(list, gaps, previous, item, piece))
        gap = printer.eolAt(source, position) + gap;
    }

    const isSame = cell?.origin.node === item;

    // Where two neighbours meet as they did in the source, the parser has already told them apart.
    const meetsAsBefore =
      previous?.index === at - 1 &&
      previous.piece.body.at(-1) === cells[at - 1]?.origin.text.at(-1) &&
      previous.isSame &&
      isSame &&
      piece.body[0] === source[cell.origin.start];

    if (previous && shape.isTerminated && !meetsAsBefore) {
      keepApart(list, previous, gap, piece);
    }

    const kept = removed
      .map((gone) => detachedComments(printer, gone))
      .join('');

    text += (previous ? join(previous.piece) + gap : '') + kept;
    previous = { index: at, isSame, item, piece };
    if (cell) next = at + 1;
  }

  const rest = cells.slice(next).map((cell) => {
    const kept = detachedComments(printer, cell).trimEnd();

    return (
      kept && (spaceBefore(source, cell.start) || usualGap(0)) + kept + LINE_END
    );
  });

  return text + (previous ? join(previous.piece) : '') + rest.join('');
}

function join({ lead, body, tail }: Piece): string {
  return lead + body + tail;
}

export function embedPiece(
  printer: Printer,
  anchor: Origin,
  offset: number,
  space: string | undefined,
  item: Item,
  place: Place,
): Piece {
  let piece: Piece = { lead: '', body: '', tail: '' };
  const embed = (produce: () => string) =>
    printer.embed(anchor, offset, produce, space);
  const body = embed(() => (piece = generatePiece(printer, item, place)).body);

  return { lead: embed(() => piece.lead), body, tail: embed(() => piece.tail) };
}

function wantsBlankLine(
  { shape }: List,
  gaps: readonly (string | undefined)[],
  previous: { item: Item; piece: Piece },
  item: Item,
  { body }: Piece,
): boolean {
  if (
    [previous.item, item].every(
      (statement) => (statement as Node).type === 'ImportDeclaration',
    )
  )
    return false;
  if (lineBreaksBefore(item) > 1) return true;
  if (
    gaps.length > 2 &&
    gaps.slice(1).every((gap) => BLANK_LINE.test(gap ?? ''))
  )
    return true;

  const isDense =
    gaps.length > 1 &&
    !gaps.some((gap) => BLANK_LINE.test(gap ?? '')) &&
    !hasLineBreak(body + previous.piece.body);

  return (
    Boolean(shape.isTerminated) &&
    !isDense &&
    (standsApart(item, body) || standsApart(previous.item, previous.piece.body))
  );
}

/** Adds the semicolon without which two statements would be read as one. */
function keepApart(
  { owner }: List,
  previous: { item: Item; piece: Piece },
  gap: string,
  piece: Piece,
): void {
  if (
    !isUnterminated(previous.item, previous.piece.body) ||
    piece.lead.endsWith(';')
  )
    return;

  if (
    !hasLineBreak(previous.piece.tail + gap + piece.lead) &&
    !previous.piece.tail.includes(LINE_END)
  )
    previous.piece.body += ';';
  else if (continuesLine(piece.body, owner.type === 'ClassBody'))
    piece.lead += ';';
}

/** Gives each item the separator that its new position calls for, in the row's style. */
class Separators {
  readonly #hasOuter: boolean;
  readonly #isFirst: boolean;
  readonly #list: List;
  readonly #source: string;
  readonly #text: string;

  constructor({ cells, isSeparatorFirst }: Row, list: List) {
    const { separators = '' } = list.shape;
    const { source } = (cells[0] as Cell).origin.document;
    const sample = separators
      ? cells.find(({ separator }) => separator !== undefined)
      : undefined;
    const at = sample?.separator ?? 0;
    const isSpread = cells.every(({ start }) => startsLine(source, start));

    if (!sample) {
      // Members of a type may be kept apart by line breaks alone.
      const needsNone = separators.startsWith(';') && isSpread;

      this.#text = needsNone
        ? ''
        : separators.slice(0, 1).replace(/[|&]/, ' $&');
    } else if (isSeparatorFirst) {
      this.#text = /^.[ \t]*/.exec(source.slice(at, at + 9))?.[0] ?? '';
    } else {
      this.#text =
        (/^ +$/.test(source.slice(sample.outer[1], at)) ? ' ' : '') +
        source.charAt(at);
    }

    this.#hasOuter =
      cells.at(isSeparatorFirst ? 0 : -1)?.separator !== undefined;
    this.#isFirst = isSeparatorFirst;
    this.#list = list;
    this.#source = source;
  }

  #isWanted(index: number): boolean {
    const { items } = this.#list;

    if (this.#isFirst) return index > 0 || this.#hasOuter;

    return (
      index < items.length - 1 || (this.#hasOuter && !isRest(items[index]))
    );
  }

  edit({ origin, outer, separator }: Cell, index: number): Splice[] {
    const { items, shape } = this.#list;

    if (!shape.separators) {
      const isStaleGuard =
        separator !== undefined && items[index] !== origin.node;

      return isStaleGuard
        ? [{ start: separator, end: separator + 1, text: '' }]
        : [];
    }

    const isWanted = this.#isWanted(index);

    if (separator === undefined) {
      // A member of a type that had none needs none, unless it was the last.
      const siblings = origin.parent?.children ?? [];
      const isOptional =
        shape.separators.startsWith(';') && origin !== siblings.at(-1);

      return isWanted && !isOptional
        ? [insertAt(outer[this.#isFirst ? 0 : 1], this.#text)]
        : [];
    }

    if (isWanted) return [];

    const [start, end] = this.#isFirst
      ? [separator, outer[0]]
      : [outer[1], separator + 1];
    const isAlone = this.#source.slice(start, end).trim().length === 1;

    return [
      isAlone
        ? { start, end, text: '' }
        : { start: separator, end: separator + 1, text: '' },
    ];
  }

  add(piece: Piece, index: number): Piece {
    if (!this.#isWanted(index)) return piece;

    return this.#isFirst
      ? { ...piece, lead: piece.lead + this.#text }
      : { ...piece, tail: this.#text + piece.tail };
  }
}
