import { roleOf } from '../tree/comments.js';
import { isGlimmer, isNode, type Item, type Node } from '../tree/node.js';
import { type Origin, originOf, type Place } from '../tree/origin.js';
import {
  handsCommentsUp,
  outerComments,
  ownComments,
  printComment,
  printLeading,
  printTrailing,
} from './comments.js';
import { generateList } from './generate-list.js';
import { breaksAfterKeyword, isUnterminated } from './hazards.js';
import type { Part } from './layout.js';
import { layOut } from './layouts/index.js';
import { textKind } from './layouts/literals.js';
import { type Printer, splitComments } from './printer.js';
import { glue, hasLineBreak, indent, LINE_END } from './text.js';

/** An item's text with its parentheses, and the comments on either side. */
export type Piece = { lead: string; body: string; tail: string };

/** Where space between two pieces of text would be content. */
export function joinerFor(node: Node): (left: string, right: string) => string {
  const isText =
    isGlimmer(node) ||
    /TemplateLiteral|^JSX(Element|Fragment)$/.test(node.type);

  return isText ? (left, right) => left + right : glue;
}

/** Prints a node from its layout, as relative text. Its children may still be copied. */
export function generate(
  printer: Printer,
  node: Node,
  place: Place | undefined,
): string {
  const parts = layOut(node, {
    fields: (child) => child,
    origin: originOf(node),
    place,
    semicolon:
      isGlimmer(node) || /(Expression|Identifier|Literal)$/.test(node.type)
        ? ';'
        : printer.style.semicolon,
    style: printer.style,
  });
  const join = joinerFor(node);
  const outer = printer.column;
  let text = '';

  for (const part of parts) {
    const lineStart = text.lastIndexOf('\n') + 1;

    printer.column = (lineStart > 0 ? 0 : outer) + text.length - lineStart;

    const next = generatePart(printer, part, place);

    // A list that ends its line leaves no room for a space.
    text = join(text, text.endsWith('\n') ? next.replace(/^ /, '') : next);
  }

  printer.column = outer;

  return addDangling(printer, node, text);
}

export function generatePart(
  printer: Printer,
  part: Part,
  parent: Place | undefined,
): string {
  if (typeof part === 'string') return part;
  if (part.kind === 'word') return part.text;

  const place = { key: part.key, owner: part.owner, parent };

  if (part.kind === 'list') return generateList(printer, part, place);

  const { lead, body, tail } = generatePiece(printer, part.item, place);
  const isJsx =
    isNode(part.item) && /^JSX(Element|Fragment)$/.test(part.item.type);
  const wantsOwnLines =
    isJsx &&
    hasLineBreak(body) &&
    /^(ReturnStatement|ArrowFunctionExpression|VariableDeclarator)$/.test(
      part.owner.type,
    );

  if (wantsOwnLines || breaksAfterKeyword(place, lead + body))
    return onOwnLines(printer, lead + body + tail);

  return lead + body + terminator(part.item, body, place) + tail;
}

export function onOwnLines(printer: Printer, text: string): string {
  return `(${indent(`\n${text}`, printer.style.unit)}\n)`;
}

/** Before `else` and `while`, a statement needs its semicolon in any style. */
export function terminator(
  item: Item,
  body: string,
  { key, owner }: Place,
): string {
  const isFollowed =
    key === 'consequent'
      ? owner.type === 'IfStatement' && owner['alternate']
      : owner.type === 'DoWhileStatement' && key === 'body';

  return isFollowed && isUnterminated(item, body) ? ';' : '';
}

/** The comments to print around an item in this place. */
export function commentsAt(
  printer: Printer,
  item: Item,
  place: Place,
): readonly Node[] {
  const isPrintedElsewhere =
    handsCommentsUp(item, place.owner) ||
    (item as Node).type === 'JSXEmptyExpression';

  return isPrintedElsewhere || outerComments(item).length === 0
    ? []
    : printer.comments.around(item);
}

export function generatePiece(
  printer: Printer,
  item: Item,
  place: Place,
): Piece {
  const text = printer.unambiguous(item, place, () =>
    printer.relative(item, place),
  );
  const isChild = textKind(place) === 'child';
  const body =
    !isChild && printer.needsParentheses(item, place) ? `(${text})` : text;
  const [leading, trailing] = splitComments(commentsAt(printer, item, place));

  if (isChild)
    return { lead: inBraces(leading), body, tail: inBraces(trailing) };

  return {
    lead: printLeading(leading, item, printer.style),
    body,
    tail: printTrailing(trailing),
  };
}

function printInside(comments: readonly Node[]): string {
  return comments
    .map(
      (comment) =>
        printComment(comment) + (comment.type.endsWith('Line') ? LINE_END : ''),
    )
    .join(' ');
}

/** Among JSX children, a bare comment would be text. */
export function inBraces(comments: readonly Node[]): string {
  return comments.length > 0 ? `{${printInside(comments)}}` : '';
}

/** Comments that touch no child go inside empty brackets, or else in front. */
function addDangling(printer: Printer, node: Node, text: string): string {
  if (node.type === 'JSXEmptyExpression') return printInside(ownComments(node));

  const comments = ownComments(node).filter(
    (comment) => roleOf(comment) === 'dangling',
  );

  if (comments.length === 0) return text;
  if (text === '{}')
    return `{${indent(`\n${comments.map(printComment).join('\n')}`, printer.style.unit)}\n}`;

  const empty = /(?<=\()\)$|(?<=\[)\]$/.exec(text);

  return empty
    ? text.slice(0, -1) + printInside(comments) + empty[0]
    : printLeading(comments, node, printer.style) + text;
}

/** A new item, indented for the line that holds `offset`, or by `space`. */
export function embedPiece(
  printer: Printer,
  anchor: Origin,
  offset: number,
  space: string | undefined,
  item: Item,
  place: Place,
): Piece {
  let piece: Piece = { lead: '', body: '', tail: '' };
  const embed = (produce: () => string) =>
    printer.embed(anchor, offset, produce, space);
  const body = embed(() => (piece = generatePiece(printer, item, place)).body);

  return { lead: embed(() => piece.lead), body, tail: embed(() => piece.tail) };
}
