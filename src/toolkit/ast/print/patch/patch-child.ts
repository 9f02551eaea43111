import { indentAt, insertAt, type Splice } from '../../../lines.js';
import type { Item } from '../../tree/node.js';
import type { Origin, ParentLink } from '../../tree/origin.js';
import { isAmbiguousAtStart } from '../ambiguous-start.js';
import { breaksLineAfterKeyword } from '../asi-hazards.js';
import { parenthesizeOnOwnLines } from '../generate/generate-item.js';
import { stringContextOf } from '../layouts/jsx-text.js';
import { needsParentheses } from '../parentheses.js';
import { dedent, LINE_END } from '../text.js';
import type { PrintedItem, Printer } from '../types.js';
import type { ChildSpan } from './child-span.js';
import { editChildComments } from './comment-edits.js';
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
  const printed = printWithParentheses(printer, span, item, link);
  const comments = editChildComments(printer, span, item, link);
  const splices = [...printed.splices, ...separatorEdits, ...comments.splices];
  const splicesBefore = splices.filter((splice) => comesBefore(splice, origin));
  const splicesAfter = splices.filter((splice) => !comesBefore(splice, origin));
  let { body } = printed;

  if (
    !hasParentheses(span) &&
    breaksLineAfterKeyword(link, comments.leading + body)
  ) {
    const relative =
      comments.leading + dedent(body, indentAt(source, origin.start));

    body = indentHere(parenthesizeOnOwnLines(printer, relative));
  } else if (comments.leading) {
    splicesBefore.push(insertAt(origin.start, indentHere(comments.leading)));
  }

  return {
    before: spliceRange(source, span.start, origin.start, splicesBefore),
    body,
    after:
      spliceRange(source, origin.end, span.end, splicesAfter) +
      (comments.endsInLineComment ? LINE_END : '') +
      indentHere(comments.trailing),
  };
}

/**
 * Prints the item, adding the parentheses that it now needs. The splices remove
 * a pair that it no longer needs.
 */
function printWithParentheses(
  printer: Printer,
  span: ChildSpan,
  item: Item,
  link: ParentLink,
): { body: string; splices: Splice[] } {
  const { origin, outer } = span;
  const print = () => printer.printInPlace(origin, item, link);
  const body = hasParentheses(span)
    ? print()
    : printer.printUnambiguously(item, link, print);
  const areNeeded =
    stringContextOf(link) !== 'jsxChild' &&
    printer.needsParentheses(item, link);

  if (!hasParentheses(span)) {
    // The rules sometimes ask for parentheses that the grammar does not need.
    // A node that was parsed without those can stay without them.
    const shouldAdd =
      areNeeded && !(item === origin.node && neededParentheses(origin));

    return { body: shouldAdd ? `(${body})` : body, splices: [] };
  }

  if (areNeeded || !canRemoveParentheses(span, item, body))
    return { body, splices: [] };

  return {
    body,
    splices: [
      { start: outer.start, end: origin.start, text: '' },
      { start: origin.end, end: outer.end, text: '' },
    ],
  };
}

function hasParentheses({ grouping }: ChildSpan): boolean {
  return grouping.opens.length > 0;
}

/** Whether the node, as it was parsed, needed parentheses. */
function neededParentheses(origin: Origin): boolean {
  return needsParentheses(origin.fields ?? origin.node, origin.link);
}

/** Parentheses go only if the old node needed them. Any others were the author's choice. */
function canRemoveParentheses(
  span: ChildSpan,
  item: Item,
  body: string,
): boolean {
  const { origin } = span;

  if (!hasOnePlainPair(span) || BLOCK_OR_DECLARATION_START.test(body))
    return false;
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
