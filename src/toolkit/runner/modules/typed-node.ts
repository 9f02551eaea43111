import type { Node, Span } from 'oxc-parser';

/** The Flow nodes that the eraser tells apart. It meets the others only inside types. */
type FlowNode = Span &
  (
    | { readonly type: 'AsExpression'; readonly expression: Node }
    | { readonly type: 'InterfaceDeclaration' | 'OpaqueType' | 'TypeAlias' }
  );

/** A node of oxc's TypeScript tree or of Babel's Flow tree. Both are ESTree with more fields. */
export type TypedNode = FlowNode | Node;

const TYPE_NODES = new Set<TypedNode['type']>([
  'InterfaceDeclaration',
  'OpaqueType',
  'TSAbstractAccessorProperty',
  'TSAbstractMethodDefinition',
  'TSAbstractPropertyDefinition',
  'TSDeclareFunction',
  'TSIndexSignature',
  'TSInterfaceDeclaration',
  'TSNamespaceExportDeclaration',
  'TSTypeAliasDeclaration',
  'TypeAlias',
]);

function isTypedNode(value: unknown): value is TypedNode {
  return typeof (value as Partial<TypedNode> | null)?.type === 'string';
}

/** The children in those fields, and by default in all. */
export function childrenOf(
  node: TypedNode,
  fields: readonly string[] = Object.keys(node),
): TypedNode[] {
  return fields
    .flatMap((field): unknown => Reflect.get(node, field))
    .filter(isTypedNode);
}

export function unwrapExport(node: TypedNode): TypedNode {
  return ('declaration' in node && node.declaration) || node;
}

function hasTypeKind(node: TypedNode): boolean {
  if ('importKind' in node) return (node.importKind ?? 'value') !== 'value';

  return 'exportKind' in node && (node.exportKind ?? 'value') !== 'value';
}

/** Whether nothing is left of a statement, a class member or a specifier at run time. */
export function isTypeOnly(node: TypedNode): boolean {
  if (('declare' in node && node.declare) || hasTypeKind(node)) return true;
  if (TYPE_NODES.has(node.type) || node.type.startsWith('Declare')) return true;
  if ('specifiers' in node && node.specifiers.length > 0)
    return node.specifiers.every(isTypeOnly);
  if (node.type === 'TSModuleDeclaration')
    return node.body?.body.every(isTypeOnly) ?? true;
  if (node.type === 'MethodDefinition') return !node.value.body;

  return unwrapExport(node) !== node && isTypeOnly(unwrapExport(node));
}
