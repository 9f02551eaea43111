import { insertAt, type Splice, startsLine } from '../../lines.js';
import type { Cell } from './cell.js';
import type { Piece } from './generate.js';
import { isRest } from './generate-list.js';
import type { List } from './layout.js';
import type { Row } from './row.js';

/** Gives each item the separator that its new position calls for, in the row's style. */
export class Separators {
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
