import { indentAt, startsLine } from '../../lines.js';
import { BLANK_LINE } from '../tree/comments.js';
import type { Item, Node } from '../tree/node.js';
import type { Cell } from './cell.js';
import { lineBreaksBefore, standsApart } from './generate-list.js';
import type { ListShape } from './layout.js';
import type { Printer } from './printer.js';
import type { Row } from './row.js';
import { countLineBreaks, hasLineBreak } from './text.js';

export type Printed = {
  readonly item: Item;
  readonly piece: { readonly body: string };
};

/** The space between a row's cells, and what follows from it for new items. */
export class Gaps {
  /** Before each cell but the first. */
  readonly #gaps: readonly string[];
  readonly #printer: Printer;
  readonly #row: Row;
  readonly #shape: ListShape;
  readonly #source: string;

  constructor(printer: Printer, row: Row, shape: ListShape) {
    const { cells } = row;
    const { source } = (cells[0] as Cell).origin.document;

    this.#gaps = cells
      .slice(1)
      .map((cell, index) => source.slice(cells[index]?.end, cell.start));
    this.#printer = printer;
    this.#row = row;
    this.#shape = shape;
    this.#source = source;
  }

  /** What a new item gets near a cell: that cell's space, without blank lines. */
  usual(index: number): string {
    const { cells, isSeparatorFirst } = this.#row;
    const { flow, isTerminated, separators } = this.#shape;
    const source = this.#source;
    const { origin, start } = cells[index] as Cell;

    // A list that opens its node starts a line whenever the node does.
    const isBrokenList =
      flow === 'lines' ||
      start > (origin.parent?.start ?? 0) ||
      hasLineBreak(this.#gaps[0] ?? '');

    if (
      (startsLine(source, start) && isBrokenList) ||
      (flow === 'lines' && isTerminated) ||
      (isSeparatorFirst && cells.length > 1)
    ) {
      return (
        this.#printer.eolAt(source, start) +
        indentAt(
          source,
          isSeparatorFirst ? (cells.at(-1) as Cell).start : start,
        )
      );
    }

    return separators && (this.#gaps[index - 1] ?? this.#gaps[0]) === ''
      ? ''
      : ' ';
  }

  /** What stays before a cell when those from `firstRemoved` up to it are gone: the widest of their gaps. */
  before(index: number, firstRemoved: number): string {
    const candidates = this.#gaps
      .slice(Math.max(firstRemoved - 1, 0), index)
      .map((gap) =>
        firstRemoved < index && /\S/.test(gap) ? this.usual(index) : gap,
      );

    if (candidates.length === 0) return this.usual(index);

    return candidates.reduceRight((widest, gap) =>
      countLineBreaks(gap) > countLineBreaks(widest) ? gap : widest,
    );
  }

  /** Whether a blank line belongs between two items that were no neighbours before. */
  wantsBlankLine(previous: Printed, next: Printed): boolean {
    const pair = [previous, next];
    const blank = this.#gaps.filter((gap) => BLANK_LINE.test(gap)).length;

    if (pair.every(({ item }) => (item as Node).type === 'ImportDeclaration'))
      return false;
    if (
      lineBreaksBefore(next.item) > 1 ||
      (blank > 1 && blank === this.#gaps.length)
    )
      return true;

    const isDense =
      this.#gaps.length > 0 &&
      blank === 0 &&
      !pair.some(({ piece }) => hasLineBreak(piece.body));

    return (
      Boolean(this.#shape.isTerminated) &&
      !isDense &&
      pair.some(({ item, piece }) => standsApart(item, piece.body))
    );
  }
}
