/** A node of oxc's TypeScript tree or of Babel's Flow tree. Both are ESTree with more fields. */
export type TypedNode = {
  readonly end: number;
  readonly start: number;
  readonly type: string;
  readonly [field: string]: any;
};

const TYPE_NODES = new Set([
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

export function childrenOf(node: TypedNode): TypedNode[] {
  return Object.values(node)
    .flat()
    .filter((value) => typeof value?.type === 'string');
}

export function unwrapExport(node: TypedNode): TypedNode {
  return (node.type.startsWith('Export') && node['declaration']) || node;
}

/** Whether nothing is left of a statement, a class member or a specifier at run time. */
export function isTypeOnly(node: TypedNode): boolean {
  const { body, declare, specifiers, type, value } = node;
  const kind = node['importKind'] ?? node['exportKind'] ?? 'value';

  if (declare || kind !== 'value') return true;
  if (TYPE_NODES.has(type) || type.startsWith('Declare')) return true;
  if (specifiers?.length > 0) return specifiers.every(isTypeOnly);
  if (type === 'TSModuleDeclaration') return body.body.every(isTypeOnly);
  if (type === 'MethodDefinition') return !value.body;

  return unwrapExport(node) !== node && isTypeOnly(unwrapExport(node));
}
