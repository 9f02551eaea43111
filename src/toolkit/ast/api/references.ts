import { isFunction, isGlimmer, type Node } from '../tree/node.js';
import { NodePath } from './path.js';
import type { Scope } from './scope.js';
import { walk } from './search.js';

/** Fields in which an identifier is a name, not a use of a variable. */
const NAME_FIELDS = new Set([
  'exported',
  'imported',
  'label',
  'meta',
  'namespace',
  'qualifier',
]);

function keyOf(path: NodePath): string {
  return typeof path.name === 'number' ? path.parentPath.name : path.name;
}

/** Whether an identifier stands for a value, a type, or neither. */
export function roleOf(path: NodePath): 'type' | 'value' | undefined {
  const node = NodePath.peek(path);
  const parent = NodePath.peek(path.parent);
  const key = keyOf(path);

  if (NAME_FIELDS.has(key)) return undefined;
  if (key === 'key' || key === 'property')
    return parent.computed ? 'value' : undefined;

  if (node.type === 'JSXIdentifier') {
    if (parent.type === 'JSXMemberExpression') return 'value';

    return /^JSX(Opening|Closing)Element$/.test(parent.type) &&
      !/^[a-z]/.test(node.name)
      ? 'value'
      : undefined;
  }

  switch (parent.type) {
    case 'ExportSpecifier':
      return NodePath.peek(path.parent.parent).source ? undefined : 'value';
    case 'QualifiedTypeIdentifier':
    case 'TSQualifiedName':
      return key === 'left' || key === 'qualification'
        ? roleOf(path.parent)
        : undefined;
    case 'GenericTypeAnnotation':
      return NodePath.peek(path.parent.parent).type === 'TypeofTypeAnnotation'
        ? 'value'
        : 'type';
    case 'ClassImplements':
    case 'InterfaceExtends':
    case 'TSClassImplements':
    case 'TSExpressionWithTypeArguments':
    case 'TSInterfaceDeclaration':
    case 'TSInterfaceHeritage':
    case 'TSTypeAliasDeclaration':
    case 'TSTypeReference':
    case 'TypeAlias':
      return 'type';
    default:
      return (/^(EnumD?\w*Member|FunctionTypeParam|ObjectType\w+|PrivateName|TSEnumMember|TSTypeParameter)$/.test(
        parent.type,
      ) &&
        key !== 'initializer') ||
        (/^TS(\w+Signature\w*|FunctionType|ConstructorType)$/.test(
          parent.type,
        ) &&
          key.startsWith('param'))
        ? undefined
        : 'value';
  }
}

/** The scope that declares the name as seen from a path. */
export function resolve(
  path: NodePath,
  name: string,
  role: 'type' | 'value' = 'value',
): Scope | null {
  for (
    let child = path, parent = path.parent;
    parent;
    child = parent, parent = parent.parent
  ) {
    const { scope } = parent;

    if (scope?.path !== parent) continue;

    const node = NodePath.peek(parent);
    const key = keyOf(child);
    const found = (role === 'type' ? scope.getTypes() : scope.getBindings())[
      name
    ];

    // These parts of a node are evaluated outside its scope.
    const isOutside =
      ['decorators', 'discriminant', 'key'].includes(key) ||
      (key === 'id' && !node.type.endsWith('Expression'));

    // A parameter's default cannot see what the body declares.
    const isHidden =
      key === 'params' &&
      isFunction(node) &&
      found?.every((binding) => isWithin(binding, node.body));

    if (found && !isOutside && !isHidden) return scope;
  }

  return null;
}

function isWithin(path: NodePath | null, node: Node): boolean {
  return (
    path !== null &&
    (NodePath.peek(path) === node || isWithin(path.parent, node))
  );
}

/** The variable that a node of a `<template>` starts from, unless a block parameter hides it. */
function templateHead(node: Node, pathOf: () => NodePath): string | undefined {
  const [head] =
    ((node['original'] ?? node['tag']) as string | undefined)?.split('.') ?? [];

  if (head === undefined) return undefined;

  for (
    let path = pathOf();
    isGlimmer(NodePath.peek(path.parent));
    path = path.parent
  ) {
    if (
      /^(body|children)$/.test(keyOf(path)) &&
      NodePath.peek(path.parent).blockParams?.includes(head)
    )
      return undefined;
  }

  return head;
}

/** Every place that declares or uses a name of this scope, also in JSX and in `<template>`. */
export function findReferences(scope: Scope, name: string): NodePath[] {
  const found: NodePath[] = [];

  // A class, an enum or an import is a type too.
  const types = scope.getTypes()[name] ?? [];
  const isType = types.some((type) =>
    scope.getBindings()[name]?.includes(type),
  );

  walk(scope.path, (node, pathOf) => {
    if (
      node['name'] === name &&
      (node.type === 'Identifier' || node.type === 'JSXIdentifier')
    ) {
      const role = roleOf(pathOf());

      if (
        role &&
        (role === 'value' || isType) &&
        resolve(pathOf(), name, role) === scope
      )
        found.push(pathOf());
    } else if (
      /^Glimmer(PathExpression|ElementNode)$/.test(node.type) &&
      templateHead(node, pathOf) === name
    ) {
      if (resolve(pathOf(), name) === scope) found.push(pathOf());
    }
  });

  return found;
}

/** Renames a variable. Shorthand properties and exports keep their outward names. */
export function renameBinding(
  scope: Scope,
  name: string,
  newName: string,
): void {
  for (const path of findReferences(scope, name)) {
    const { node, parent } = path;
    const key =
      node.type === 'GlimmerElementNode'
        ? 'tag'
        : node.type === 'GlimmerPathExpression'
          ? 'original'
          : 'name';
    const owner = NodePath.peek(parent);

    // A builder may have put one node in both halves of a shorthand.
    if (
      key === 'name' &&
      [owner.key, owner.exported, owner.imported].includes(node) &&
      !owner.computed
    ) {
      owner[owner.key ? 'value' : 'local'] = { ...node, name: newName };
    } else {
      node[key] = newName + node[key].slice(name.length);
    }
  }

  scope.scan(true);
}
