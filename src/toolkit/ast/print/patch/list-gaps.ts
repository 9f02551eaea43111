import { indentAt, startsLine } from '../../../lines.js';
import { BLANK_LINE } from '../../syntax/comments.js';
import type { Item, Node } from '../../syntax/node.js';
import {
  endsParagraph,
  lineBreaksBefore,
  wantsBlankLinesAround,
} from '../blank-lines.js';
import type { ListShape } from '../layout.js';
import { countLineBreaks, hasLineBreak } from '../text.js';
import type { PrintedItem, Printer } from '../types.js';
import type { ChildSpan } from './child-span.js';
import type { ListSpan } from './list-span.js';

type Neighbour = { readonly item: Item; readonly printed: PrintedItem };

/** The whitespace between the items of a parsed list, and what new items should get to match it. */
export class ListGaps {
  /** The source after each child but the last. */
  readonly #gaps: readonly string[];
  readonly #listSpan: ListSpan;
  readonly #printer: Printer;
  readonly #shape: ListShape;
  readonly #source: string;

  constructor(printer: Printer, listSpan: ListSpan, shape: ListShape) {
    const { children } = listSpan;
    const { source } = (children[0] as ChildSpan).origin.document;

    this.#gaps = children
      .slice(1)
      .map((child, index) => source.slice(children[index]?.end, child.start));
    this.#listSpan = listSpan;
    this.#printer = printer;
    this.#shape = shape;
    this.#source = source;
  }

  /**
   * The gap before a new item next to the child at `index`: like that child's,
   * but never a blank line.
   */
  forNewItem(index: number): string {
    const { children, hasLeadingSeparators } = this.#listSpan;
    const child = children[index] as ChildSpan;

    if (this.#isOnePerLine(child)) {
      // With leading separators, the first item may be indented differently from the rest.
      const model = hasLeadingSeparators
        ? (children.at(-1) as ChildSpan)
        : child;

      return (
        this.#printer.eolAt(this.#source, child.start) +
        indentAt(this.#source, model.start)
      );
    }

    const nearestGap = this.#gaps[index - 1] ?? this.#gaps[0];

    return this.#shape.separators && nearestGap === '' ? '' : ' ';
  }

  /**
   * The gap before the child at `index`. If those from `firstRemoved` up to it
   * are gone, the tallest of their gaps stays.
   */
  beforeChild(index: number, firstRemoved: number): string {
    const hasRemovals = firstRemoved < index;
    const candidates = this.#gaps
      .slice(Math.max(firstRemoved - 1, 0), index)
      .map((gap) =>
        hasRemovals && /\S/.test(gap) ? this.forNewItem(index) : gap,
      );

    if (candidates.length === 0) return this.forNewItem(index);

    return candidates.reduceRight((tallest, gap) =>
      countLineBreaks(gap) > countLineBreaks(tallest) ? gap : tallest,
    );
  }

  /** Whether a blank line belongs between two items that were not neighbours before. */
  wantsBlankLine(previous: Neighbour, next: Neighbour): boolean {
    const pair = [previous, next];

    if (pair.every(({ item }) => (item as Node).type === 'ImportDeclaration'))
      return false;

    if (endsParagraph.has(previous.item as Node)) return true;

    const blankLines = this.#gaps.filter((gap) => BLANK_LINE.test(gap)).length;
    const isSpacedThroughout =
      blankLines > 1 && blankLines === this.#gaps.length;

    if (isSpacedThroughout || lineBreaksBefore(next.item) > 1) return true;
    if (!this.#shape.isStatementList) return false;

    const isDense = this.#gaps.length > 0 && blankLines === 0;

    if (isDense && !pair.some(({ printed }) => hasLineBreak(printed.body)))
      return false;

    return pair.some(({ item, printed }) =>
      wantsBlankLinesAround(item, printed.body),
    );
  }

  #isOnePerLine({ origin, start }: ChildSpan): boolean {
    const { children, hasLeadingSeparators } = this.#listSpan;
    const { arrangement, isStatementList } = this.#shape;

    if (arrangement === 'lines' && isStatementList) return true;
    if (hasLeadingSeparators && children.length > 1) return true;
    if (!startsLine(this.#source, start)) return false;

    // The first item of `a, b;` starts a line only because its parent does. A hash is no more than its pairs.
    const { parent } = origin;
    const owner = parent?.node.type === 'GlimmerHash' ? parent.parent : parent;
    const startsParent = start <= (owner?.start ?? 0);

    return (
      arrangement === 'lines' ||
      !startsParent ||
      hasLineBreak(this.#gaps[0] ?? '')
    );
  }
}
