// The groups of node types that learning treats alike.
import {
  isCall,
  isJsx,
  isLiteral,
  isText,
  isType,
  isTypeAnnotation,
  oneOf,
} from '../../toolkit/ast/syntax/kinds.js';
import type { Node } from '../../toolkit/ast/syntax/node.js';

export const isCallOrNew = oneOf(...isCall.types, 'NewExpression');

export const isElement = oneOf('GlimmerElementNode', 'JSXElement');

export const isAttribute = oneOf(
  'GlimmerAttrNode',
  'ImportAttribute',
  'JSXAttribute',
  'JSXSpreadAttribute',
);

export const isLiteralOrText = oneOf(...isLiteral.types, ...isText.types);

export const isClassMember = oneOf(
  'MethodDefinition',
  'PropertyDefinition',
  'TSAbstractMethodDefinition',
  'TSAbstractPropertyDefinition',
);

export const isMemberList = oneOf('ClassBody', 'TSInterfaceBody');

/** A type itself, without the colon before it. */
export function isBareType(node: Node): boolean {
  return isType(node) && !isTypeAnnotation(node);
}

/** An expression of a script or a template, other than a name, a literal or JSX. */
export function isCompoundExpression(node: Node): boolean {
  return (
    (node.type.endsWith('Expression') && !isJsx(node)) ||
    node.type === 'TSTypeAssertion'
  );
}

/** Everything that Glimmer calls a statement: mustaches, blocks, modifiers, comments and `"a {{b}}"`. */
export const isGlimmerStatement = oneOf(
  'GlimmerBlockStatement',
  'GlimmerCommentStatement',
  'GlimmerConcatStatement',
  'GlimmerElementModifierStatement',
  'GlimmerMustacheCommentStatement',
  'GlimmerMustacheStatement',
);
