import visitorKeys from 'oxc-parser/src-js/generated/visit/keys';

/** A node of any dialect. Transforms mix dialects and add fields freely. */
export type Node = { type: string; [key: string]: any };

/** What a tree may hold where a node belongs. A string is code, printed as it is. */
export type Item = Node | string;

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

const SIGNATURE = ['parameters', 'typeAnnotation'];
const CLASS = ['superTypeParameters', 'mixins'];

/** The children that Babel and Flow give a node beyond those of oxc. */
const babelKeys: Readonly<Record<string, readonly string[]>> = {
  ArrowFunctionExpression: ['predicate'],
  CallExpression: ['typeParameters'],
  ClassDeclaration: CLASS,
  ClassExpression: CLASS,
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
  TSCallSignatureDeclaration: SIGNATURE,
  TSConstructorType: SIGNATURE,
  TSConstructSignatureDeclaration: SIGNATURE,
  TSEnumDeclaration: ['members'],
  TSFunctionType: SIGNATURE,
  TSImportType: ['argument', 'typeParameters'],
  TSInstantiationExpression: ['typeParameters'],
  TSMappedType: ['typeParameter'],
  TSMethodSignature: SIGNATURE,
  TSTypeQuery: ['typeParameters'],
  TSTypeReference: ['typeParameters'],
};

const keysByType = new Map<string, readonly string[]>([
  ...Object.entries(visitorKeys).map(
    ([type, keys]) => [type, [...keys, ...(babelKeys[type] ?? [])]] as const,
  ),
  ['BlockStatement', ['directives', 'body']],
  ['Program', ['hashbang', 'interpreter', 'directives', 'body']],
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

/** The fields that may hold a node's children. */
export function childKeys(node: Node): readonly string[] {
  return (
    keysByType.get(node.type) ??
    Object.keys(node).filter((key) => !META_KEYS.has(key) && key !== 'original')
  );
}

export function forEachChild(
  node: Node,
  visit: (child: Node, key: string) => void,
): void {
  for (const key of childKeys(node)) {
    const value = node[key];

    if (typeof value !== 'object' || value === null) continue;

    if (Array.isArray(value)) {
      for (const item of value) if (isNode(item)) visit(item, key);
    } else if (isNode(value)) {
      visit(value, key);
    }
  }
}

/** A test for nodes of the given types, which takes any value. */
export function oneOf(...types: string[]): (value: any) => boolean {
  const set = new Set(types);

  return (value) => set.has(value?.type);
}

export const isFunction = oneOf(
  'ArrowFunctionExpression',
  'ClassMethod',
  'ClassPrivateMethod',
  'FunctionDeclaration',
  'FunctionExpression',
  'ObjectMethod',
  'TSDeclareFunction',
  'TSDeclareMethod',
  'TSEmptyBodyFunctionExpression',
);

export const isClass = oneOf('ClassDeclaration', 'ClassExpression');

export const isExport = oneOf(
  'ExportDeclaration',
  'ExportDefaultDeclaration',
  'ExportNamedDeclaration',
);

export function isStatement({ type }: Node): boolean {
  return /^(?!Glimmer).*(Statement|(?<!Parameter|Signature)Declaration|TypeAlias)$|^Declare(?!d)|^(Directive|Noop|OpaqueType|TSDeclareFunction|TSExportAssignment)$/.test(
    type,
  );
}

export function isStringLiteral(node: any): boolean {
  return (
    node?.type === 'StringLiteral' ||
    (node?.type === 'Literal' && typeof node.value === 'string')
  );
}

/** Glimmer's own nodes. `<template>` itself is a JavaScript expression. */
export function isGlimmer({ type }: Node): boolean {
  return type.startsWith('Glimmer');
}
