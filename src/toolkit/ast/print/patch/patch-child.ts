import { indentAt, insertAt, type Splice } from '../../../lines.js';
import {
  forbidsParentheses,
  needsParentheses,
} from '../../parse/parentheses.js';
import type { Item } from '../../syntax/node.js';
import type { Origin, ParentLink } from '../../syntax/origin.js';
import { isAmbiguousAtStart } from '../ambiguous-start.js';
import { applyCasts } from '../comments.js';
import { parenthesizeOnOwnLines } from '../generate/generate-item.js';
import { stringContextOf } from '../layouts/jsx-text.js';
import { needsOwnLines } from '../line-break-hazards.js';
import {
  dedent,
  hasLineBreak,
  LINE_END,
  whitespaceAfter,
  whitespaceBefore,
  withoutLeadingComments,
} from '../text.js';
import type { PrintedItem, Printer } from '../types.js';
import type { ChildSpan } from './child-span.js';
import { type CommentEdits, editChildComments } from './comment-edits.js';
import { spliceRange } from './splice-range.js';

const BLOCK_OR_DECLARATION_START = /^(\{|function\b|class\b|async\b)/;

/** The text of a child's span with `item` in it, which is the parsed child or its replacement. */
export function patchChild(
  printer: Printer,
  span: ChildSpan,
  item: Item,
  link: ParentLink,
  separatorEdits: readonly Splice[] = [],
): PrintedItem {
  const { origin } = span;
  const { source } = origin.document;
  const indentHere = (text: string) =>
    text && printer.indentTo(origin, origin.start, () => text);
  const comments = editChildComments(printer, span, item, link);
  const printed = printWithParentheses(printer, span, item, link, comments);
  const splices = [...printed.splices, ...separatorEdits, ...comments.splices];
  const splicesBefore = splices.filter((splice) => comesBefore(splice, origin));
  const splicesAfter = splices.filter((splice) => !comesBefore(splice, origin));
  const isGrouped = hasParentheses(span) && printed.splices.length === 0;
  let { body } = printed;
  let { leading, trailing } = comments;

  // New leading comments go inside the source's parentheses, and trailing ones after them.
  if (
    needsOwnLines(link, isGrouped ? `()${trailing}` : leading + body + trailing)
  ) {
    const relative = dedent(body, indentAt(source, origin.start));

    if (isGrouped) body += indentHere(trailing);
    else
      body = indentHere(
        parenthesizeOnOwnLines(printer, leading + relative + trailing),
      );
    leading = isGrouped ? leading : '';
    trailing = '';
  }

  if (leading) splicesBefore.push(insertAt(origin.start, indentHere(leading)));

  return {
    before: spliceRange(source, span.start, origin.start, splicesBefore),
    body,
    after:
      spliceRange(source, origin.end, span.end, splicesAfter) +
      (comments.endsInLineComment ? LINE_END : '') +
      indentHere(trailing),
  };
}

/**
 * Prints the item, adding the parentheses that it now needs. The splices remove
 * those that it no longer needs, or cannot have.
 */
function printWithParentheses(
  printer: Printer,
  span: ChildSpan,
  item: Item,
  link: ParentLink,
  { casts, keepsCast }: CommentEdits,
): { body: string; splices: Splice[] } {
  const { origin } = span;
  const { source } = origin.document;
  const print = () => printer.printInPlace(origin, item, link);
  const code = hasParentheses(span)
    ? print()
    : printer.printUnambiguously(item, link, print);
  const body = applyCasts(casts, code);
  const areNeeded =
    casts.length === 0 &&
    stringContextOf(link) !== 'jsxChild' &&
    printer.needsParentheses(item, link);

  if (!hasParentheses(span)) {
    // The rules sometimes ask for parentheses that the grammar does not need.
    // A node that was parsed without those can stay without them.
    const shouldAdd =
      areNeeded && !(item === origin.node && neededParentheses(origin));

    return { body: shouldAdd ? `(${body})` : body, splices: [] };
  }

  const shouldRemove =
    forbidsParentheses(item, link) ||
    (!areNeeded && !keepsCast && canRemoveParentheses(span, item, body));

  if (!shouldRemove) return { body, splices: [] };

  // The item moves up to the line of the opening parenthesis.
  const relative = () => dedent(body, indentAt(source, origin.start));
  const moves = hasLineBreak(source.slice(span.outer.start, origin.start));

  return {
    body: moves ? printer.indentTo(origin, span.outer.start, relative) : body,
    splices: removeParentheses(span),
  };
}

/** The whitespace just inside each goes too. */
function removeParentheses({ grouping, origin }: ChildSpan): Splice[] {
  const { source } = origin.document;
  const isCommentInside =
    origin.document.nextToken(origin.end) >
    origin.end + whitespaceAfter(source, origin.end).length;

  return [
    ...grouping.opens.map((start) => ({
      start,
      end: start + 1 + whitespaceAfter(source, start + 1).length,
      text: '',
    })),
    ...grouping.closes.map((offset) => ({
      start:
        offset -
        (isCommentInside ? 0 : whitespaceBefore(source, offset).length),
      end: offset + 1,
      text: '',
    })),
  ];
}

function hasParentheses({ grouping }: ChildSpan): boolean {
  return grouping.opens.length > 0;
}

/** Whether the node, as it was parsed, needed parentheses. */
function neededParentheses(origin: Origin): boolean {
  return needsParentheses(origin.fields ?? origin.node, origin.link);
}

/** Parentheses go only if the old node or its cast needed them. Any others were the author's choice. */
function canRemoveParentheses(
  span: ChildSpan,
  item: Item,
  body: string,
): boolean {
  const { origin } = span;

  if (
    !hasOnePlainPair(span) ||
    BLOCK_OR_DECLARATION_START.test(withoutLeadingComments(body))
  )
    return false;
  if (span.comments.some(({ isCast }) => isCast)) return true;
  if (!isAmbiguousAtStart(origin.fields ?? origin.node))
    return neededParentheses(origin);

  // As in `() => ({})`, they kept the old node from being misread. A word cannot be.
  return (
    item !== origin.node && !isAmbiguousAtStart(item) && /^[\w$]/.test(body)
  );
}

/** One pair of parentheses, with nothing but spaces between them and the node. */
function hasOnePlainPair({ grouping, origin, outer }: ChildSpan): boolean {
  const { source } = origin.document;
  const pair =
    source.slice(outer.start, origin.start) +
    source.slice(origin.end, outer.end);

  return grouping.opens.length === 1 && /^\( *\)$/.test(pair);
}

/**
 * An insertion at the node's start comes before it, unless the node is empty
 * and that is its end too.
 */
function comesBefore(splice: Splice, { start, end }: Origin): boolean {
  return splice.start < start || (splice.start === start && end > start);
}
