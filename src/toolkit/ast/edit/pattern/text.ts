// The text of names, strings and the children of tags.
import { isIdentifier, isLiteral, isText } from '../../syntax/kinds.js';
import { isNode, type Node } from '../../syntax/node.js';

const BLANK = /^[ \t\r\n]*$/;
const BLANK_WITH_LINE_BREAK = /^[ \t]*[\r\n][ \t\r\n]*$/;

/** The characters of a text between tags, or of a template's string or comment. */
export function textOf(node: Node): string {
  return node.chars ?? (node.value as string);
}

/** The text of a name, a string or a text node. Other nodes have none. */
export function nameOf(node: Node): string | undefined {
  if (node.type === 'GlimmerPathExpression') return node.original;
  if (isText(node)) return textOf(node);
  if (isIdentifier(node) || node.type === 'PrivateIdentifier') return node.name;

  return isLiteral(node) && typeof node.value === 'string'
    ? node.value
    : undefined;
}

export function createGlimmerPath(original: string): Node {
  return { type: 'GlimmerPathExpression', original };
}

/**
 * Whether a child is whitespace that only lays out its siblings. Whitespace has
 * a meaning in `class="{{a}} {{b}}"`, and in JSX where it holds no line break.
 */
export function isWhitespace(child: unknown, parent?: Node): boolean {
  if (!isNode(child) || !isText(child)) return false;
  if (parent?.type === 'GlimmerConcatStatement') return false;

  const blank = child.type === 'JSXText' ? BLANK_WITH_LINE_BREAK : BLANK;

  return blank.test(textOf(child));
}

export function withoutWhitespace(
  children: readonly Node[] | null | undefined,
  parent?: Node,
): Node[] {
  return (children ?? []).filter((child) => !isWhitespace(child, parent));
}
