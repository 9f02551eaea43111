// The groups of node types that learning treats alike.
import { oneOf } from '../../toolkit/ast/syntax/kinds.js';
import type { Node } from '../../toolkit/ast/syntax/node.js';

export const isCall = oneOf('CallExpression', 'NewExpression');

export const isElement = oneOf('GlimmerElementNode', 'JSXElement');

export const isAttribute = oneOf(
  'GlimmerAttrNode',
  'ImportAttribute',
  'JSXAttribute',
  'JSXSpreadAttribute',
);

export const isLiteralOrText = oneOf(
  'GlimmerBooleanLiteral',
  'GlimmerNullLiteral',
  'GlimmerNumberLiteral',
  'GlimmerStringLiteral',
  'GlimmerTextNode',
  'GlimmerUndefinedLiteral',
  'JSXText',
  'Literal',
);

export const isClassMember = oneOf(
  'MethodDefinition',
  'PropertyDefinition',
  'TSAbstractMethodDefinition',
  'TSAbstractPropertyDefinition',
);

export const isMemberList = oneOf('ClassBody', 'TSInterfaceBody');

export const isType = oneOf(
  'TSAnyKeyword',
  'TSArrayType',
  'TSBigIntKeyword',
  'TSBooleanKeyword',
  'TSConditionalType',
  'TSConstructorType',
  'TSExternalModuleReference',
  'TSFunctionType',
  'TSImportType',
  'TSIndexedAccessType',
  'TSInferType',
  'TSIntersectionType',
  'TSIntrinsicKeyword',
  'TSLiteralType',
  'TSMappedType',
  'TSNeverKeyword',
  'TSNullKeyword',
  'TSNumberKeyword',
  'TSObjectKeyword',
  'TSOptionalType',
  'TSParenthesizedType',
  'TSRestType',
  'TSStringKeyword',
  'TSSymbolKeyword',
  'TSTemplateLiteralType',
  'TSThisType',
  'TSTupleType',
  'TSTypeReference',
  'TSUndefinedKeyword',
  'TSUnionType',
  'TSUnknownKeyword',
  'TSVoidKeyword',
);

export function isJsx({ type }: Node): boolean {
  return type.startsWith('JSX');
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
