// The groups of node types that patterns treat alike, across ESTree, Babel and Glimmer.
import { type Node, oneOf } from '../../syntax/node.js';

/** Text between tags. */
export const isText = oneOf('GlimmerTextNode', 'JSXText');

export const isIdentifier = oneOf(
  'Identifier',
  'JSXIdentifier',
  'PrivateIdentifier',
);

export const isLiteral = oneOf(
  'BigIntLiteral',
  'BooleanLiteral',
  'DecimalLiteral',
  'DirectiveLiteral',
  'GlimmerBooleanLiteral',
  'GlimmerNullLiteral',
  'GlimmerNumberLiteral',
  'GlimmerStringLiteral',
  'GlimmerUndefinedLiteral',
  'Literal',
  'NullLiteral',
  'NumericLiteral',
  'RegExpLiteral',
  'StringLiteral',
);

export const isSpecifier = oneOf(
  'ExportDefaultSpecifier',
  'ExportNamespaceSpecifier',
  'ExportSpecifier',
  'ImportDefaultSpecifier',
  'ImportNamespaceSpecifier',
  'ImportSpecifier',
);

/** A property or a method of an object, a class or a type. */
export const isMember = oneOf(
  'AccessorProperty',
  'ClassAccessorProperty',
  'ClassMethod',
  'ClassPrivateMethod',
  'ClassPrivateProperty',
  'ClassProperty',
  'MethodDefinition',
  'ObjectMethod',
  'ObjectProperty',
  'ObjectTypeCallProperty',
  'ObjectTypeProperty',
  'ObjectTypeSpreadProperty',
  'Property',
  'PropertyDefinition',
  'TSAbstractAccessorProperty',
  'TSAbstractMethodDefinition',
  'TSAbstractPropertyDefinition',
  'TSDeclareMethod',
  'TSMethodSignature',
  'TSParameterProperty',
  'TSPropertySignature',
);

const isAttribute = oneOf(
  'GlimmerAttrNode',
  'GlimmerElementModifierStatement',
  'GlimmerHashPair',
  'JSXAttribute',
);

/** Whether an item of a list is known by its name, so that it may match at any index. */
export function isKeyed(item: unknown): boolean {
  return isMember(item) || isSpecifier(item) || isAttribute(item);
}

export const isPrivateName = oneOf('PrivateIdentifier', 'PrivateName');

export const isSpread = oneOf(
  'JSXSpreadAttribute',
  'RestElement',
  'SpreadElement',
);

const isOtherType = oneOf(
  'TSNamedTupleMember',
  'TSTypeLiteral',
  'TSTypeOperator',
  'TSTypePredicate',
  'TSTypeQuery',
  'TSTypeReference',
);

/** A type of TypeScript or Flow. */
export function isType(node: Node): boolean {
  return (
    isOtherType(node) || /^TS\w+(Keyword|Type)$|TypeAnnotation$/.test(node.type)
  );
}

/** `this.a` and `(helper a)`. */
export const isGlimmerExpression = oneOf(
  'GlimmerPathExpression',
  'GlimmerSubExpression',
);
