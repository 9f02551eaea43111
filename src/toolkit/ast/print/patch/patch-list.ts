import { BLANK_LINE } from '../../syntax/comments.js';
import type { Item, Node } from '../../syntax/node.js';
import type { Origin, ParentLink } from '../../syntax/origin.js';
import { continuesPreviousLine, isUnterminated } from '../asi-hazards.js';
import { wantsBlankLinesAround } from '../blank-lines.js';
import { generateItemAt, joinPrinted } from '../generate/generate-item.js';
import type { ListPart } from '../layout.js';
import {
  hasLineBreak,
  LINE_END,
  whitespaceBefore,
  withoutLeadingComments,
} from '../text.js';
import type { PrintedItem, Printer } from '../types.js';
import { assignSpans } from './assign-spans.js';
import type { ChildSpan } from './child-span.js';
import { detachedComments } from './comment-edits.js';
import { ListGaps } from './list-gaps.js';
import { isTypeMemberList, ListSeparators } from './list-separators.js';
import type { ListSpan } from './list-span.js';
import { patchChild } from './patch-child.js';

/** An item of the edited list. */
type Entry = {
  readonly item: Item;
  readonly printed: PrintedItem;
  /** The span that it is printed in, and that span's index. An inserted item has none, and -1. */
  readonly span: ChildSpan | undefined;
  readonly spanIndex: number;
  /** The parsed item that it takes its indentation and line ending from. */
  readonly anchor: Origin;
  /** The whitespace before it. */
  readonly gap: string;
  /** Comments that outlive the removed items just before it. */
  readonly detached: string;
};

/** The text from a list's first item to its last, holding the items that it has now. */
export function patchList(
  printer: Printer,
  listSpan: ListSpan,
  list: ListPart,
  link: ParentLink,
): string {
  const gaps = new ListGaps(printer, listSpan, list.shape);
  const entries = printEntries(printer, listSpan, list, link, gaps);
  const lastKeptIndex = entries.findLast(({ span }) => span)?.spanIndex ?? -1;
  let text = '';

  for (const [index, entry] of entries.entries()) {
    const next = entries[index + 1];
    const gap = next ? gapBetween(printer, list, gaps, entry, next) : '';

    if (next && !meetAsBefore(entry, next))
      addProtectiveSemicolon(list, entry, gap, next);
    text += entry.detached + joinPrinted(entry.printed) + gap;
  }

  for (const removed of listSpan.children.slice(lastKeptIndex + 1)) {
    const comments = detachedComments(printer, removed).trimEnd();

    if (!comments) continue;

    const gap =
      whitespaceBefore(removed.origin.document.source, removed.start) ||
      gaps.forNewItem(0);

    text += gap + comments + LINE_END;
  }

  return text;
}

/** Patches each item that has a span into it, and generates the others. */
function printEntries(
  printer: Printer,
  listSpan: ListSpan,
  list: ListPart,
  link: ParentLink,
  gaps: ListGaps,
): Entry[] {
  const { children } = listSpan;
  const spanIndices = assignSpans(children, list.items);
  const separators = new ListSeparators(listSpan, list);
  const entries: Entry[] = [];
  let nextSpanIndex = 0;

  for (const [index, item] of list.items.entries()) {
    const spanIndex = spanIndices[index] ?? -1;
    const span = children[spanIndex];
    const nearestIndex = span ? spanIndex : Math.max(nextSpanIndex - 1, 0);
    const anchor = (children[nearestIndex] as ChildSpan).origin;

    if (span) {
      const gap = gaps.beforeChild(spanIndex, nextSpanIndex);
      const printed = patchChild(
        printer,
        span,
        item,
        link,
        separators.editsFor(span, index),
      );
      const removed = children.slice(nextSpanIndex, spanIndex);
      const detached = removed
        .map((child) => detachedComments(printer, child))
        .join('');

      entries.push({ anchor, detached, gap, item, printed, span, spanIndex });
      nextSpanIndex = spanIndex + 1;
    } else {
      const gap = gaps.forNewItem(nearestIndex);
      const indentation = /[\r\n]([ \t]*)$/.exec(gap)?.[1];
      const generated = generateItemAt(printer, item, link, {
        anchor,
        indentation,
        offset: anchor.start,
      });
      const printed = separators.addTo(generated, index);

      entries.push({
        anchor,
        detached: '',
        gap,
        item,
        printed,
        span,
        spanIndex,
      });
    }
  }

  return entries;
}

function gapBetween(
  printer: Printer,
  { shape }: ListPart,
  gaps: ListGaps,
  previous: Entry,
  next: Entry,
): string {
  const { anchor, gap } = next;
  const wereNeighbours = previous.spanIndex === next.spanIndex - 1;

  if (gap === '' && !wereNeighbours && !shape.separators) return ' ';

  // A gap from the source is left alone, unless an inserted item above it wants a blank line.
  const mayChange =
    next.spanIndex <= 0 ||
    (!previous.span &&
      wantsBlankLinesAround(previous.item, previous.printed.body));
  const addsBlankLine =
    mayChange &&
    hasLineBreak(gap) &&
    !BLANK_LINE.test(gap) &&
    gaps.wantsBlankLine(previous, next);

  return addsBlankLine
    ? printer.eolAt(anchor.document.source, anchor.start) + gap
    : gap;
}

/** Where two neighbours meet as they did in the source, the parser has already told them apart. */
function meetAsBefore(left: Entry, right: Entry): boolean {
  return (
    left.spanIndex === right.spanIndex - 1 &&
    left.span?.origin.node === left.item &&
    right.span?.origin.node === right.item &&
    left.printed.body.at(-1) === left.span.origin.text.at(-1) &&
    right.printed.body[0] === right.span.origin.text[0]
  );
}

/** Adds the semicolon without which two statements or members would be read as one. */
function addProtectiveSemicolon(
  { owner, shape }: ListPart,
  { item, printed: left }: Entry,
  gap: string,
  { printed: right }: Entry,
): void {
  const isOnOneLine =
    !hasLineBreak(left.after + gap + right.before) &&
    !left.after.includes(LINE_END);

  if (isTypeMemberList(shape)) {
    // A bare `name` above the call signature `(): T` would be read as the method `name(): T`.
    const becomesMethod =
      (item as Node).type === 'TSPropertySignature' &&
      !left.body.includes(':') &&
      /^[(<]/.test(right.body);
    const isSeparated = [left.after, right.before].some((text) =>
      /^[;,]/.test(withoutLeadingComments(text.trimStart())),
    );

    if ((isOnOneLine || becomesMethod) && !isSeparated) left.body += ';';

    return;
  }

  if (
    !(shape.isStatementList || owner.type === 'SwitchStatement') ||
    !isUnterminated(item, left.body) ||
    right.before.endsWith(';')
  )
    return;

  if (isOnOneLine) left.body += ';';
  else if (continuesPreviousLine(right.body, owner)) right.before += ';';
}
