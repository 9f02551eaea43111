// The lists of a node that a `$$$` hole can stand in. Ordered lists hold arguments,
// parameters, children or statements. Keyed lists hold attributes or properties.
import {
  isFunction,
  isLiteral,
  oneOf,
} from '../../toolkit/ast/syntax/kinds.js';
import { nameIn } from '../../toolkit/ast/syntax/literals.js';
import { isNode } from '../../toolkit/ast/syntax/node.js';
import { isCallOrNew, isElement, isMemberList } from './node-groups.js';
import type { Subtree } from './subtree.js';

/** Some of the items in the field `key` of `owner`. They may be none. */
export type Sublist = {
  readonly items: readonly Subtree[];
  readonly key: string;
  readonly owner: Subtree;
};

type OrderedField = {
  /** What the list holds, which is also the name of its hole. */
  readonly contents: 'ARGS' | 'BODY' | 'CHILDREN' | 'PARAMS';
  readonly key: string;
};

/** HTML elements that cannot have children. */
const VOID_TAGS = new Set([
  'area',
  'base',
  'br',
  'col',
  'embed',
  'hr',
  'img',
  'input',
  'link',
  'meta',
  'source',
  'track',
  'wbr',
]);

const hasAttributes = oneOf('GlimmerElementNode', 'JSXOpeningElement');

const hasProperties = oneOf('ObjectExpression', 'ObjectPattern');

/** A mustache, a block, a modifier or a subexpression. Its `params` are both its ordered and its keyed list. */
export function isGlimmerCall({ node }: Subtree): boolean {
  return Boolean(node.hash);
}

export function keyedFieldOf(tree: Subtree): string | undefined {
  if (hasAttributes(tree.node)) return 'attributes';
  if (hasProperties(tree.node)) return 'properties';

  return isGlimmerCall(tree) ? 'params' : undefined;
}

export function orderedFieldOf(tree: Subtree): OrderedField | undefined {
  const { node, parent } = tree;

  if (isCallOrNew(node)) return { contents: 'ARGS', key: 'arguments' };
  if (isGlimmerCall(tree)) return { contents: 'ARGS', key: 'params' };
  if (isFunction(node) && parent?.node.kind !== 'get')
    return { contents: 'PARAMS', key: 'params' };
  if (node.type === 'GlimmerElementNode' && VOID_TAGS.has(node.tag))
    return undefined;
  if (isElement(node) || node.type === 'JSXFragment')
    return { contents: 'CHILDREN', key: 'children' };
  if (node.type === 'GlimmerBlock')
    return { contents: 'CHILDREN', key: 'body' };
  if (node.type === 'BlockStatement' || isMemberList(node))
    return { contents: 'BODY', key: 'body' };

  return undefined;
}

/** The name of an attribute, a property or a named argument. */
export function nameOfItem({ node }: Subtree): string | undefined {
  const name = node.name ?? node.key;

  if (!isNode(name)) return name ?? undefined;

  return isLiteral(name) ? String(name.value) : nameIn(name);
}
