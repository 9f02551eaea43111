// Converts a captured node to what its new position needs. In `get('$K')` to
// `this.$K` a string becomes a name, and in `{{card $$$A}}` to `<Card $$$A />`
// named arguments become attributes.
import {
  isStatement,
  isStringLiteral,
  type Node,
  oneOf,
} from '../tree/node.js';
import { originOf } from '../tree/origin.js';
import {
  isGlimmerExpression,
  isGlimmerStatement,
  isLiteral,
  isMember,
  isText,
} from './node-types.js';
import { createGlimmerPath, nameOf, textOf } from './text.js';
import { UnsafeRewrite } from './unsafe-rewrite.js';

/** Where a node of the replacement stands: in the field `key` of `parent`, or at the top. */
export type ParentField = {
  readonly key: string;
  readonly parent: Node | undefined;
};

export const IDENTIFIER_NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

const JSX_NAME = /^[a-z][\w-]*$/i;

/** The fields that take a statement or a declaration as well as an expression. */
const STATEMENT_KEYS = new Set(['body', 'declaration', 'init', 'left']);

/** The fields in which a name is declared. */
const BINDING_KEYS = new Set(['id', 'param', 'parameters', 'params']);

const isPrivateName = oneOf('PrivateIdentifier', 'PrivateName');

const isExpressionWrapper = oneOf(
  'ExpressionStatement',
  'JSXExpressionContainer',
);

const isSpread = oneOf(
  'JSXSpreadAttribute',
  'JSXSpreadChild',
  'RestElement',
  'SpreadElement',
);

/** @param holeNode The node that the parser made of the hole. Its type tells what the position takes. */
export function coerce(node: Node, holeNode: Node, field: ParentField): Node {
  // The skipped element of `[a, , b]`.
  if (node === null) return node;

  switch (holeNode.type) {
    case 'Identifier':
      return toScriptNode(node, field);
    case 'ExpressionStatement':
      return isStatement(node)
        ? node
        : { type: holeNode.type, expression: toScriptNode(node, field) };
    case 'JSXIdentifier':
      return toJsxName(node);
    case 'ObjectProperty':
    case 'Property':
      return toProperty(node, holeNode.type);
    case 'ExportSpecifier':
    case 'ImportSpecifier':
      return toSpecifier(node, holeNode.type);
    case 'GlimmerHashPair':
    case 'GlimmerPathExpression':
      return field.key === 'blockParams'
        ? createGlimmerPath(nameOf(node) ?? refuse(node, 'a name'))
        : toGlimmerArgument(node);
    case 'GlimmerAttrNode':
      return toGlimmerAttribute(node);
    case 'GlimmerTextNode':
      if (node.type === 'GlimmerConcatStatement' && field.key !== 'value')
        refuse(node, 'content');

      return toGlimmerContent(node);
    default:
      return isText(node) && !isText(holeNode) && textOf(node).trim() !== ''
        ? toScriptNode(node, field)
        : node;
  }
}

function refuse(node: Node, needed: string): never {
  throw new UnsafeRewrite(
    `its ${node.type.replace('Glimmer', '')} cannot stand as ${needed}`,
  );
}

/** Whether a node was parsed as the string in `<a b="c">`, which is HTML and knows no escapes. */
export function isJsxAttributeString(node: Node): boolean {
  return (
    isStringLiteral(node) &&
    originOf(node)?.parent?.node.type === 'JSXAttribute'
  );
}

/** Refuses markup that would mean something else in a plain string. */
function checkIsPlainText(node: Node): void {
  const isMarkup = isText(node) || isJsxAttributeString(node);

  if (isMarkup && /&#?\w+;|\n/.test(textOf(node).trim()))
    refuse(node, 'a string, with its entities or line breaks');
}

/** The text of a name, a string or a text node, for use in a string. */
export function toPlainText(node: Node): string {
  const text = nameOf(node) ?? refuse(node, 'text');

  checkIsPlainText(node);

  return node.type === 'JSXText' ? text.trim() : text;
}

function toName(node: Node, type: 'Identifier' | 'JSXIdentifier'): Node {
  if (node.type === type) return node;

  const name = nameOf(node) ?? '';
  const isValid =
    IDENTIFIER_NAME.test(name) ||
    (type === 'JSXIdentifier' && JSX_NAME.test(name));

  return isValid ? { type, name } : refuse(node, 'a name');
}

export function toJsxName(node: Node): Node {
  if (node.type.startsWith('JSX')) return node;
  if (node.type !== 'MemberExpression' || node['computed'] || node['optional'])
    return toName(node, 'JSXIdentifier');

  return {
    type: 'JSXMemberExpression',
    object: toJsxName(node['object']),
    property: toJsxName(node['property']),
  };
}

/** Copies of the two names in `a as b` or `a: b`. A plain name counts as both. */
function toNamePair(node: Node): { local: Node; outer: Node } {
  const outer = node['imported'] ?? node['exported'] ?? node['key'] ?? node;
  const local = node['local'] ?? node['value'] ?? node;

  if (
    node['computed'] ||
    node['importKind'] === 'type' ||
    local.type !== 'Identifier'
  )
    refuse(node, 'a pair of names');

  return {
    local: { type: 'Identifier', name: local.name },
    outer: { type: 'Identifier', name: toName(outer, 'Identifier')['name'] },
  };
}

function toProperty(node: Node, type: string): Node {
  if (isMember(node) || isSpread(node)) return node;

  const { local, outer } = toNamePair(node);

  return {
    type,
    kind: 'init',
    key: outer,
    value: local,
    shorthand: outer['name'] === local['name'],
  };
}

function toSpecifier(node: Node, type: string): Node {
  if (node.type === type) return node;

  const { local, outer } = toNamePair(node);

  // `import { a as b }` becomes `export { a as b }`, where `a` is the local name.
  return type === 'ImportSpecifier'
    ? { type, imported: outer, local }
    : { type, exported: local, local: outer };
}

/** For a hole that was parsed as an identifier, which may stand for a name or for any expression. */
function toScriptNode(node: Node, field: ParentField): Node {
  const { key, parent } = field;
  const isComputed = parent?.['computed'];

  if (key === 'property' && !isComputed)
    return isPrivateName(node) ? node : toName(node, 'Identifier');

  if (key === 'key' && !isComputed)
    return isPrivateName(node) || isLiteral(node)
      ? node
      : toName(node, 'Identifier');

  const isExportName = key === 'exported' || key === 'imported';

  if (isExportName && IDENTIFIER_NAME.test(nameOf(node) ?? ''))
    return toName(node, 'Identifier');

  return toExpression(node, field);
}

function toExpression(node: Node, { key, parent }: ParentField): Node {
  if (isExpressionWrapper(node)) return node['expression'];
  if (node.type === 'JSXText')
    return { type: 'Literal', value: toPlainText(node) };

  // `<div>` names the string 'div', and `<Card>` a variable.
  if (node.type === 'JSXIdentifier')
    return /^[a-z]/.test(node['name'])
      ? { type: 'Literal', value: node['name'] }
      : toName(node, 'Identifier');

  if (isJsxAttributeString(node) && parent?.type !== 'JSXExpressionContainer')
    checkIsPlainText(node);
  if (isStatement(node) && !STATEMENT_KEYS.has(key))
    refuse(node, 'an expression');

  // A parameter `a?: T` keeps its type where it is declared, and is a bare `a` where it is used.
  const isTypedName =
    node.type === 'Identifier' && (node['typeAnnotation'] || node['optional']);
  const isDeclaration =
    BINDING_KEYS.has(key) || parent?.type === 'AssignmentPattern';

  return isTypedName && !isDeclaration
    ? { type: node.type, name: node['name'] }
    : node;
}

function createGlimmerCall(
  type: string,
  { path, params = [], hash }: Record<string, any>,
): Node {
  return {
    type,
    path,
    params,
    hash: { type: 'GlimmerHash', pairs: hash?.pairs ?? [] },
  };
}

/** `(f a)` gives `{{f a}}`, and `a` gives `{{a}}`. */
export function toMustache(
  node: Node,
  type = 'GlimmerMustacheStatement',
): Node {
  return createGlimmerCall(type, node['params'] ? node : { path: node });
}

function isGlimmerValue(node: Node): boolean {
  return isLiteral(node) || isGlimmerExpression(node);
}

function toGlimmerArgument(node: Node): Node {
  if (node.type === 'GlimmerAttrNode' && node['name'].startsWith('@'))
    return {
      type: 'GlimmerHashPair',
      key: node['name'].slice(1),
      value: toGlimmerArgument(node['value']),
    };

  if (isText(node))
    return { type: 'GlimmerStringLiteral', value: toPlainText(node) };

  // `trusting` is `{{{a}}}`, which no argument can express.
  if (node.type === 'GlimmerMustacheStatement' && !node['trusting']) {
    const hasArguments = node['params'].length + node['hash'].pairs.length > 0;

    return hasArguments
      ? createGlimmerCall('GlimmerSubExpression', node)
      : node['path'];
  }

  return isGlimmerValue(node) || node.type === 'GlimmerHashPair'
    ? node
    : refuse(node, 'an argument');
}

function toGlimmerAttribute(node: Node): Node {
  if (node.type === 'GlimmerHashPair')
    return {
      type: 'GlimmerAttrNode',
      name: `@${node['key']}`,
      value: toGlimmerContent(node['value']),
    };

  return node.type === 'GlimmerAttrNode' || isGlimmerStatement(node)
    ? node
    : refuse(node, 'an attribute');
}

/** What can stand between tags, or as an attribute's value. */
function toGlimmerContent(node: Node): Node {
  if (node.type === 'GlimmerStringLiteral' && !/[&<]|\{\{/.test(node['value']))
    return { type: 'GlimmerTextNode', chars: node['value'] };
  if (node.type === 'GlimmerHashPair') refuse(node, 'content');

  return isGlimmerValue(node) ? toMustache(node) : node;
}
