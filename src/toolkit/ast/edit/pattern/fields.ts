// A node as patterns see it: only the fields that carry meaning, alike in each dialect.
import { isMember, isSpecifier, oneOf } from '../../syntax/kinds.js';
import {
  isNode,
  META_KEYS,
  type Node,
  type NodeOf,
  type NodeType,
} from '../../syntax/node.js';
import { createGlimmerPath, nameOf } from './text.js';

/** Fields that only say how a node is written, such as `{ a }` for `{ a: a }`. */
export const STYLE_KEYS: ReadonlySet<string> = new Set([
  'chained',
  'closeStrip',
  'inverseStrip',
  'openStrip',
  'raw',
  'selfClosing',
  'shorthand',
  'strip',
]);

/** Fields that follow from another field, or that `fieldOf` merges into one. */
const DERIVED_KEYS = new Set([
  'closingElement',
  'closingFragment',
  'directive',
  'extra',
  'hash',
  'modifiers',
  'mustacheComments',
  'openingFragment',
  'type',
]);

const CANONICAL_TYPES: Partial<Record<NodeType, NodeType>> = {
  GlimmerElementModifierStatement: 'GlimmerMustacheStatement',
  JSXIdentifier: 'Identifier',
  JSXMemberExpression: 'MemberExpression',
  OptionalCallExpression: 'CallExpression',
  OptionalMemberExpression: 'MemberExpression',
};

/** The type to compare by, so that the pattern `Foo` also matches the tag name in `<Foo />`. */
export function canonicalTypeOf({ type }: Node): NodeType {
  return CANONICAL_TYPES[type] ?? type;
}

/** The keys of the fields that carry meaning, in either node. */
export function keysOf(node: Node, other: Node = node): string[] {
  if (node.type === 'JSXElement') return ['openingElement', 'children'];

  // Its `value` and `regex` repeat these, and only a node that a transform has had gets them.
  if (node.type === 'RegExpLiteral') return ['pattern', 'flags'];

  return Object.keys({ ...node, ...other }).filter(
    (key) =>
      !META_KEYS.has(key) &&
      !STYLE_KEYS.has(key) &&
      !DERIVED_KEYS.has(key) &&
      // On a function, this flag only repeats whether the body is a block.
      !(key === 'expression' && typeof node[key] === 'boolean'),
  );
}

function listGlimmerAttributes(element: NodeOf<'GlimmerElementNode'>): Node[] {
  const all: Node[] = [
    ...element.attributes,
    ...(element.modifiers ?? []),
    ...(element.mustacheComments ?? []),
  ];

  return all.every((item) => 'start' in item)
    ? all.sort((a, b) => a.start! - b.start!)
    : all;
}

/**
 * Reads a field. Glimmer spreads a tag's attributes over three lists, and a
 * call's arguments over two. They are merged here, so that one `$$$` covers them.
 */
export function fieldOf(node: Node, key: string): unknown {
  if (key === 'params' && node.hash)
    return [...node.params!, ...node.hash.pairs];
  if (key === 'blockParams') return node[key]?.map(createGlimmerPath);
  if (key === 'attributes' && node.type === 'GlimmerElementNode')
    return listGlimmerAttributes(node);

  return node[key];
}

/** `fieldOf` for a field that holds a list, or nothing. */
export function listOf(node: Node, key: string): Node[] {
  return (fieldOf(node, key) ?? []) as Node[];
}

/** The inverse of `fieldOf`. */
export function setField(node: Node, key: string, value: unknown): void {
  const items = value as Node[];
  const itemsOfType = (type: NodeType) =>
    items.filter((item) => canonicalTypeOf(item) === type);

  if (key === 'params' && node.hash) {
    node[key] = items.filter((item) => item.type !== 'GlimmerHashPair');
    node.hash.pairs = itemsOfType('GlimmerHashPair');
  } else if (key === 'attributes' && node.type === 'GlimmerElementNode') {
    node[key] = itemsOfType('GlimmerAttrNode');
    node.modifiers = itemsOfType('GlimmerMustacheStatement');
    node.mustacheComments = itemsOfType('GlimmerMustacheCommentStatement');
  } else if (key === 'blockParams') {
    node[key] = items.map((item) => nameOf(item)!);
  } else {
    node[key] = value;
  }
}

/** Whether a field holds its default. Parsers and builders differ in which of those they leave out. */
export function isAbsent(value: unknown, key: string): boolean {
  return (
    value == null ||
    (value === false && key !== 'value') ||
    (Array.isArray(value) && value.length === 0) ||
    (value === 'value' && (key === 'importKind' || key === 'exportKind'))
  );
}

/** Whether any of these field values is a node or a list, and not a scalar. */
export function holdsNodes(...values: unknown[]): boolean {
  return values.some((value) => Array.isArray(value) || isNode(value));
}

/** The node and its descendants in pre-order. Nothing below a node that passes `isLeaf` is listed. */
export function flatten(node: Node, isLeaf?: (node: Node) => unknown): Node[] {
  if (isLeaf?.(node)) return [node];

  const children = keysOf(node)
    .flatMap((key) => fieldOf(node, key))
    .filter(isNode);

  return [node, ...children.flatMap((child) => flatten(child, isLeaf))];
}

const isAttribute = oneOf(
  'GlimmerAttrNode',
  'GlimmerElementModifierStatement',
  'GlimmerHashPair',
  'JSXAttribute',
);

/** Whether an item of a list is known by its name, so that it may match at any index. */
export function isKeyed(item: unknown): boolean {
  return isMember(item) || isSpecifier(item) || isAttribute(item);
}

/** `...a`, which a pattern converts between its two meanings. */
export const isSpreadOrRest = oneOf(
  'JSXSpreadAttribute',
  'RestElement',
  'SpreadElement',
);
