// A node as patterns see it: the fields that carry meaning, the same in each dialect.
import { isDeepStrictEqual } from 'node:util';

import { isNode, META_KEYS, type Node, oneOf } from '../tree/node.js';

/** Fields that only say how a node is written. */
export const SPELLING: ReadonlySet<string> = new Set([
  'chained',
  'closeStrip',
  'inverseStrip',
  'openStrip',
  'raw',
  'selfClosing',
  'shorthand',
  'strip',
]);

/** Fields that another one stands for. */
const DERIVED = new Set([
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

const sameAs: Readonly<Record<string, string>> = {
  GlimmerElementModifierStatement: 'GlimmerMustacheStatement',
  JSXIdentifier: 'Identifier',
  JSXMemberExpression: 'MemberExpression',
  OptionalCallExpression: 'CallExpression',
  OptionalMemberExpression: 'MemberExpression',
};

export const isText = oneOf('GlimmerTextNode', 'JSXText');

export function typeOf({ type }: Node): string {
  return sameAs[type] ?? type;
}

export function textOf(node: Node): string {
  return node['chars'] ?? node['value'];
}

/** Whether a child is only space between others. JSX shows space that holds no line break. */
export function isSpace(item: unknown, owner?: Node): boolean {
  return (
    isNode(item) &&
    isText(item) &&
    owner?.type !== 'GlimmerConcatStatement' &&
    (item.type === 'JSXText'
      ? /^[ \t]*[\r\n][ \t\r\n]*$/
      : /^[ \t\r\n]*$/
    ).test(textOf(item))
  );
}

/** The keys of the fields that matter in either node. */
export function keysOf(node: Node, other: Node = node): string[] {
  if (node.type === 'JSXElement') return ['openingElement', 'children'];

  return Object.keys({ ...node, ...other }).filter(
    (key) =>
      !META_KEYS.has(key) &&
      !SPELLING.has(key) &&
      !DERIVED.has(key) &&
      !(key === 'expression' && typeof node[key] === 'boolean'),
  );
}

/** In Glimmer, all of a tag's attributes are one list, and so are positional and named arguments. */
export function fieldOf(node: Node, key: string): any {
  if (key === 'params' && node['hash'])
    return [...node[key], ...node['hash'].pairs];
  if (key === 'blockParams') return node[key]?.map(toPath);
  if (key !== 'attributes' || node.type !== 'GlimmerElementNode')
    return node[key];

  const all: Node[] = [
    ...node[key],
    ...(node['modifiers'] ?? []),
    ...(node['mustacheComments'] ?? []),
  ];

  return all.every((item) => 'start' in item)
    ? all.sort((a, b) => a['start'] - b['start'])
    : all;
}

export function setField(node: Node, key: string, value: any): void {
  const only = (type: string, isWanted = true): Node[] =>
    value.filter(
      (item: Node) => (typeOf(item) === `Glimmer${type}`) === isWanted,
    );

  if (key === 'params' && node['hash']) {
    node[key] = only('HashPair', false);
    node['hash'].pairs = only('HashPair');
  } else if (key === 'attributes' && node.type === 'GlimmerElementNode') {
    node[key] = only('AttrNode');
    node['modifiers'] = only('MustacheStatement');
    node['mustacheComments'] = only('MustacheCommentStatement');
  } else {
    node[key] = key === 'blockParams' ? value.map(nameOf) : value;
  }
}

export function childrenOf(node: Node): Node[] {
  return keysOf(node)
    .flatMap((key) => fieldOf(node, key))
    .filter(isNode);
}

/** The node and all below it, parents first. */
export function flatten(node: Node, isLeaf?: (node: Node) => unknown): Node[] {
  return [
    node,
    ...(isLeaf?.(node)
      ? []
      : childrenOf(node).flatMap((child) => flatten(child, isLeaf))),
  ];
}

export function toPath(original: string): Node {
  return { type: 'GlimmerPathExpression', original };
}

/** The text of a name or a string. */
export function nameOf(node: Node): string | undefined {
  if (node.type === 'GlimmerPathExpression') return node['original'];
  if (isText(node)) return textOf(node);

  const text = /Identifier$/.test(node.type)
    ? node['name']
    : /Literal$/.test(node.type) && node['value'];

  return typeof text === 'string' ? text : undefined;
}

/** Parsers and builders differ in which empty fields they give a node. */
export function isAbsent(value: any, key: string): boolean {
  return (
    value == null ||
    (value === false && key !== 'value') ||
    (Array.isArray(value) && value.length === 0) ||
    (value === 'value' && key.endsWith('portKind'))
  );
}

/** For fields that hold no nodes. Text between tags may be wrapped in any way. */
export function isSameScalar(a: Node, b: Node, key: string): boolean {
  const [left, right] = [a[key], b[key]];
  const squeeze = (node: Node) =>
    textOf(node)
      .replace(/[ \t\r\n]+/g, ' ')
      .trim();

  if (isText(a)) return squeeze(a) === squeeze(b);

  return (
    isDeepStrictEqual(left, right) ||
    (isAbsent(left, key) && isAbsent(right, key))
  );
}

export function significant(
  items: readonly any[] | null | undefined,
  owner?: Node,
): Node[] {
  return (items ?? []).filter((item) => !isSpace(item, owner));
}

/** Whether two nodes, or two lists, are the same code, whatever their layout and comments. */
export function isSame(a: any, b: any, owner?: Node): boolean {
  if (Array.isArray(a) || Array.isArray(b)) {
    const [left, right] = [significant(a, owner), significant(b, owner)];

    return (
      left.length === right.length &&
      left.every((item, index) => isSame(item, right[index]))
    );
  }

  if (!isNode(a) || !isNode(b)) return (a ?? null) === (b ?? null);

  return (
    typeOf(a) === typeOf(b) &&
    keysOf(a, b).every((key) => {
      const [left, right] = [fieldOf(a, key), fieldOf(b, key)];

      return holdsNodes(left, right)
        ? isSame(left, right, a)
        : isSameScalar(a, b, key);
    })
  );
}

export function holdsNodes(...values: unknown[]): boolean {
  return values.some((value) => Array.isArray(value) || isNode(value));
}

/** Whether an item is known by its name, so that its place in a list hardly matters. */
export function isKeyed(item: Node | null): boolean {
  return /Property|Method|Specifier$|^JSXAttribute$|^Glimmer(AttrNode|HashPair|ElementModifierStatement)$/.test(
    item?.type ?? '',
  );
}
