import {
  isGlimmer,
  isJsxElementOrFragment,
  isTemplateLiteral,
  oneOf,
} from '../../syntax/kinds.js';
import type { Node } from '../../syntax/node.js';
import { type Origin, originOf, type ParentLink } from '../../syntax/origin.js';
import { semicolonBeforeKeyword } from '../asi-hazards.js';
import {
  findAbandonedComments,
  findInnerComments,
  withInnerComments,
} from '../inner-comments.js';
import { linkTo, type Part } from '../layout.js';
import { layOut } from '../layouts/index.js';
import { needsOwnLines } from '../line-break-hazards.js';
import { hasLineBreak, joinCode } from '../text.js';
import type { Printer } from '../types.js';
import {
  generateItem,
  joinPrinted,
  parenthesizeOnOwnLines,
} from './generate-item.js';
import { generateList } from './generate-list.js';

/** Parents in which JSX that spans lines is put in parentheses, by convention. */
const wrapsMultilineJsx = oneOf(
  'ArrowFunctionExpression',
  'ReturnStatement',
  'VariableDeclarator',
);

/**
 * Prints a node from its layout, as relative text. Its children may still be copied.
 *
 * @param old The parsed node that this one is, or is a new form of.
 */
export function generateNode(
  printer: Printer,
  node: Node,
  link: ParentLink | undefined,
  old: Origin | undefined = originOf(node),
): string {
  const parts = layOut(node, {
    fieldsOf: (child) => child,
    link,
    origin: originOf(node),
    renamedBindings: printer.renamedBindings,
    semicolon: mayEndInSemicolon(node) ? printer.style.semicolon : ';',
    style: printer.style,
  });
  const comments = [
    ...findInnerComments(printer, node, parts),
    ...(old ? findAbandonedComments(printer, old, node) : []),
  ];
  const startColumn = printer.column;
  let text = '';

  for (const part of withInnerComments(printer, node, parts, comments, link)) {
    const lineStart = text.lastIndexOf('\n') + 1;

    printer.column =
      (lineStart > 0 ? 0 : startColumn) + text.length - lineStart;

    const next = generatePart(printer, part, link);

    // After a list that ended its line, the layout's space would be stray indentation.
    text = joinWithin(
      node,
      text,
      text.endsWith('\n') ? next.replace(/^ /, '') : next,
    );
  }

  printer.column = startColumn;

  return text;
}

/**
 * Detecting the file's style walks its tree. Most new nodes are expressions,
 * which can skip that.
 */
function mayEndInSemicolon(node: Node): boolean {
  const { type } = node;

  return !(
    isGlimmer(node) ||
    type.endsWith('Expression') ||
    type.endsWith('Identifier') ||
    type.endsWith('Literal')
  );
}

/**
 * Joins two pieces of a node's text. In markup and template literals, a space
 * between them would be content.
 */
export function joinWithin(node: Node, left: string, right: string): string {
  const isText =
    isGlimmer(node) || isTemplateLiteral(node) || isJsxElementOrFragment(node);

  return isText ? left + right : joinCode(left, right);
}

/** @param parent The link of the node whose layout has the part. */
export function generatePart(
  printer: Printer,
  part: Part,
  parent: ParentLink | undefined,
): string {
  if (typeof part === 'string') return part;
  if (part.kind === 'leaf') return part.text;

  const link = linkTo(part, parent);

  if (part.kind === 'list') return generateList(printer, part, link);

  const printed = generateItem(printer, part.item, link);
  const { before, body, after } = printed;
  const isMultilineJsx =
    isJsxElementOrFragment(part.item) && hasLineBreak(body);

  if (
    (isMultilineJsx && wrapsMultilineJsx(part.owner)) ||
    needsOwnLines(link, joinPrinted(printed))
  )
    return parenthesizeOnOwnLines(printer, joinPrinted(printed));

  return before + body + semicolonBeforeKeyword(part.item, body, link) + after;
}
