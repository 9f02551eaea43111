import {
  isFunction,
  isGlimmer,
  isSignature,
  type Node,
  oneOf,
} from '../tree/node.js';
import type { NodePath } from './path.js';
import type { Scope } from './scope.js';
import { walk } from './walk.js';

/** Fields in which an identifier is a name, not a use of a variable. */
const NAME_FIELDS = new Set([
  'exported',
  'imported',
  'label',
  'meta',
  'namespace',
  'qualifier',
]);

/** Fields that are evaluated outside the scope of their node. */
const OUTER_FIELDS = new Set(['decorators', 'discriminant', 'key']);

/** The field that holds the name, by the type of a node that refers to a variable from a `<template>`. */
const TEMPLATE_NAME_FIELDS = new Map([
  ['GlimmerElementNode', 'tag'],
  ['GlimmerPathExpression', 'original'],
]);

const isJsxTag = oneOf('JSXClosingElement', 'JSXOpeningElement');

/** Nodes whose identifier names a member or a label, and no variable. */
const namesMember = oneOf(
  'EnumBooleanMember',
  'EnumBigIntMember',
  'EnumDefaultedMember',
  'EnumNumberMember',
  'EnumStringMember',
  'FunctionTypeParam',
  'ObjectTypeAnnotation',
  'ObjectTypeCallProperty',
  'ObjectTypeIndexer',
  'ObjectTypeInternalSlot',
  'ObjectTypeProperty',
  'ObjectTypeSpreadProperty',
  'PrivateName',
  'TSEnumMember',
  'TSTypeParameter',
);

/** The field of the parent node in which a path stands, by itself or in a list. */
function fieldNameOf(path: NodePath): string {
  return typeof path.name === 'number' ? path.parentPath.name : path.name;
}

/** JSX reads a name in lower case as an HTML tag. */
export function isHtmlTag(name: string): boolean {
  return /^[a-z]/.test(name);
}

/** Whether an identifier stands for a value, a type, or neither. */
export function roleOf(path: NodePath): 'type' | 'value' | undefined {
  const node = path.peek();
  const parent = path.parent.peek();
  const key = fieldNameOf(path);

  if (NAME_FIELDS.has(key)) return undefined;
  if (key === 'key' || key === 'property')
    return parent.computed ? 'value' : undefined;

  if (node.type === 'JSXIdentifier') {
    if (parent.type === 'JSXMemberExpression') return 'value';

    return isJsxTag(parent) && !isHtmlTag(node.name) ? 'value' : undefined;
  }

  switch (parent.type) {
    case 'ExportSpecifier':
      return path.parent.parent.peek().source ? undefined : 'value';
    case 'QualifiedTypeIdentifier':
    case 'TSQualifiedName':
      return key === 'left' || key === 'qualification'
        ? roleOf(path.parent)
        : undefined;
    case 'GenericTypeAnnotation':
      return path.parent.parent.peek().type === 'TypeofTypeAnnotation'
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
      if (namesMember(parent) && key !== 'initializer') return undefined;
      if (isSignature(parent) && key.startsWith('param')) return undefined;

      return 'value';
  }
}

/** The scope that declares the name as seen from a path. */
export function resolve(
  path: NodePath,
  name: string,
  role: 'type' | 'value' = 'value',
): Scope<NodePath> | null {
  for (let child = path; child.parent; child = child.parent) {
    const { parent } = child;
    const { scope } = parent;

    if (scope?.path !== parent) continue;

    const node = parent.peek();
    const key = fieldNameOf(child);
    const bindings = role === 'type' ? scope.getTypes() : scope.getBindings();
    const found = bindings[name];

    // A declaration's name belongs to the scope around it, and an expression's to its own.
    const isOutside =
      OUTER_FIELDS.has(key) ||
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
  return path !== null && (path.peek() === node || isWithin(path.parent, node));
}

/** The name that a tag or a path in a `<template>` starts with. */
function templateHead(node: Node): string | undefined {
  const field = TEMPLATE_NAME_FIELDS.get(node.type);

  return field && node[field]?.split('.')[0];
}

/** Whether a block parameter of that name is in force at a path. */
export function isBlockParam(path: NodePath, name: string): boolean {
  const { parent } = path;

  if (!parent || !isGlimmer(parent.peek())) return false;

  const isContent = ['body', 'children'].includes(fieldNameOf(path));

  return (
    (isContent && parent.peek().blockParams?.includes(name)) ||
    isBlockParam(parent, name)
  );
}

/** Whether a `<template>` has the name as a block parameter, a helper or a tag. A variable `a` takes over each `<a>`. */
export function isUsedInTemplate(root: NodePath, name: string): boolean {
  let isUsed = false;

  walk(root, (node) => {
    isUsed ||=
      templateHead(node) === name ||
      Boolean(node['blockParams']?.includes(name));
  });

  return isUsed;
}

/** Every place that declares or uses a name of this scope, also in JSX and in `<template>`. */
export function findReferences(
  scope: Scope<NodePath>,
  name: string,
): NodePath[] {
  const found: NodePath[] = [];

  // A class, an enum or an import is a type too.
  const types = scope.getTypes()[name] ?? [];
  const isType = types.some((type) =>
    scope.getBindings()[name]?.includes(type),
  );

  function isReference(node: Node, getPath: () => NodePath): boolean {
    if (node.type !== 'Identifier' && node.type !== 'JSXIdentifier')
      return (
        templateHead(node) === name &&
        !isBlockParam(getPath(), name) &&
        resolve(getPath(), name) === scope
      );
    if (node['name'] !== name) return false;

    const role = roleOf(getPath());

    if (!role || (role === 'type' && !isType)) return false;

    return resolve(getPath(), name, role) === scope;
  }

  walk(scope.path, (node, getPath) => {
    if (isReference(node, getPath)) found.push(getPath());
  });

  return found;
}

/** Renames a variable. Shorthand properties and exports keep their outward names. */
export function renameBinding(
  scope: Scope<NodePath>,
  name: string,
  newName: string,
): void {
  for (const path of findReferences(scope, name)) {
    const { node, parent } = path;
    const key = TEMPLATE_NAME_FIELDS.get(node.type) ?? 'name';
    const owner = parent.peek();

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
