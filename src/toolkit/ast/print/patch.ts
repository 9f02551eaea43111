// Patches a parsed node's text. The node is laid out as it was and as it is,
// and only what differs between the two layouts is changed in the source.
import { indentAt, type Splice, startsLine } from '../../lines.js';
import { isEdited } from '../tree/comments.js';
import { snapshot } from '../tree/expose.js';
import type { Node } from '../tree/node.js';
import { type Origin, originOf, type Place } from '../tree/origin.js';
import { alignTokens } from './align.js';
import { fillCell, rewriteComment, spliceRange } from './cell.js';
import { removal } from './comments.js';
import { generatePart, joinerFor, terminator } from './generate.js';
import { generateList } from './generate-list.js';
import type { Context, List, Part, Slot } from './layout.js';
import { layOut } from './layouts/index.js';
import { patchChildren } from './patch-children.js';
import { patchList } from './patch-list.js';
import type { Printer } from './printer.js';
import { detachedComments } from './row.js';
import { hasLineBreak, LINE_END, sliceOf } from './text.js';
import { type Located, locate, type Token, tokenize } from './tokens.js';

/** Gives text in place, or `undefined` where the old text is of no use. */
export function patch(
  printer: Printer,
  origin: Origin,
  node: Node,
  place: Place | undefined,
): string | undefined {
  const { style } = printer;

  const asParsed: Context['fields'] = (child) => {
    const childOrigin = originOf(child);

    return childOrigin ? snapshot(childOrigin) : child;
  };

  // Semicolons that stay need no look at the file's style, and those that are new get one later.
  const before = layOut(snapshot(origin), {
    fields: asParsed,
    origin,
    place: origin.place,
    semicolon: ';',
    style,
  });
  const after = layOut(node, {
    fields: (child) => child,
    origin,
    place,
    semicolon: ';',
    style,
  });
  const [oldWord, newWord] = [before, after].map(([first]) =>
    typeof first === 'object' && first.kind === 'word' ? first.text : undefined,
  );

  if (newWord !== undefined) {
    return newWord === oldWord
      ? sliceOf(origin.document, origin.start, origin.end)
      : newWord;
  }

  if (oldWord !== undefined) return undefined;

  // Mostly only children have changed, and the node's own tokens need not be found.
  const isSameShape =
    before.length === after.length &&
    before.every((part, index) => isSamePart(part, after[index]));
  const [oldTokens, newTokens] = [
    tokenize(before, isSameShape),
    tokenize(after, isSameShape),
  ];
  const located = locate(origin, oldTokens, isSameShape);

  return (
    located &&
    new Patch(printer, origin, place).apply(located, newTokens, isSameShape)
  );
}

function isSamePart(a: Part, b: Part | undefined): boolean {
  return typeof a === 'string' || typeof b !== 'object'
    ? a === b
    : a.kind === b.kind && (a as Slot).key === (b as Slot).key;
}

class Patch {
  readonly #origin: Origin;
  readonly #place: Place | undefined;
  readonly #printer: Printer;
  /** Edits to the headers and footers, which lie between the cells. */
  readonly #pinned: Splice[];
  readonly #join: (left: string, right: string) => string;

  constructor(printer: Printer, origin: Origin, place: Place | undefined) {
    this.#origin = origin;
    this.#place = place;
    this.#printer = printer;
    this.#join = joinerFor(origin.node);
    this.#pinned = (origin.children ?? []).flatMap(({ notes }) =>
      notes.flatMap((note) => {
        if (!note.isPinned) return [];
        if (!printer.comments.staysPinned(note)) return removal(note);

        return isEdited(note) ? rewriteComment(printer, note) : [];
      }),
    );
  }

  apply(
    before: readonly Located[],
    after: readonly Token[],
    isSameShape: boolean,
  ): string {
    const ids = (tokens: readonly Token[]) => tokens.map(({ id }) => id);
    const pairs = isSameShape
      ? before.map((_, index) => [index, index] as const)
      : alignTokens(ids(before), ids(after), (id) =>
          id.includes(' ') ? 20 : 1,
        );
    let [a, b] = [0, 0];
    let text = '';

    for (const [nextA, nextB] of [
      ...pairs,
      [before.length, after.length] as const,
    ]) {
      const [old, fresh] = [before[nextA], after[nextB]];
      const from = before[a - 1]?.end ?? this.#origin.start;
      const to = old?.start ?? this.#origin.end;

      text = this.#join(
        text,
        nextA === a && nextB === b
          ? this.#gap(from, to)
          : this.#exchange(
              from,
              to,
              before.slice(a, nextA),
              after.slice(b, nextB),
              old,
              fresh,
              text,
            ),
      );
      if (old && fresh)
        text = this.#join(text, this.#keep(old, fresh, before[nextA + 1]));
      [a, b] = [nextA + 1, nextB + 1];
    }

    return text;
  }

  #gap(start: number, end: number): string {
    const { document } = this.#origin;
    const edits = this.#pinned.filter(
      (splice) => splice.start < end && splice.end > start,
    );

    return edits.length > 0
      ? spliceRange(document.source, start, end, edits)
      : sliceOf(document, start, end);
  }

  #keep(
    { cell, end, row, start }: Located,
    { part }: Token,
    next: Located | undefined,
  ): string {
    const { source } = this.#origin.document;

    if (!part) return source.slice(start, end);

    const place = { key: part.key, owner: part.owner, parent: this.#place };

    if (row) {
      const { flow } = (part as List).shape;

      return (flow === 'jsx' || flow === 'text' ? patchChildren : patchList)(
        this.#printer,
        row,
        part as List,
        place,
      );
    }

    const { item } = part as Slot;
    const { lead, body, tail } = fillCell(this.#printer, cell!, item, place);
    const isOnItsOwnLine =
      next &&
      hasLineBreak(source.slice(end, this.#origin.document.nextToken(end)));

    return (
      this.#join(lead, body) +
      (isOnItsOwnLine ? '' : terminator(item, body, place)) +
      tail
    );
  }

  /** The text between two kept tokens, where some in between went or came. */
  #exchange(
    from: number,
    to: number,
    removed: readonly Located[],
    added: readonly Token[],
    oldNext: Located | undefined,
    newNext: Token | undefined,
    textSoFar: string,
  ): string {
    const origin = this.#origin;
    const printer = this.#printer;
    const { document } = origin;
    const { source } = document;
    const [first, last] = [removed[0], removed.at(-1)];
    const embed = (produce: () => string) =>
      printer.embed(origin, first?.start ?? from, produce);
    const hasComment = (gap: string) => /\/[/*]/.test(gap);
    const tidy = (gap: string) =>
      hasComment(gap) ? gap : gap.replace(/[,;|&]/g, '');

    let left = first ? tidy(this.#gap(from, first.start)) : '';
    let right = tidy(this.#gap(last?.end ?? from, to));

    // Comments among the removed tokens outlive them, unless they belong to a removed child.
    for (const [index, token] of removed.entries()) {
      const inner =
        index > 0 ? this.#gap(removed[index - 1]?.end ?? 0, token.start) : '';
      const detached = (token.row?.cells ?? [])
        .map((cell) => detachedComments(printer, cell))
        .join('');

      if (hasComment(inner)) left += inner;
      if (detached) left += `${detached.trimEnd()}${LINE_END}`;
    }

    const isFile = /^(Program|GlimmerTemplate)$/.test(origin.node.type);
    const onlyList =
      added.length === 1 && added[0]?.part?.kind === 'list'
        ? added[0].part
        : undefined;

    if (isFile && onlyList && !first && onlyList.shape.flow === 'lines') {
      const eol = printer.eolAt(source, to);
      const head = textSoFar + right;

      return (
        right +
        (/(^\uFEFF?|[\r\n])$/.test(head) ? '' : eol) +
        embed(() => generatePart(printer, onlyList, this.#place)) +
        eol
      );
    }

    // New items go behind the comments in their empty brackets.
    if (onlyList && !first && hasComment(right)) {
      const place = {
        key: onlyList.key,
        owner: onlyList.owner,
        parent: this.#place,
      };
      const text = embed(() =>
        generateList(printer, onlyList, place, hasLineBreak(right)),
      );

      return right.trimEnd() + (/^\s/.test(text) ? '' : ' ') + text;
    }

    const middle = embed(() =>
      added.reduce((text, { id, part, space }, index) => {
        const isEnd = id === ';' && !newNext && index === added.length - 1;
        const next = part
          ? generatePart(printer, part, this.#place)
          : isEnd
            ? printer.style.semicolon
            : id;

        return this.#join(
          text + (index > 0 && !text.endsWith('\n') ? space : ''),
          next,
        );
      }, ''),
    );

    const spaceOf = (token: Token | undefined) =>
      embed(() => token?.space ?? '');
    const isPadded = (token: Token | undefined) =>
      token?.part?.kind === 'list' &&
      token.part.shape.flow !== 'inline' &&
      token.part.shape.flow !== 'lines';

    if (hasComment(left)) {
      if (
        added.length === 0 &&
        /[\r\n][ \t]*$/.test(left) &&
        !hasComment(right)
      )
        return isFile ? left : left.trimEnd() + right;
    } else if (added.length === 0) {
      left = from === origin.start && isFile ? left : '';
    } else if (
      !first ||
      first.space !== added[0]?.space ||
      isPadded(first) ||
      isPadded(added[0])
    ) {
      left = from === origin.start && !first ? '' : spaceOf(added[0]);
    }

    if (hasComment(right) || (isFile && !oldNext))
      return this.#join(this.#join(left, middle), right);

    const keepsRight =
      oldNext?.space === newNext?.space &&
      !isPadded(last) &&
      !isPadded(added.at(-1));
    const isInsideBrackets =
      isPadded(oldNext) ||
      (added.length === 0 &&
        (last?.part as List | undefined)?.shape?.flow === 'tag' &&
        oldNext?.id === '/');

    if (!keepsRight && !isPadded(oldNext))
      right = /\n[ \t]*$/.test(middle) ? '' : spaceOf(newNext);
    if (isPadded(oldNext) && !isPadded(newNext)) right = spaceOf(newNext);
    if (
      isPadded(newNext) &&
      !isPadded(oldNext) &&
      (newNext?.part as List).shape.flow !== 'tag'
    )
      right = '';

    // What was first in the node leaves no space behind, and what followed a line break keeps it.
    if (from === origin.start && added.length === 0 && !left) right = '';
    else if (
      added.length === 0 &&
      first &&
      oldNext &&
      !isInsideBrackets &&
      right &&
      startsLine(source, first.start) &&
      !hasLineBreak(right) &&
      !first.row
    ) {
      right =
        printer.eolAt(source, first.start) + indentAt(source, first.start);
    }

    return this.#join(this.#join(left, middle), right);
  }
}
