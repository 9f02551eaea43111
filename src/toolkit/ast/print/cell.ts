import { applySplices, indentAt, insertAt, type Splice } from '../../lines.js';
import { isBlockComment, isEdited, roleOf } from '../tree/comments.js';
import { type Grouping, groupingOf, outerSpan } from '../tree/grouping.js';
import { type Item, type Node } from '../tree/node.js';
import type { Note, Origin, Place } from '../tree/origin.js';
import {
  printComment,
  printLeading,
  printTrailing,
  removal,
} from './comments.js';
import { commentsAt, inBraces, onOwnLines, type Piece } from './generate.js';
import { breaksAfterKeyword, isAmbiguousStart } from './hazards.js';
import { textKind } from './layouts/literals.js';
import { needsParentheses } from './parentheses.js';
import type { Printer } from './printer.js';
import { dedent, LINE_END } from './text.js';

/** A child's stretch of source: the node, its parentheses and comments, and its separator in a list. */
export type Cell = {
  readonly grouping: Grouping;
  readonly notes: readonly Note[];
  readonly origin: Origin;
  /** The node with its parentheses. */
  readonly outer: readonly [number, number];
  readonly separator: number | undefined;
  readonly start: number;
  readonly end: number;
};

/** @param within Comments beyond these offsets stay out of the cell, and so in place. */
export function cellOf(
  origin: Origin,
  separator?: number,
  within = [0, Infinity],
): Cell {
  const { document } = origin;
  const grouping = groupingOf(origin);
  const outer = outerSpan(origin, grouping);
  const [from = 0, to = Infinity] = within;
  const start = Math.min(outer[0], separator ?? Infinity);
  const end = Math.max(outer[1], (separator ?? -1) + 1);

  // A comment beyond a token of the parent is not the cell's to move.
  const notes = origin.notes.filter(
    (note) =>
      note.role !== 'dangling' &&
      !note.isPinned &&
      note.start >= from &&
      note.end <= to &&
      (note.role === 'leading'
        ? document.nextToken(note.end) >= start
        : document.nextToken(end) >= note.start),
  );

  return {
    grouping,
    notes,
    origin,
    outer,
    separator,
    start: Math.min(start, notes[0]?.start ?? start),
    end: Math.max(end, notes.at(-1)?.end ?? end),
  };
}

export function rewriteComment(printer: Printer, note: Note): Splice {
  const text = printer.embed(note.owner, note.start, () =>
    printComment(note.comment),
  );

  return {
    start: note.start,
    end: note.end,
    text: text + (isBlockComment(note.comment) ? '' : LINE_END),
  };
}

/**
 * The cell's text with `item` in it.
 *
 * @param extra Edits to the cell's separator.
 */
export function fillCell(
  printer: Printer,
  cell: Cell,
  item: Item,
  place: Place,
  extra: readonly Splice[] = [],
): Piece {
  const { grouping, origin, outer } = cell;
  const { source } = origin.document;
  const isSame = item === origin.node;
  const hasParentheses = grouping.opens.length > 0;
  const produce = () => printer.inPlace(origin, item, place);
  const before: Splice[] = [];
  const after: Splice[] = [];
  const add = (splice: Splice) =>
    (splice.start < origin.start ||
    (splice.start === origin.start && origin.end > origin.start)
      ? before
      : after
    ).push(splice);

  let body = hasParentheses
    ? produce()
    : printer.unambiguous(item, place, produce);

  const isChild = textKind(place) === 'child';
  const isNeeded = !isChild && printer.needsParentheses(item, place);
  const wasNeeded = () =>
    needsParentheses(origin.fields ?? origin.node, origin.place);

  if (!hasParentheses) {
    // The rules err on the safe side, and the parser has already judged this text.
    if (isNeeded && !(isSame && wasNeeded())) body = `(${body})`;
  } else if (!isNeeded && isPlainPair(cell)) {
    const hasLostReason = isAmbiguousStart(origin.fields ?? origin.node)
      ? !isSame && isAtom(item, body)
      : wasNeeded();

    if (hasLostReason && !/^(\{|function\b|class\b|async\b)/.test(body)) {
      before.push({ start: outer[0], end: origin.start, text: '' });
      after.push({ start: origin.end, end: outer[1], text: '' });
    }
  }

  extra.forEach(add);

  const wanted = commentsAt(printer, item, place);
  const kept = new Map<Node, Note>();

  for (const note of cell.notes) {
    const stays = wanted.includes(note.comment)
      ? roleOf(note.comment) === note.role
      : !isSame && printer.comments.isOrphan(note);

    if (stays) kept.set(note.comment, note);
    if (!stays) add(removal(note));
    else if (isEdited(note)) add(rewriteComment(printer, note));
  }

  // Those of the node's own comments that lie outside its cell have not moved.
  const added = wanted.filter(
    (comment) =>
      !kept.has(comment) &&
      !(
        isSame &&
        origin.notes.some(
          (note) =>
            note.comment === comment &&
            !note.isPinned &&
            !cell.notes.includes(note),
        )
      ),
  );
  let lead = '';
  let tail = '';

  for (const comment of added) {
    const next = wanted
      .slice(wanted.indexOf(comment))
      .map((later) => kept.get(later))
      .find((note) => note?.role === 'leading');

    if (roleOf(comment) === 'trailing') {
      tail += isChild ? inBraces([comment]) : printTrailing([comment]);
    } else if (next) {
      before.push(
        insertAt(
          next.start,
          printer.embed(origin, next.start, () =>
            printLeading([comment], item, printer.style),
          ),
        ),
      );
    } else {
      lead += isChild
        ? inBraces([comment])
        : printLeading([comment], item, printer.style);
    }
  }

  if (!hasParentheses && breaksAfterKeyword(place, lead + body)) {
    const relative = lead + dedent(body, indentAt(source, origin.start));

    body = printer.embed(origin, origin.start, () =>
      onOwnLines(printer, relative),
    );
  } else if (lead) {
    before.push(
      insertAt(
        origin.start,
        printer.embed(origin, origin.start, () => lead),
      ),
    );
  }

  const last = cell.notes.at(-1);
  const endsInLineComment =
    last?.end === cell.end &&
    kept.has(last.comment) &&
    !isBlockComment(last.comment);

  if (tail && endsInLineComment && !tail.startsWith('\n'))
    tail = `\n${tail.replace(' ', '')}`;

  return {
    lead: spliceRange(source, cell.start, origin.start, before),
    body,
    tail:
      spliceRange(source, origin.end, cell.end, after) +
      (endsInLineComment ? LINE_END : '') +
      (tail && printer.embed(origin, origin.start, () => tail)),
  };
}

/** One pair of parentheses on one line, with no comment inside. */
function isPlainPair({ grouping, origin, outer }: Cell): boolean {
  const { source } = origin.document;

  return (
    grouping.opens.length === 1 &&
    /^\( *\)$/.test(
      source.slice(outer[0], origin.start) + source.slice(origin.end, outer[1]),
    )
  );
}

/** Whether text is safe at the start of a statement, whatever follows. */
function isAtom(item: Item, body: string): boolean {
  return !isAmbiguousStart(item) && /^[\w$]/.test(body);
}

/** Applies splices to a stretch of text. Where two overlap, the second starts after the first. */
export function spliceRange(
  source: string,
  start: number,
  end: number,
  splices: readonly Splice[],
): string {
  if (splices.length === 0) return source.slice(start, end);

  let offset = start;

  const ordered = splices
    .toSorted((a, b) => a.start - b.start || a.end - b.end)
    .map((splice) => {
      const from = Math.min(Math.max(splice.start, offset), end);

      offset = Math.min(Math.max(splice.end, from), end);

      return { start: from - start, end: offset - start, text: splice.text };
    });

  return applySplices(source.slice(start, end), ordered);
}
