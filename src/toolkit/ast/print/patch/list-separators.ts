import { insertAt, type Splice, startsLine } from '../../../lines.js';
import { isRest } from '../../syntax/kinds.js';
import type { ListPart, ListShape } from '../layout.js';
import type { PrintedItem } from '../types.js';
import type { ChildSpan } from './child-span.js';
import type { ListSpan } from './list-span.js';

/** The members of a type end in `;` or `,`, but a line break alone separates them too. */
export function isTypeMemberList({ separators = '' }: ListShape): boolean {
  return separators.startsWith(';');
}

/**
 * Gives each item of an edited list the separator that its new position calls
 * for, in the list's own style.
 */
export class ListSeparators {
  /** Whether the list has a trailing comma, or a `|` before its first item. */
  readonly #hasOuterSeparator: boolean;
  readonly #isLeading: boolean;
  readonly #list: ListPart;
  readonly #text: string;

  constructor(listSpan: ListSpan, list: ListPart) {
    const { children, hasLeadingSeparators } = listSpan;
    const outermost = hasLeadingSeparators ? children[0] : children.at(-1);

    this.#hasOuterSeparator = outermost?.separator !== undefined;
    this.#isLeading = hasLeadingSeparators;
    this.#list = list;
    this.#text = detectSeparator(listSpan, list.shape);
  }

  /** Adds or removes the separator in a child's span, for the item that is now at `index`. */
  editsFor(span: ChildSpan, index: number): Splice[] {
    const { origin, outer, separator } = span;
    const { items, shape } = this.#list;

    if (!shape.separators) {
      // The `;` of `;[a].map(f)` goes when that statement is replaced.
      const isStaleGuard =
        separator !== undefined && items[index] !== origin.node;

      return isStaleGuard
        ? [{ start: separator, end: separator + 1, text: '' }]
        : [];
    }

    if (separator !== undefined)
      return this.#isWanted(index) ? [] : [this.#remove(span, separator)];

    // A member of a type that did without one still can, unless it was the last.
    const isOptional =
      isTypeMemberList(shape) && origin !== origin.parent?.children?.at(-1);

    if (isOptional || !this.#isWanted(index)) return [];

    return [insertAt(this.#isLeading ? outer.start : outer.end, this.#text)];
  }

  /** Gives an inserted item its separator. */
  addTo(printed: PrintedItem, index: number): PrintedItem {
    if (!this.#isWanted(index)) return printed;

    return this.#isLeading
      ? { ...printed, before: printed.before + this.#text }
      : { ...printed, after: this.#text + printed.after };
  }

  #isWanted(index: number): boolean {
    const { items } = this.#list;

    if (this.#isLeading) return index > 0 || this.#hasOuterSeparator;

    return (
      index < items.length - 1 ||
      (this.#hasOuterSeparator && !isRest(items[index]))
    );
  }

  /** The whitespace between the separator and its node goes too, unless a comment stands there. */
  #remove({ origin, outer }: ChildSpan, separator: number): Splice {
    const start = this.#isLeading ? separator : outer.end;
    const end = this.#isLeading ? outer.start : separator + 1;
    const isAlone =
      origin.document.source.slice(start, end).trim().length === 1;

    return isAlone
      ? { start, end, text: '' }
      : { start: separator, end: separator + 1, text: '' };
  }
}

/** The list's first separator, with the space between it and its node. */
function detectSeparator(
  { children, hasLeadingSeparators }: ListSpan,
  shape: ListShape,
): string {
  if (!shape.separators) return '';

  const { source } = (children[0] as ChildSpan).origin.document;
  const sample = children.find(({ separator }) => separator !== undefined);

  if (sample?.separator === undefined) {
    if (
      isTypeMemberList(shape) &&
      children.every(({ start }) => startsLine(source, start))
    )
      return '';

    const sign = shape.separators.charAt(0);

    return sign === '|' || sign === '&' ? ` ${sign}` : sign;
  }

  const { outer, separator } = sample;

  if (hasLeadingSeparators)
    return /^.[ \t]{0,8}/.exec(source.slice(separator))?.[0] ?? '';

  const hasSpaceBefore = /^ +$/.test(source.slice(outer.end, separator));

  return (hasSpaceBefore ? ' ' : '') + source.charAt(separator);
}
