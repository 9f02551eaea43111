// A hole may move code to a place that spells it otherwise: a string becomes a name, an attribute's text an argument.
import { isStatement, isStringLiteral, type Node } from '../tree/node.js';
import { originOf } from '../tree/origin.js';
import { isText, nameOf, textOf, toPath } from './shape.js';

/** Why a match cannot be rewritten. Without a message, there is nothing to tell. */
export class Unfit extends Error {}

/** The field of a replacement's node that a hole is in. */
export type Slot = { readonly key: string; readonly owner: Node | undefined };

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

function refuse(node: Node, place: string): never {
  throw new Unfit(
    `its ${node.type.replace('Glimmer', '')} cannot stand as ${place}`,
  );
}

export function isAttributeString(node: Node): boolean {
  return (
    isStringLiteral(node) &&
    originOf(node)?.parent?.node.type === 'JSXAttribute'
  );
}

/** The value of text from a template, which must not depend on being HTML. */
export function plainTextOf(node: Node): string {
  const text = nameOf(node) ?? refuse(node, 'text');

  if (
    (isText(node) || isAttributeString(node)) &&
    /&#?\w+;|\n/.test(text.trim())
  )
    refuse(node, 'a string, with its entities or line breaks');

  return node.type === 'JSXText' ? text.trim() : text;
}

function toName(node: Node, type: string): Node {
  const name = nameOf(node);

  if (node.type === type) return node;

  return name &&
    (IDENTIFIER.test(name) ||
      (type === 'JSXIdentifier' && /^[a-z][\w-]*$/i.test(name)))
    ? { type, name }
    : refuse(node, 'a name');
}

export function toJsxName(node: Node): Node {
  if (node.type.startsWith('JSX')) return node;

  return node.type === 'MemberExpression' &&
    !node['computed'] &&
    !node['optional']
    ? {
        type: 'JSXMemberExpression',
        object: toJsxName(node['object']),
        property: toJsxName(node['property']),
      }
    : toName(node, 'JSXIdentifier');
}

/** The two names of `a as b` and of `a: b`. */
function namesOf(node: Node): [Node, Node] {
  const [outer, local] = [
    node['imported'] ?? node['exported'] ?? node['key'] ?? node,
    node['local'] ?? node['value'] ?? node,
  ];

  if (
    node['computed'] ||
    node['importKind'] === 'type' ||
    local.type !== 'Identifier'
  )
    refuse(node, 'a pair of names');

  const copy = (name: Node): Node => ({
    type: 'Identifier',
    name: toName(name, 'Identifier')['name'],
  });

  return [copy(outer), copy(local)];
}

function toExpression(node: Node, { key, owner }: Slot): Node {
  const isProperty = key === 'property' && !owner?.['computed'];

  if (isProperty)
    return /^Private/.test(node.type) ? node : toName(node, 'Identifier');
  if (/^(ex|im)ported$/.test(key) && IDENTIFIER.test(nameOf(node) ?? ''))
    return toName(node, 'Identifier');
  if (key === 'key' && !owner?.['computed'])
    return /Literal$|^Private/.test(node.type) &&
      node.type !== 'TemplateLiteral'
      ? node
      : toName(node, 'Identifier');
  if (/^(ExpressionStatement|JSXExpressionContainer)$/.test(node.type))
    return node['expression'];
  if (node.type === 'JSXText')
    return { type: 'Literal', value: plainTextOf(node) };
  if (node.type === 'JSXIdentifier')
    return /^[a-z]/.test(node['name'])
      ? { type: 'Literal', value: node['name'] }
      : toName(node, 'Identifier');
  if (isAttributeString(node) && owner?.type !== 'JSXExpressionContainer')
    plainTextOf(node);
  if (isStatement(node) && !/^(body|declaration|init|left)$/.test(key))
    refuse(node, 'an expression');

  // A type goes with the declaration of a name, not with its use.
  const isDeclaration =
    /^(id|param|params|parameters)$/.test(key) ||
    owner?.type === 'AssignmentPattern';

  return node.type === 'Identifier' &&
    (node['typeAnnotation'] || node['optional']) &&
    !isDeclaration
    ? { type: node.type, name: node['name'] }
    : node;
}

const invocationOf = (
  type: string,
  { path, params = [], hash }: Record<string, any>,
): Node => ({
  type,
  path,
  params,
  hash: { type: 'GlimmerHash', pairs: hash?.pairs ?? [] },
});

function toArgument(node: Node): Node {
  if (isText(node))
    return { type: 'GlimmerStringLiteral', value: plainTextOf(node) };
  if (node.type === 'GlimmerMustacheStatement' && !node['trusting'])
    return node['params'].length + node['hash'].pairs.length > 0
      ? invocationOf('GlimmerSubExpression', node)
      : node['path'];

  return /Literal$|Expression$|HashPair$/.test(node.type)
    ? node
    : refuse(node, 'an argument');
}

function toContent(node: Node): Node {
  if (node.type === 'GlimmerStringLiteral' && !/[&<]|\{\{/.test(node['value']))
    return { type: 'GlimmerTextNode', chars: node['value'] };
  if (node.type === 'GlimmerHashPair') refuse(node, 'content');

  return /Literal$|Expression$/.test(node.type) ? toMustache(node) : node;
}

export function toMustache(
  node: Node,
  type = 'GlimmerMustacheStatement',
): Node {
  return invocationOf(type, node['params'] ? node : { path: node });
}

/** A captured node as the hole's place needs it. */
export function fit(node: Node, hole: Node, slot: Slot): Node {
  if (node === null) return node;

  switch (hole.type) {
    case 'Identifier':
      return toExpression(node, slot);
    case 'ExpressionStatement':
      return isStatement(node)
        ? node
        : { type: hole.type, expression: toExpression(node, slot) };
    case 'JSXIdentifier':
      return toJsxName(node);
    case 'ObjectProperty':
    case 'Property': {
      if (/Property|Method|Spread|Rest/.test(node.type)) return node;

      const [key, value] = namesOf(node);

      return {
        type: hole.type,
        kind: 'init',
        key,
        value,
        shorthand: key['name'] === value['name'],
      };
    }
    case 'ExportSpecifier':
    case 'ImportSpecifier': {
      if (node.type === hole.type) return node;

      const [outer, local] = namesOf(node);

      return hole.type === 'ImportSpecifier'
        ? { type: hole.type, imported: outer, local }
        : { type: hole.type, exported: local, local: outer };
    }
    case 'GlimmerHashPair':
    case 'GlimmerPathExpression':
      if (slot.key === 'blockParams')
        return toPath(nameOf(node) ?? refuse(node, 'a name'));

      return node.type === 'GlimmerAttrNode' && node['name'].startsWith('@')
        ? {
            type: 'GlimmerHashPair',
            key: node['name'].slice(1),
            value: toArgument(node['value']),
          }
        : toArgument(node);
    case 'GlimmerAttrNode':
      if (node.type === 'GlimmerHashPair')
        return {
          type: hole.type,
          name: `@${node['key']}`,
          value: toContent(node['value']),
        };

      return /AttrNode|Statement/.test(node.type)
        ? node
        : refuse(node, 'an attribute');
    case 'GlimmerTextNode':
      return slot.key !== 'value' && node.type === 'GlimmerConcatStatement'
        ? refuse(node, 'content')
        : toContent(node);
    default:
      return isText(node) && !isText(hole) && textOf(node).trim()
        ? toExpression(node, slot)
        : node;
  }
}
