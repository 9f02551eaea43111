// Converts a capture to a name, an expression, a binding or a type.
import { isHtmlTag } from '../../names/references.js';
import { isIdentifierName } from '../../syntax/identifier-name.js';
import {
  isDestructuring,
  isJsx,
  isLiteral,
  isMember,
  isPrivateName,
  isSpecifier,
  isStatement,
  isStringLiteral,
  isType,
  oneOf,
} from '../../syntax/kinds.js';
import type { Node, NodeOf } from '../../syntax/node.js';
import { originOf, type ParentLink } from '../../syntax/origin.js';
import { isSpreadOrRest } from './fields.js';
import { isJsxAttributeString, toPlainText } from './plain-text.js';
import { nameOf } from './text.js';
import { refuse } from './unsafe-rewrite.js';
import { usageAt } from './usage.js';

type Name = NodeOf<'Identifier' | 'JSXIdentifier'>;

const JSX_NAME = /^[a-z][\w-]*$/i;

/** The lists in which `...a` may stand. */
const SPREAD_KEYS = new Set([
  'arguments',
  'elements',
  'parameters',
  'params',
  'properties',
]);

const isExpressionWrapper = oneOf(
  'ExpressionStatement',
  'JSXExpressionContainer',
);

const isPartOfStatement = oneOf(
  'Decorator',
  'JSXAttribute',
  'JSXEmptyExpression',
  'JSXNamespacedName',
  'JSXSpreadChild',
  'SwitchCase',
  'TSEnumMember',
  'VariableDeclarator',
);

/** `super` and the `import` of `import()` are no values. */
const isKeywordCallee = oneOf('Import', 'Super');

export const isAssignable = oneOf(
  'ArrayPattern',
  'Identifier',
  'MemberExpression',
  'ObjectPattern',
  'ParenthesizedExpression',
  'TSAsExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
);

export function toName(
  node: Node,
  type: 'Identifier' | 'JSXIdentifier' = 'Identifier',
): Name {
  if (node.type === type) return node as Name;

  const name = isPrivateName(node) ? '' : (nameOf(node) ?? '');
  const isValid =
    isIdentifierName(name) || (type === 'JSXIdentifier' && JSX_NAME.test(name));

  return isValid ? { type, name } : refuse(node, 'a name');
}

/** @param link Where it stands. A variable in lower case cannot be a whole tag, which would be HTML's. */
export function toJsxName(node: Node, link?: ParentLink): Node {
  if (isJsx(node) && !node.type.endsWith('Element')) return node;

  if (node.type === 'MemberExpression' && !node.computed && !node.optional)
    return {
      type: 'JSXMemberExpression',
      object: toJsxName(node.object),
      property: toJsxName(node.property),
    };

  if (node.type === 'ThisExpression')
    return { type: 'JSXIdentifier', name: 'this' };

  const name = toName(node, 'JSXIdentifier');
  const isTag = link?.owner.type === 'JSXOpeningElement';

  if (isTag && isHtmlTag(name.name) !== isStringLiteral(node))
    refuse(node, `the tag <${name.name}>, which means something else`);

  return name;
}

/** For a hole that was parsed as an identifier, which may stand for a name or for any expression. */
export function toScriptNode(node: Node, link: ParentLink | undefined): Node {
  const key = link?.key;
  const isComputed = link?.owner.computed;

  if (key === 'property' && !isComputed)
    return isPrivateName(node) ? node : toName(node);

  if (key === 'key' && !isComputed)
    return isPrivateName(node) || isLiteral(node) ? node : toName(node);

  // `import { 'a-b' as c }` is valid, but only meant where the code had such a name.
  if (key === 'exported' || key === 'imported')
    return /^(ex|im)ported$/.test(originOf(node)?.key ?? '')
      ? node
      : toName(node);

  if (isSpreadOrRest(node)) return toSpread(node, link);

  return usageAt(link) === 'read' || link?.owner.operator === 'delete'
    ? toExpression(node, link)
    : toBinding(node, link);
}

/** `...a` gathers in a list of parameters, and spreads in one of arguments. */
function toSpread(node: Node, link: ParentLink | undefined): Node {
  if (!link || !SPREAD_KEYS.has(link.key)) refuse(node, 'one value');

  const isRead = usageAt(link) === 'read';
  const type = isRead ? 'SpreadElement' : 'RestElement';

  if (node.type === type) return node;

  const inner = node.argument ?? node.expression!;

  return {
    type,
    argument: isRead ? toExpression(inner, undefined) : toBinding(inner, link),
  };
}

/** For a parameter, a declared name, or what is assigned to. */
function toBinding(node: Node, link: ParentLink | undefined): Node {
  const isInList = link && (SPREAD_KEYS.has(link.key) || link.key === 'value');

  if (node.type === 'AssignmentPattern' || node.type === 'TSParameterProperty')
    return isInList ? node : refuse(node, 'a name');
  if (isDestructuring(node)) return node;
  if (usageAt(link) === 'declared') return toName(node);

  return isAssignable(node) || node.type === 'VariableDeclaration'
    ? withoutType(node)
    : refuse(node, 'the target of an assignment');
}

/** A parameter `a?: T` keeps its type where it is declared, and is a bare `a` where it is used. */
function withoutType(node: Node): Node {
  const isTyped =
    node.type === 'Identifier' &&
    (node.typeAnnotation || node.optional || node.decorators?.length);

  return isTyped ? { type: node.type, name: node.name } : node;
}

function takesStatement(node: Node, link: ParentLink | undefined): boolean {
  switch (link?.owner.type) {
    case 'ArrowFunctionExpression':
      return node.type === 'BlockStatement';
    case 'ExportDefaultDeclaration':
      return true;
    case 'ForStatement':
      return link.key === 'init' && node.type === 'VariableDeclaration';
    default:
      return false;
  }
}

/** `<div>` names the string 'div', and `<Card>` or `<ui.card>` a variable. */
function tagToExpression(node: Node, isWhole = true): Node {
  if (node.type === 'JSXMemberExpression')
    return {
      type: 'MemberExpression',
      object: tagToExpression(node.object, false),
      property: toName(node.property),
    };

  return isWhole && isHtmlTag((node as Name).name)
    ? { type: 'Literal', value: node.name }
    : toName(node);
}

export function toExpression(node: Node, link: ParentLink | undefined): Node {
  if (isExpressionWrapper(node)) return toExpression(node.expression, link);

  switch (node.type) {
    case 'AssignmentPattern':
      return toExpression(node.left, link);
    case 'Directive':
      return { type: 'Literal', value: (node.value as Node).value };
    case 'JSXIdentifier':
    case 'JSXMemberExpression':
      return tagToExpression(node, originOf(node)?.key === 'name');
    case 'JSXText':
      return { type: 'Literal', value: toPlainText(node) };
    case 'TSLiteralType':
      return node.literal!;
    case 'TSParameterProperty':
      return toExpression(node.parameter!, link);
    case 'TSTypeReference':
      return (node.typeArguments ?? node.typeParameters)
        ? refuse(node, 'an expression')
        : node.typeName!;
  }

  if (node.shorthand) return toExpression(node.value as Node, link);
  if (isSpecifier(node) && node.local) return { ...toName(node.local) };
  if (isJsxAttributeString(node))
    return { type: 'Literal', value: toPlainText(node) };

  const isMisplaced =
    (isStatement(node) && !takesStatement(node, link)) ||
    (isKeywordCallee(node) && originOf(node)?.key !== link?.key) ||
    (isPrivateName(node) && link?.owner.operator !== 'in') ||
    // TypeScript's `this` parameter is no argument.
    (node.type === 'Identifier' && node.name === 'this') ||
    isDestructuring(node) ||
    isMember(node) ||
    isPartOfStatement(node) ||
    isSpreadOrRest(node) ||
    isType(node);

  return isMisplaced ? refuse(node, 'an expression') : withoutType(node);
}

export function toJsxChild(node: Node): Node {
  if (node.type === 'JSXText' || node.type === 'JSXSpreadChild') return node;
  if (node.type === 'JSXExpressionContainer') return node;

  const expression = toExpression(node, undefined);

  // The printer takes a bare string among children for markup.
  return isStringLiteral(expression) && !isJsxAttributeString(node)
    ? { type: 'JSXExpressionContainer', expression }
    : expression;
}

function isQualifiedName(node: Node): boolean {
  return (
    node.type === 'Identifier' ||
    (node.type === 'MemberExpression' &&
      !node.computed &&
      isQualifiedName(node.object))
  );
}

/** A name or a literal is written in the same way as a type. */
export function toType(node: Node): Node {
  if (isType(node) || isLiteral(node)) return node;

  return isQualifiedName(node) ? withoutType(node) : refuse(node, 'a type');
}
