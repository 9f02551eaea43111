// Converts a capture to an item that has a name: a property, a member, an attribute or a specifier.
import { isIdentifierName } from '../../syntax/identifier-name.js';
import {
  isAccessor,
  isMember,
  isObjectMember,
  isObjectProperty,
  oneOf,
} from '../../syntax/kinds.js';
import { hasItems, type Node, type NodeOf } from '../../syntax/node.js';
import type { ParentLink } from '../../syntax/origin.js';
import { toExpression, toName, toScriptNode } from './coerce-script.js';
import { isSpreadOrRest } from './fields.js';
import { refuse } from './unsafe-rewrite.js';
import { usageAt } from './usage.js';

type PropertyType = 'ObjectProperty' | 'Property';

const isClassMethod = oneOf('ClassMethod', 'MethodDefinition');

const isClassOnly = oneOf('GlimmerTemplate', 'StaticBlock', 'TSIndexSignature');

/** Of TypeScript or of Flow. */
function isMemberOfType({ type }: Node): boolean {
  return /^(TS\w+Signature|ObjectType)/.test(type);
}

function isObjectMethod(node: Node): boolean {
  return (
    node.type === 'ObjectMethod' ||
    (isObjectProperty(node) && (node.method === true || isAccessor(node)))
  );
}

/** Copies of the two names in `a as b` or `a: b`. A plain name counts as both. */
function toNamePair(node: Node): { local: Node; outer: Node } {
  const outer =
    node.imported ?? node.exported ?? (node.key as Node | undefined) ?? node;
  const local = node.local ?? (node.value as Node | undefined) ?? node;

  if (
    node.computed ||
    node.importKind === 'type' ||
    node.exportKind === 'type' ||
    (node.local && outer === node) ||
    local.type !== 'Identifier'
  )
    refuse(node, 'a pair of names');

  return {
    local: { type: 'Identifier', name: local.name },
    outer: { type: 'Identifier', name: toName(outer).name },
  };
}

function createProperty(type: PropertyType, key: Node, value: Node): Node {
  const shorthand = value.type === 'Identifier' && key.name === value.name;

  return { type, kind: 'init', key, value, shorthand };
}

function attributeToProperty(
  { name, value }: NodeOf<'JSXAttribute'>,
  type: PropertyType,
): Node {
  if (name.type !== 'JSXIdentifier') refuse(name, 'a key');

  return createProperty(
    type,
    isIdentifierName(name.name)
      ? toName(name)
      : { type: 'Literal', value: name.name },
    value ? toExpression(value, undefined) : { type: 'Literal', value: true },
  );
}

/** For an object, or for a pattern that takes one apart. */
export function toProperty(
  node: Node,
  type: PropertyType,
  link: ParentLink | undefined,
): Node {
  const isRead = usageAt(link) === 'read';

  if (isSpreadOrRest(node)) return toScriptNode(node, link);
  if (isRead && node.type === 'JSXAttribute')
    return attributeToProperty(node, type);

  if (isObjectMethod(node) || isClassMethod(node)) {
    const isClassBound =
      node.static ||
      node.accessibility ||
      hasItems(node.decorators) ||
      node.kind === 'constructor';

    return isRead && !isClassBound ? node : refuse(node, 'a property');
  }

  if (isObjectProperty(node)) {
    const { computed, key, type: ownType } = node;
    const value = toScriptNode(node.value, {
      key: 'value',
      owner: { type: 'Property', key, value: node.value },
      parent: link,
    });

    return value === node.value
      ? node
      : { ...createProperty(ownType, key, value), computed };
  }

  if (isMember(node)) refuse(node, 'a property');

  const { local, outer } =
    node.type === 'AssignmentPattern' && isRead
      ? toNamePair(node.left)
      : toNamePair(node);

  return createProperty(type, outer, local);
}

/** Of an object's members, only a method is written alike in a class. */
export function toClassMember(node: Node): Node {
  const fits = isObjectMember(node)
    ? isObjectMethod(node)
    : isClassOnly(node) || (isMember(node) && !isMemberOfType(node));

  return fits || node.type === 'TSPropertySignature'
    ? node
    : refuse(node, 'a member of a class');
}

export function toTypeMember(node: Node): Node {
  return isMemberOfType(node) ? node : refuse(node, 'a member of a type');
}

export function toJsxAttribute(node: Node): Node {
  if (node.type === 'JSXAttribute' || node.type === 'JSXSpreadAttribute')
    return node;

  if (node.type === 'SpreadElement')
    return { type: 'JSXSpreadAttribute', argument: node.argument };
  if (!isObjectProperty(node) || isObjectMethod(node) || node.computed)
    refuse(node, 'an attribute');

  return {
    type: 'JSXAttribute',
    name: toName(node.key, 'JSXIdentifier'),
    value: {
      type: 'JSXExpressionContainer',
      expression: toExpression(node.value, undefined),
    },
  };
}

export function toSpecifier(
  node: Node,
  type: 'ExportSpecifier' | 'ImportSpecifier',
): Node {
  if (node.type === type) return node;

  const { local, outer } = toNamePair(node);

  // `import { a as b }` becomes `export { a as b }`, where `a` is the local name.
  return type === 'ImportSpecifier'
    ? { type, imported: outer, local }
    : { type, exported: local, local: outer };
}
