import type { NodePath } from '../paths/path.js';
import { isHiddenScope, Scope } from '../paths/scope.js';
import { createWordsTest } from '../paths/text-prefilter.js';
import { walk } from '../paths/walk.js';
import {
  isFunction,
  isGlimmer,
  isIdentifier,
  isSignature,
  oneOf,
} from '../syntax/kinds.js';
import type { Node } from '../syntax/node.js';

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
const OUTER_FIELDS = new Set([
  'checkType',
  'decorators',
  'discriminant',
  'falseType',
  'key',
]);

/** The field that holds the name, by the type of a node that refers to a variable from a `<template>`. */
const TEMPLATE_NAME_FIELDS = new Map([
  ['GlimmerElementNode', 'tag'],
  ['GlimmerPathExpression', 'original'],
]);

/** These export every meaning of a name, also one that is only a type. */
const exportsName = oneOf(
  'ExportDefaultDeclaration',
  'ExportSpecifier',
  'TSExportAssignment',
);

/** Types that cannot stand before the dot of `A.B`. */
const isPlainType = oneOf(
  'ClassDeclaration',
  'TSInterfaceDeclaration',
  'TSTypeAliasDeclaration',
  'TSTypeParameter',
);

const isOpeningOrClosingTag = oneOf('JSXClosingElement', 'JSXOpeningElement');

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
export function fieldNameOf(path: NodePath): string {
  return (typeof path.name === 'number' ? path.parentPath : path)
    .name as string;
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

    return isOpeningOrClosingTag(parent) && !isHtmlTag(node.name)
      ? 'value'
      : undefined;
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
    case 'InterfaceDeclaration':
    case 'OpaqueType':
    case 'TypeAlias':
      return 'type';
    default:
      if (namesMember(parent) && key !== 'initializer') return undefined;
      if (isSignature(parent) && key.startsWith('param')) return undefined;

      return 'value';
  }
}

function scopeEstablishedBy(path: NodePath): Scope<NodePath> | undefined {
  const { scope } = path;

  if (scope?.path === path) return scope;

  return isHiddenScope(path.peek()) ? new Scope(path, scope) : undefined;
}

/** The scope that declares the name as seen from a path. */
export function resolve(
  path: NodePath,
  name: string,
  role: 'namespace' | 'type' | 'value' = 'value',
): Scope<NodePath> | null {
  for (let child = path; child.parent; child = child.parent) {
    const { parent } = child;
    const scope = scopeEstablishedBy(parent);

    if (!scope) continue;

    const node = parent.peek();
    const key = fieldNameOf(child);
    const bindings = role === 'value' ? scope.getBindings() : scope.getTypes();
    const found = bindings[name];

    // A declaration's name belongs to the scope around it, and an expression's to its own.
    const isOutside =
      OUTER_FIELDS.has(key) ||
      (key === 'id' && !node.type.endsWith('Expression'));

    // A parameter's default cannot see what the body declares.
    const isHidden =
      key === 'params' &&
      isFunction(node) &&
      found?.every((binding) => isWithin(binding, node.body as Node));

    const isOtherMeaning =
      role === 'namespace' &&
      found?.every((binding) => isPlainType(binding.parent.peek()));

    if (found && !isOutside && !isHidden && !isOtherMeaning) return scope;
  }

  return null;
}

function isWithin(path: NodePath | null, node: Node): boolean {
  return path !== null && (path.peek() === node || isWithin(path.parent, node));
}

/** A tag or a path in a `<template>`, with its dots. */
export function templateNameOf(node: Node): string | undefined {
  const field = TEMPLATE_NAME_FIELDS.get(node.type);

  return field && (node[field] as string | undefined);
}

/** The name that such a tag or path starts with. */
export function templateHead(node: Node): string | undefined {
  return templateNameOf(node)?.split('.')[0];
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

/** The name of the variable or type that a node may stand for. */
export function variableNameOf(node: Node): string | undefined {
  return isIdentifier(node) ? node.name : templateHead(node);
}

/** The scope that would declare `name`, if it stood in the place of this identifier, tag or template path. */
export function resolveAt(
  path: NodePath,
  name: string,
): Scope<NodePath> | null {
  if (isGlimmer(path.peek())) return resolve(path, name);

  const parent = path.parent.peek();

  if (roleOf(path) === 'type')
    return (
      resolve(
        path,
        name,
        parent.type === 'TSQualifiedName' ? 'namespace' : 'type',
      ) ?? (parent.type.startsWith('TS') ? null : resolve(path, name))
    );

  return (
    resolve(path, name) ??
    (exportsName(parent) ? resolve(path, name, 'type') : null)
  );
}

/** Each place below a path that declares or uses a variable or a type of that name, in any scope. */
export function findMentions(start: NodePath, name: string): NodePath[] {
  const found: NodePath[] = [];

  walk(
    start,
    (node, getPath) => {
      if (variableNameOf(node) !== name) return;

      const isVariable = isGlimmer(node)
        ? !isBlockParam(getPath(), name)
        : roleOf(getPath()) !== undefined;

      if (isVariable) found.push(getPath());
    },
    createWordsTest(start, [name]),
  );

  return found;
}

/** `variable` leaves out a type that is declared apart from the variable of its name. */
type Meanings = 'all' | 'variable';

/** Every place that declares or uses a name of this scope, also in JSX and in `<template>`. */
export function findReferences(
  scope: Scope<NodePath>,
  name: string,
  meanings: Meanings = 'variable',
): NodePath[] {
  const variables = scope.getBindings()[name];

  const types = scope.getTypes()[name];

  // A class, an enum or an import is a type too. To Flow, so is a variable that holds a class.
  const takesTypes =
    meanings === 'all' ||
    !variables ||
    !types ||
    types.some((type) => variables.includes(type));

  return findMentions(scope.path, name).filter(
    (path) =>
      (takesTypes || isGlimmer(path.peek()) || roleOf(path) === 'value') &&
      resolveAt(path, name) === scope,
  );
}

/** Renames a variable. Shorthand properties and exports keep their outward names. */
export function renameBinding(
  scope: Scope<NodePath>,
  name: string,
  newName: string,
  meanings?: Meanings,
): void {
  for (const path of findReferences(scope, name, meanings)) {
    const node = path.open();
    const key = TEMPLATE_NAME_FIELDS.get(node.type) ?? 'name';
    const owner = path.parent.peek();

    // A builder may have put one node in both halves of a shorthand.
    if (
      key === 'name' &&
      [owner.key, owner.exported, owner.imported].includes(node) &&
      !owner.computed
    ) {
      owner[owner.key ? 'value' : 'local'] = { ...node, name: newName } as Node;
    } else {
      node[key] = newName + (node[key] as string).slice(name.length);
    }
  }

  scope.scan(true);
}

/** Makes the scopes around a path read their declarations again, since a transform may have changed them. */
export function refreshScopes(path: NodePath): void {
  for (let { scope } = path; scope; scope = scope.parent) scope.didScan = false;
}

/** The Program, or the template, that holds a path. */
export function programAt(path: NodePath): NodePath {
  let root = path;

  while (root.parentPath) root = root.parentPath;

  return root.peek().type === 'File' ? root.get('program') : root;
}
