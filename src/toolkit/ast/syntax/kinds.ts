// The vocabulary of node kinds. Each test knows the names that all dialects have
// for its kind. A set that states one module's own rule, such as which statements
// need no semicolon, stays in that module and is made with `oneOf` too.
import type { Node, NodeOf, NodeType } from './node.js';

/** A test that takes any value, and passes the nodes of some types. */
export type Kind<Type extends NodeType> = {
  (value: unknown): value is NodeOf<Type>;
  /** For a wider kind: `oneOf(...isCall.types, 'NewExpression')`. */
  readonly types: readonly Type[];
};

export function oneOf<Type extends NodeType>(...types: Type[]): Kind<Type> {
  const set = new Set<unknown>(types);
  const test = (value: unknown): value is NodeOf<Type> =>
    set.has((value as Node | null | undefined)?.type);

  return Object.assign(test, { types });
}

// Names and literals

/** A plain name, in a script or in a JSX tag. */
export const isIdentifier = oneOf('Identifier', 'JSXIdentifier');

export const isPrivateName = oneOf('PrivateIdentifier', 'PrivateName');

/** A literal of a script or a template, other than a template literal. */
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

export function isStringLiteral(
  value: unknown,
): value is NodeOf<'Literal' | 'StringLiteral'> & { value: string } {
  const node = value as Node | null | undefined;

  return (
    node?.type === 'StringLiteral' ||
    (node?.type === 'Literal' && typeof node.value === 'string')
  );
}

export function isNumberLiteral(
  node: Node,
): node is NodeOf<'Literal' | 'NumericLiteral'> & { value: number } {
  return (
    (node.type === 'Literal' || node.type === 'NumericLiteral') &&
    typeof node.value === 'number'
  );
}

export const isTemplateLiteral = oneOf(
  'TemplateLiteral',
  'TSTemplateLiteralType',
);

/** Text between tags. */
export const isText = oneOf('GlimmerTextNode', 'JSXText');

// Expressions and patterns

export const isCall = oneOf('CallExpression', 'OptionalCallExpression');

/** `a.b` and `a[b]`, also with `?.` or as a tag. */
export const isMemberExpression = oneOf(
  'JSXMemberExpression',
  'MemberExpression',
  'OptionalMemberExpression',
);

export const isBinary = oneOf('BinaryExpression', 'LogicalExpression');

export const isCast = oneOf('TSAsExpression', 'TSSatisfiesExpression');

/** Nodes that have the value of their `expression`. */
export const isTransparent = oneOf(
  'ChainExpression',
  'ParenthesizedExpression',
  'TSAsExpression',
  'TSNonNullExpression',
  'TSSatisfiesExpression',
  'TSTypeAssertion',
);

/** Babel's nodes for the calls and members from the first `?.` on. */
export const isOptionalChainLink = oneOf(
  'OptionalCallExpression',
  'OptionalMemberExpression',
);

export const isOptionalChain = oneOf(
  'ChainExpression',
  ...isOptionalChainLink.types,
);

/**
 * Whether a call or member is written with `?.`. Babel's own nodes for these
 * are, unless they say otherwise.
 */
export function isOptional(node: Node): boolean {
  return Boolean(node.optional ?? isOptionalChainLink(node));
}

/** An assignment, or a loop that makes one. */
export const assignsToLeft = oneOf(
  'AssignmentExpression',
  'ForInStatement',
  'ForOfStatement',
);

export const isDestructuring = oneOf('ArrayPattern', 'ObjectPattern');

/** `...rest` in a pattern, which no comma may follow. */
export const isRest = oneOf(
  'ExperimentalRestProperty',
  'RestElement',
  'RestProperty',
  'SpreadPropertyPattern',
);

/** `...items` in an array, an object, a call or JSX. */
export const isSpread = oneOf(
  'JSXSpreadAttribute',
  'JSXSpreadChild',
  'SpreadElement',
  'SpreadElementPattern',
  'SpreadProperty',
  'SpreadPropertyPattern',
);

// Functions, classes and members

export const isFunction = oneOf(
  'ArrowFunctionExpression',
  'ClassMethod',
  'ClassPrivateMethod',
  'FunctionDeclaration',
  'FunctionExpression',
  'ObjectMethod',
  'TSDeclareFunction',
  'TSDeclareMethod',
  'TSEmptyBodyFunctionExpression',
);

export const isClass = oneOf('ClassDeclaration', 'ClassExpression');

export const isMethod = oneOf(
  'ClassMethod',
  'ClassPrivateMethod',
  'MethodDefinition',
  'ObjectMethod',
  'TSAbstractMethodDefinition',
  'TSDeclareMethod',
  'TSMethodSignature',
);

/** A property of an object, a pattern, a class or a type, or `import.meta`. */
export const isProperty = oneOf(
  'AccessorProperty',
  'ClassAccessorProperty',
  'ClassPrivateProperty',
  'ClassProperty',
  'ClassPropertyDefinition',
  'ExperimentalRestProperty',
  'ExperimentalSpreadProperty',
  'MetaProperty',
  'ObjectProperty',
  'ObjectTypeCallProperty',
  'ObjectTypeProperty',
  'ObjectTypeSpreadProperty',
  'Property',
  'PropertyDefinition',
  'PropertyPattern',
  'RestProperty',
  'SpreadProperty',
  'SpreadPropertyPattern',
  'TSAbstractAccessorProperty',
  'TSAbstractPropertyDefinition',
  'TSParameterProperty',
  'TSPropertySignature',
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

export const isObjectProperty = oneOf('ObjectProperty', 'Property');

export const isObjectMember = oneOf('ObjectMethod', ...isObjectProperty.types);

export const isAbstractMember = oneOf(
  'TSAbstractAccessorProperty',
  'TSAbstractMethodDefinition',
  'TSAbstractPropertyDefinition',
);

export const isAutoAccessor = oneOf(
  'AccessorProperty',
  'ClassAccessorProperty',
  'TSAbstractAccessorProperty',
);

/** A getter or a setter. */
export function isAccessor({ kind }: Node): boolean {
  return kind === 'get' || kind === 'set';
}

export function isWrittenAsMethod(member: Node): boolean {
  return (
    isMethod(member) ||
    member.type === 'ObjectTypeCallProperty' ||
    Boolean(member.method) ||
    isAccessor(member)
  );
}

// Statements

/** Statements whose names do not say so. */
const OTHER_STATEMENTS = new Set<NodeType>([
  'Directive',
  'Noop',
  'OpaqueType',
  'TSDeclareFunction',
  'TSExportAssignment',
  'TypeAlias',
]);

/** Named like statements, but only ever part of one. */
const NOT_STATEMENTS = new Set<NodeType>([
  'DeclaredPredicate',
  'TSCallSignatureDeclaration',
  'TSConstructSignatureDeclaration',
  'TSTypeParameterDeclaration',
  'TypeParameterDeclaration',
]);

/**
 * Goes by the type's name, because a transform's own parser may bring
 * statements that no list here has.
 */
export function isStatement(node: Node): boolean {
  const { type } = node;

  if (
    type.endsWith('Statement') ||
    type.endsWith('Declaration') ||
    type.startsWith('Declare')
  )
    return !NOT_STATEMENTS.has(type) && !isGlimmer(node);

  return OTHER_STATEMENTS.has(type);
}

/** The fields in which a statement may stand without braces, as in `if (a) b();`. */
export const BRANCH_KEYS: ReadonlySet<unknown> = new Set([
  'alternate',
  'body',
  'consequent',
]);

export const isForLoop = oneOf(
  'ForAwaitStatement',
  'ForInStatement',
  'ForOfStatement',
  'ForStatement',
);

export const isFileOrProgram = oneOf('File', 'Program');

// Imports and exports

export const isModuleDeclaration = oneOf(
  'ExportAllDeclaration',
  'ExportDefaultDeclaration',
  'ExportNamedDeclaration',
  'ImportDeclaration',
);

/** An export that may hold a declaration, which `export *` cannot. */
export const isExport = oneOf(
  'ExportDeclaration',
  'ExportDefaultDeclaration',
  'ExportNamedDeclaration',
);

export const isImportSpecifier = oneOf(
  'ImportDefaultSpecifier',
  'ImportNamespaceSpecifier',
  'ImportSpecifier',
);

/** A specifier that stands between braces. */
export const isNamedSpecifier = oneOf('ExportSpecifier', 'ImportSpecifier');

export const isSpecifier = oneOf(
  'ExportBatchSpecifier',
  'ExportDefaultSpecifier',
  'ExportNamespaceSpecifier',
  'ExportSpecifier',
  ...isImportSpecifier.types,
);

// Types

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

/** The node that wraps the type after a colon. */
export const isTypeAnnotation = oneOf('TSTypeAnnotation', 'TypeAnnotation');

export const isFunctionType = oneOf(
  'FunctionTypeAnnotation',
  'TSConstructorType',
  'TSFunctionType',
);

/** Types whose parameters have names only for the reader's sake. */
export const isSignature = oneOf(
  'TSCallSignatureDeclaration',
  'TSConstructorType',
  'TSConstructSignatureDeclaration',
  'TSFunctionType',
  'TSIndexSignature',
  'TSMethodSignature',
);

/** A member of an interface. Its span holds the `;` or `,` after it. */
export const isTypeMember = oneOf(
  'TSCallSignatureDeclaration',
  'TSConstructSignatureDeclaration',
  'TSIndexSignature',
  'TSMethodSignature',
  'TSPropertySignature',
);

export const isFlowDeclare = oneOf(
  'DeclareClass',
  'DeclareExportAllDeclaration',
  'DeclareExportDeclaration',
  'DeclareFunction',
  'DeclareInterface',
  'DeclareModule',
  'DeclareModuleExports',
  'DeclareOpaqueType',
  'DeclareTypeAlias',
  'DeclareVariable',
);

// JSX and templates

export function isJsx({ type }: Node): boolean {
  return type.startsWith('JSX');
}

export const isJsxElementOrFragment = oneOf('JSXElement', 'JSXFragment');

/** Among an element's children, a string literal is text too. */
export function isJsxText(
  item: unknown,
): item is NodeOf<'JSXText' | 'Literal' | 'StringLiteral'> & { value: string } {
  return (
    (item as Node | undefined)?.type === 'JSXText' || isStringLiteral(item)
  );
}

/** A node of an Ember template, `<template>` itself included. */
export function isGlimmer({ type }: Node): boolean {
  return type.startsWith('Glimmer');
}

/** `this.a` and `(helper a)`. */
export const isGlimmerExpression = oneOf(
  'GlimmerPathExpression',
  'GlimmerSubExpression',
);

// Comments

export const isBlockComment = oneOf('Block', 'CommentBlock');

export const isLineComment = oneOf('CommentLine', 'Line');

export const isScriptComment = oneOf(
  ...isBlockComment.types,
  ...isLineComment.types,
);

export const isMustacheComment = oneOf('GlimmerMustacheCommentStatement');

export const isGlimmerComment = oneOf(
  'GlimmerCommentStatement',
  'GlimmerMustacheCommentStatement',
);

/** Transforms put comments in lists of statements, as if they were nodes. */
export const isComment = oneOf(
  ...isScriptComment.types,
  ...isGlimmerComment.types,
);
