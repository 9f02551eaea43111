// The sets of node types that several parts of the printer share. Each lists the names of all dialects.
import { isBlockComment, isLineComment } from '../syntax/comments.js';
import {
  isGlimmerComment,
  isStringLiteral,
  type Node,
  oneOf,
} from '../syntax/node.js';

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

/** `...rest` in a pattern, which no comma may follow. */
export const isRest = oneOf(
  'ExperimentalRestProperty',
  'RestElement',
  'RestProperty',
  'SpreadPropertyPattern',
);

export const isForLoop = oneOf(
  'ForAwaitStatement',
  'ForInStatement',
  'ForOfStatement',
  'ForStatement',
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

export const isFileOrProgram = oneOf('File', 'Program');

export const isJsxElementOrFragment = oneOf('JSXElement', 'JSXFragment');

export function isJsx({ type }: Node): boolean {
  return type.startsWith('JSX');
}

/** Among an element's children, a string literal is text too. */
export function isJsxText(item: unknown): boolean {
  return (
    (item as Node | undefined)?.type === 'JSXText' || isStringLiteral(item)
  );
}

/** A child that a line break may stand beside. Code given as a string may be text instead. */
export function isJsxTag(item: unknown): boolean {
  return typeof item === 'string'
    ? /^[<{][^]*[>}]$/.test(item)
    : item !== undefined && !isJsxText(item);
}

/** Transforms put comments in lists of statements, as if they were nodes. */
export function isComment(node: Node): boolean {
  return isBlockComment(node) || isLineComment(node) || isGlimmerComment(node);
}

export function isWrittenAsMethod(member: Node): boolean {
  return (
    isMethod(member) ||
    member.type === 'ObjectTypeCallProperty' ||
    Boolean(member['method']) ||
    member['kind'] === 'get' ||
    member['kind'] === 'set'
  );
}
