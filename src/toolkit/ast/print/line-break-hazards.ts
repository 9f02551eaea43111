// The places where the grammar allows no line break, and so no comment that
// holds one or ends in one. Parentheses make room for it where they are legal.
// Elsewhere the comment is put on one line.
import { roleOf } from '../syntax/comments.js';
import {
  isAbstractMember,
  isAutoAccessor,
  isMethod,
  isProperty,
} from '../syntax/kinds.js';
import { isNode, type Node } from '../syntax/node.js';
import type { ParentLink } from '../syntax/origin.js';
import { hasLineBreak, leadingComments, trailingComments } from './text.js';

/** `Type.field` of the expressions and types that must start on the line of the token before them. */
const OPERANDS_AFTER_KEYWORD = new Set([
  'ReturnStatement.argument',
  'ThrowStatement.argument',
  'YieldExpression.argument',
]);

/** Those that must end on the line of the token after them. */
const OPERANDS_BEFORE_OPERATOR = new Set([
  'ArrayTypeAnnotation.elementType',
  'IndexedAccessType.objectType',
  'OptionalIndexedAccessType.objectType',
  'TSArrayType.elementType',
  'TSAsExpression.expression',
  'TSConditionalType.checkType',
  'TSIndexedAccessType.objectType',
  'TSNonNullExpression.expression',
  'TSSatisfiesExpression.expression',
  'UpdateExpression.argument',
]);

/** The same for children that cannot take parentheses. */
const NAMES_AFTER_KEYWORD = new Set([
  'ArrowFunctionExpression.typeParameters',
  'BreakStatement.label',
  'ContinueStatement.label',
  'TSInterfaceDeclaration.id',
  'TSModuleDeclaration.id',
  'TSTypeAliasDeclaration.id',
  'TSTypeParameter.name',
  'TSParameterProperty.parameter',
  'TSTypePredicate.parameterName',
  'TSTypeQuery.typeArguments',
  'TSTypeQuery.typeParameters',
  'TSTypeReference.typeArguments',
  'TSTypeReference.typeParameters',
]);

const NAMES_BEFORE_OPERATOR = new Set([
  'TSTypePredicate.parameterName',
  'TSTypeQuery.exprName',
  'TSTypeReference.typeName',
]);

const MODIFIER_AT_END =
  /\b(abstract|accessor|async|declare|override|private|protected|public|readonly)$/;

const placeOf = ({ key, owner }: ParentLink) => `${owner.type}.${key}`;

/** Whether comments at either end of an operand's text break a line that must go on. */
export function needsOwnLines(link: ParentLink, text: string): boolean {
  if (OPERANDS_AFTER_KEYWORD.has(placeOf(link)))
    return breaksLine(leadingComments(text));

  return (
    OPERANDS_BEFORE_OPERATOR.has(placeOf(link)) &&
    !link.owner.prefix &&
    breaksLine(trailingComments(text))
  );
}

function breaksLine(comments: string): boolean {
  return hasLineBreak(comments) || comments.includes('\0');
}

/** The comment, or one with its text on one line if its new place allows no other. */
export function fitToPlace(comment: Node, link: ParentLink): Node {
  if (roleOf(comment) !== 'trailing') return fitBefore(comment, link);

  return forbidsBreakAfter(link) ? onOneLine(comment, true) : comment;
}

/** The same for a comment that is printed in front of the node, whatever its role. */
export function fitBefore(comment: Node, link: ParentLink): Node {
  return forbidsBreakBefore(link) ? onOneLine(comment, false) : comment;
}

function onOneLine(comment: Node, isTrailing: boolean): Node {
  const value = String(comment.value)
    .replace(/\s+/g, ' ')
    .replaceAll('*/', '* /');

  return {
    type: 'Block',
    isInline: true,
    trailing: isTrailing,
    value: value.startsWith(' ') ? `${value.trimEnd()} ` : value,
  };
}

function forbidsBreakBefore(link: ParentLink): boolean {
  const { key, owner } = link;

  if (key === 'key' && (isMethod(owner) || isProperty(owner)))
    return !owner.computed && hasModifier(owner);
  if (key === 'declarations') return Boolean(owner.kind?.endsWith('using'));
  if (key === 'params' && isArrowWithOneName(owner))
    return Boolean(owner.async);

  return NAMES_AFTER_KEYWORD.has(placeOf(link));
}

function forbidsBreakAfter(link: ParentLink): boolean {
  const { key, owner } = link;

  if (key === 'params') return isArrowWithOneName(owner);
  if (key === 'id' || key === 'key') return Boolean(owner.definite);

  return NAMES_BEFORE_OPERATOR.has(placeOf(link));
}

function isArrowWithOneName({ params, type }: Node): boolean {
  return (
    type === 'ArrowFunctionExpression' &&
    params.length === 1 &&
    params[0]?.type === 'Identifier' &&
    !params[0].typeAnnotation
  );
}

function hasModifier(member: Node): boolean {
  return (
    isAbstractMember(member) ||
    isAutoAccessor(member) ||
    (isNode(member.value) && Boolean(member.value.async)) ||
    [
      'abstract',
      'accessibility',
      'async',
      'declare',
      'override',
      'readonly',
    ].some((name) => member[name])
  );
}

/** With a line break after it, such a word would be a name. */
export function endsInModifier(code: string): boolean {
  return MODIFIER_AT_END.test(code.slice(-12));
}
