import { BLANK_LINE } from '../tree/comments.js';
import type { Item, Node } from '../tree/node.js';
import type { Place } from '../tree/origin.js';
import { alignItems } from './align.js';
import { type Cell, fillCell } from './cell.js';
import { spaceBefore } from './comments.js';
import { Gaps } from './gaps.js';
import { embedPiece, type Piece } from './generate.js';
import { standsApart } from './generate-list.js';
import { continuesLine, isUnterminated } from './hazards.js';
import type { List } from './layout.js';
import type { Printer } from './printer.js';
import { detachedComments, type Row } from './row.js';
import { Separators } from './separators.js';
import { hasLineBreak, LINE_END } from './text.js';

type Entry = {
  /** The index of the cell that it fills, or -1. */
  readonly at: number;
  readonly cell: Cell | undefined;
  readonly item: Item;
  readonly piece: Piece;
};

/** The text from a row's first cell to its last, holding the list's present items. */
export function patchList(
  printer: Printer,
  row: Row,
  list: List,
  place: Place,
): string {
  const { cells } = row;
  const anchor = (cells[0] as Cell).origin;
  const { source } = anchor.document;
  const places = alignItems<Item>(
    cells.map(({ origin }) => origin.node),
    list.items,
  );
  const gaps = new Gaps(printer, row, list.shape);
  const separators = new Separators(row, list);
  let text = '';
  let next = 0;
  let previous: Entry | undefined;

  for (const [index, item] of list.items.entries()) {
    const at = places[index] ?? -1;
    const cell = cells[at];
    const near = cell ? at : Math.max(next - 1, 0);
    const position = (cells[near] as Cell).origin.start;
    let gap = cell ? gaps.before(at, next) : gaps.usual(near);

    const piece = cell
      ? fillCell(printer, cell, item, place, separators.edit(cell, index))
      : separators.add(
          embedPiece(
            printer,
            anchor,
            position,
            /[\r\n]([ \t]*)$/.exec(gap)?.[1],
            item,
            place,
          ),
          index,
        );
    const entry = { at, cell, item, piece };

    if (previous) {
      const isNewGap =
        at <= 0 ||
        (previous.at < 0 && standsApart(previous.item, previous.piece.body));

      if (gap === '' && previous.at !== at - 1 && !list.shape.separators)
        gap = ' ';

      if (
        isNewGap &&
        hasLineBreak(gap) &&
        !BLANK_LINE.test(gap) &&
        gaps.wantsBlankLine(previous, entry)
      ) {
        gap = printer.eolAt(source, position) + gap;
      }

      if (!meetAsBefore(previous, entry)) keepApart(list, previous, gap, piece);
      text += join(previous.piece) + gap;
    }

    for (; next < at; next++)
      text += detachedComments(printer, cells[next] as Cell);
    if (cell) next++;
    previous = entry;
  }

  const rest = cells.slice(next).map((cell) => {
    const kept = detachedComments(printer, cell).trimEnd();

    return (
      kept &&
      (spaceBefore(source, cell.start) || gaps.usual(0)) + kept + LINE_END
    );
  });

  return text + (previous ? join(previous.piece) : '') + rest.join('');
}

function join({ lead, body, tail }: Piece): string {
  return lead + body + tail;
}

/** Where two neighbours meet as they did in the source, the parser has already told them apart. */
function meetAsBefore(left: Entry, right: Entry): boolean {
  return (
    left.at === right.at - 1 &&
    left.cell?.origin.node === left.item &&
    right.cell?.origin.node === right.item &&
    left.piece.body.at(-1) === left.cell.origin.text.at(-1) &&
    right.piece.body[0] === right.cell.origin.text[0]
  );
}

/** Adds the semicolon without which two statements or members would be read as one. */
function keepApart(
  { owner, shape }: List,
  { item, piece: left }: Entry,
  gap: string,
  right: Piece,
): void {
  if (shape.separators?.startsWith(';')) {
    // A bare name would make a method of the call signature below it.
    if (
      !/^[;,]/.test(left.tail) &&
      /^[(<]/.test(right.body) &&
      !/:/.test(left.body) &&
      (item as Node).type === 'TSPropertySignature'
    )
      left.body += ';';
  } else if (
    shape.isTerminated &&
    isUnterminated(item, left.body) &&
    !right.lead.endsWith(';')
  ) {
    const isOnOneLine =
      !hasLineBreak(left.tail + gap + right.lead) &&
      !left.tail.includes(LINE_END);

    if (isOnOneLine) left.body += ';';
    else if (continuesLine(right.body, owner.type === 'ClassBody'))
      right.lead += ';';
  }
}
