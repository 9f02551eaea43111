import visitorKeys from 'oxc-parser/src-js/generated/visit/keys';

import type { Node, NodeOf, NodeType, Strip } from './node-shapes.js';

export type { Node, NodeOf, NodeType, Strip };

/** A node that was parsed, and so has a place in its source. */
export type ParsedNode = Node & Span;

/** What a tree may hold where a node belongs. A string is code, printed as it is. */
export type Item = Node | string;

/** Offsets into a source. `end` is exclusive. */
export type Span = { readonly start: number; readonly end: number };

/** Fields that describe a node's text rather than its meaning. */
export const META_KEYS: ReadonlySet<string> = new Set([
  'comments',
  'end',
  'errors',
  'innerComments',
  'leadingComments',
  'loc',
  'parent',
  'range',
  'start',
  'tokens',
  'trailingComments',
]);

const SIGNATURE_KEYS = ['parameters', 'typeAnnotation'];
const CLASS_KEYS = ['superTypeParameters', 'mixins'];

/** The children that Babel and Flow give a node beyond those of oxc. */
const babelKeys: Readonly<Record<string, readonly string[]>> = {
  ArrowFunctionExpression: ['predicate'],
  CallExpression: ['typeParameters'],
  ClassDeclaration: CLASS_KEYS,
  ClassExpression: CLASS_KEYS,
  ExportAllDeclaration: ['assertions'],
  ExportNamedDeclaration: ['assertions'],
  FunctionDeclaration: ['predicate'],
  FunctionExpression: ['predicate'],
  ImportDeclaration: ['assertions'],
  JSXOpeningElement: ['typeParameters'],
  MethodDefinition: ['typeParameters'],
  NewExpression: ['typeParameters'],
  Property: ['decorators'],
  PropertyDefinition: ['variance'],
  TaggedTemplateExpression: ['typeParameters'],
  TSCallSignatureDeclaration: SIGNATURE_KEYS,
  TSConstructorType: SIGNATURE_KEYS,
  TSConstructSignatureDeclaration: SIGNATURE_KEYS,
  TSEnumDeclaration: ['members'],
  TSFunctionType: SIGNATURE_KEYS,
  TSImportType: ['argument', 'typeParameters'],
  TSInstantiationExpression: ['typeParameters'],
  TSMappedType: ['typeParameter'],
  TSMethodSignature: SIGNATURE_KEYS,
  TSTypeQuery: ['typeParameters'],
  TSTypeReference: ['typeParameters'],
};

const keysByType = new Map<string, readonly string[]>([
  ...Object.entries(visitorKeys).map(
    ([type, keys]) => [type, [...keys, ...(babelKeys[type] ?? [])]] as const,
  ),
  ['BlockStatement', ['directives', 'body']],
  ['Program', ['hashbang', 'interpreter', 'directives', 'body']],
  ['BooleanLiteral', []],
  ['File', ['program']],
  ['NullLiteral', []],
  ['NumericLiteral', []],
  ['ObjectProperty', ['decorators', 'key', 'value']],
  ['StringLiteral', []],
]);

export function isNode(value: unknown): value is Node {
  return (
    typeof value === 'object' &&
    value !== null &&
    typeof (value as Node).type === 'string'
  );
}

/** `Array.isArray`, whose own type would make each item `any`. */
export const isList: (value: unknown) => value is unknown[] = Array.isArray;

/** Whether an optional list of a node, such as `decorators`, has an item. */
export function hasItems<Item>(
  list: readonly Item[] | null | undefined,
): list is readonly [Item, ...Item[]] {
  return list != null && list.length > 0;
}

/** The fields that may hold a node's children. */
export function childKeys(node: Node): readonly string[] {
  return (
    keysByType.get(node.type) ??
    Object.keys(node).filter((key) => !META_KEYS.has(key) && key !== 'original')
  );
}

/** What the `body` of a file, a block or a class lists. */
export function statementsOf(node: Node | null | undefined): Node[] {
  return Array.isArray(node?.body) ? node.body : [];
}

export function forEachChild(
  node: Node,
  visit: (child: Node, key: string) => void,
): void {
  const keys = childKeys(node);

  for (let index = 0; index < keys.length; index++) {
    const key = keys[index]!;
    const value = node[key];

    if (typeof value !== 'object' || value === null) continue;

    if (isList(value)) {
      for (let at = 0; at < value.length; at++) {
        const item = value[at];

        if (isNode(item)) visit(item, key);
      }
    } else if (isNode(value)) {
      visit(value, key);
    }
  }
}
