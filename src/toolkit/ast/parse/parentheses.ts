import { groupingOf } from '../syntax/grouping.js';
import {
  isBinary,
  isCall,
  isCast,
  isFunction,
  isFunctionType,
  isJsxElementOrFragment,
  isNumberLiteral,
  isOptional,
  isOptionalChain,
  isOptionalChainLink,
  isStatement,
  isWrittenAsMethod,
  oneOf,
} from '../syntax/kinds.js';
import {
  forEachChild,
  hasItems,
  isNode,
  type Item,
  type Node,
  type NodeOf,
} from '../syntax/node.js';
import { type Origin, originOf, type ParentLink } from '../syntax/origin.js';
import {
  MEMBER,
  precedenceOf,
  requiredPrecedence,
  requiredTypePrecedence,
  typePrecedenceOf,
  UNARY,
} from '../syntax/precedence.js';
import { parseSnippet } from './oxc.js';

const isCallOrImport = oneOf(...isCall.types, 'ImportExpression');

/** An operator in one of these is not enclosed by any bracket of theirs. */
const isUnbracketed = oneOf(
  'AssignmentExpression',
  'BinaryExpression',
  'LogicalExpression',
  'SequenceExpression',
  'TSAsExpression',
  'TSSatisfiesExpression',
  'VariableDeclaration',
  'VariableDeclarator',
  'YieldExpression',
);

/** What may stand where an expression or a type does, and is neither. */
const isUngroupable = oneOf(
  'ArrayPattern',
  'AssignmentPattern',
  'Import',
  'JSXEmptyExpression',
  'ObjectPattern',
  'PrivateIdentifier',
  'PrivateName',
  'RestElement',
  'SpreadElement',
  'SpreadProperty',
  'Super',
  'TSNamedTupleMember',
  'TSOptionalType',
  'TSRestType',
  'TSTypePredicate',
);

/** Code as text that is a spread, or a block rather than an object. */
const UNGROUPABLE_TEXT = /^\s*(\.\.\.|\{(?!\s*(\.\.\.|[\w$'"]+\s*[:,}]|\}))|$)/;

const leftmostKeys: Readonly<Record<string, string>> = {
  AssignmentExpression: 'left',
  BinaryExpression: 'left',
  BindExpression: 'object',
  CallExpression: 'callee',
  ChainExpression: 'expression',
  ConditionalExpression: 'test',
  LogicalExpression: 'left',
  MemberExpression: 'object',
  OptionalCallExpression: 'callee',
  OptionalMemberExpression: 'object',
  TaggedTemplateExpression: 'tag',
  TSAsExpression: 'expression',
  TSInstantiationExpression: 'expression',
  TSNonNullExpression: 'expression',
  TSSatisfiesExpression: 'expression',
  UpdateExpression: 'argument',
};

/** The child whose text an expression starts with. */
export function leftmostChild(node: Node): Item | undefined {
  return node.type === 'SequenceExpression'
    ? node.expressions?.[0]
    : (node[leftmostKeys[node.type] ?? ''] as Item | undefined);
}

/** Whether the item, printed as it is, would be read differently under this parent. */
export function needsParentheses(
  item: Item,
  link: ParentLink | undefined,
): boolean {
  if (!link) return false;

  const node = typeof item === 'string' ? parseSnippet(item) : item;

  if (!node) return false;

  const typePrecedence = typePrecedenceOf(node);

  return typePrecedence === undefined
    ? expressionNeedsParentheses(node, link)
    : typeNeedsParentheses(node, typePrecedence, link);
}

/** Whether parentheses around the item would be an error here, or would change its meaning. */
export function forbidsParentheses(
  item: Item,
  { key, owner }: ParentLink,
): boolean {
  if (key === 'key' || key === 'property')
    return !owner.computed || isUngroupable(item);
  if (typeof item === 'string')
    return UNGROUPABLE_TEXT.test(item) && !parseSnippet(item);
  if (isStatement(item) || isUngroupable(item)) return true;
  if (key === 'value') return isWrittenAsMethod(owner);

  // Parentheses would end the optional chain that both are links of.
  return (
    (key === 'object' || key === 'callee') &&
    isOptionalChainLink(item) &&
    isOptionalChainLink(owner) &&
    !isOptional(owner)
  );
}

function typeNeedsParentheses(
  node: Node,
  precedence: number,
  link: ParentLink,
): boolean {
  if (link.owner.type === 'TSConditionalType' && link.key === 'extendsType')
    return endsInConditional(node);

  // `infer A extends (B extends C ? D : E)`
  if (link.key === 'constraint' && link.parent?.owner.type === 'TSInferType')
    return endsInConditional(node);

  // `(A?.[B])[C]`
  if (node.type === 'OptionalIndexedAccessType')
    return link.owner.type === 'IndexedAccessType' && link.key === 'objectType';

  // In the return type of an arrow function, Flow would take the type's `=>` for the function's.
  if (
    node.type === 'FunctionTypeAnnotation' &&
    link.parent?.owner.type === 'ArrowFunctionExpression'
  )
    return true;

  return precedence < requiredTypePrecedence(link);
}

function expressionNeedsParentheses(node: Node, link: ParentLink): boolean {
  if (node.type === 'TypeCastExpression') return true;
  if (isInOperator(node) && isInForInit(link)) return true;
  if (isBinary(link.owner))
    return operandNeedsParentheses(node, link.owner, link.key);

  const required = requiredPrecedence(link);

  return (
    precedenceOf(node) < required ||
    (required === MEMBER && breaksMemberChain(node, link))
  );
}

/**
 * Whether a type ends in an `extends` of its own, which would take the `?` of
 * the conditional type around it.
 */
function endsInConditional(node: Node): boolean {
  if (node.type === 'TSConditionalType') return true;

  const returnType = (node.returnType ?? node.typeAnnotation)?.typeAnnotation;

  if (!isFunctionType(node) || !isNode(returnType)) return false;

  return (
    endsInConditional(returnType) ||
    Boolean(returnType.typeParameter?.constraint)
  );
}

function endsInJsx(node: unknown): boolean {
  if (!isNode(node)) return false;
  if (isBinary(node)) return endsInJsx(node.right);

  return precedenceOf(node) === UNARY
    ? endsInJsx(node.argument)
    : isJsxElementOrFragment(node);
}

function operandNeedsParentheses(
  node: Node,
  owner: NodeOf<'BinaryExpression' | 'LogicalExpression'>,
  key: string,
): boolean {
  const { operator } = owner;
  const inner = precedenceOf(node);
  const outer = precedenceOf(owner);

  // A type would swallow the operators that follow it.
  if (isCast(node) || node.type === 'TSInstantiationExpression') return true;

  // `<a /> < b` would be read as two elements.
  if (key === 'left' && operator.startsWith('<') && endsInJsx(node))
    return true;

  // `**` groups from the right, and `-a ** b` is a syntax error.
  if (operator === '**') return key === 'left' ? inner <= UNARY : inner < outer;

  // So is `a || b ?? c`.
  if (
    operator === '??' &&
    isBinary(node) &&
    ['&&', '||'].includes(node.operator)
  )
    return true;

  return key === 'left' ? inner < outer : inner <= outer;
}

/**
 * The cases in which a callee, an object or the like binds tightly enough, and
 * is still misread.
 */
function breaksMemberChain(node: Node, link: ParentLink): boolean {
  const { key, owner } = link;

  // `(new A).b`
  if (isBareNew(node, originOf(node)) && key !== 'superClass') return true;

  // `(a<T>).b` and `(a<T>)!`
  if (node.type === 'TSInstantiationExpression') return key !== 'superClass';

  // `new (a().b)()`
  if (owner.type === 'NewExpression')
    return memberChainOf(node).some(
      (part) =>
        isCallOrImport(part) || isOptionalChain(part) || isOptional(part),
    );

  if (owner.type === 'Decorator') return !isPlainDecorator(node);
  if (!['callee', 'expression', 'object', 'tag'].includes(key)) return false;

  // `(1).toFixed()`
  if (isNumberLiteral(node))
    return key === 'object' && !owner.computed && isWrittenAsInteger(node);

  return endsInOpenChain(node) && extendsChain(node, link);
}

/** Whether the node is an optional chain, or was parsed as one with `!` after it. */
function endsInOpenChain(node: Node): boolean {
  if (node.type !== 'TSNonNullExpression') return isOptionalChain(node);

  const inner = originOf(node.expression);

  return (
    inner?.parent?.node === node &&
    groupingOf(inner).opens.length === 0 &&
    endsInOpenChain(inner.node)
  );
}

/** `(a?.b).c` throws where `a?.b.c` gives undefined. A `!` between the two does not end the chain. */
function extendsChain(chain: Node, link: ParentLink | undefined): boolean {
  while (link?.owner.type === 'TSNonNullExpression') link = link.parent;

  if (!link || !['callee', 'object', 'tag'].includes(link.key)) return false;
  if (isOptional(link.owner)) return false;

  return chain.type === 'ChainExpression' || !isOptionalChain(link.owner);
}

/** For `a.b()`: the call, `a.b` and `a`. */
function memberChainOf(node: Node): Node[] {
  const chain: Node[] = [];
  let part: Item | undefined = node;

  while (isNode(part) && precedenceOf(part) === MEMBER) {
    chain.push(part);
    part = leftmostChild(part);
  }

  return chain;
}

/** Without parentheses, a decorator can only be a dotted name or a call of one. */
function isPlainDecorator(node: Node): boolean {
  const chain = memberChainOf(node);
  const name = isCallOrImport(node) ? chain.slice(1) : chain;

  return name.every(
    (part) =>
      part.type === 'Identifier' ||
      (part.type === 'MemberExpression' && !part.computed),
  );
}

function isWrittenAsInteger(node: Node): boolean {
  const origin = originOf(node);
  const isAsParsed = origin && origin.fields?.value === node.value;

  return /^[\d_]+$/.test(isAsParsed ? origin.text : String(node.value));
}

function isInOperator(node: Node): boolean {
  return node.type === 'BinaryExpression' && node.operator === 'in';
}

/** Whether an `in` in this field is bare, which means that no bracket of the owner encloses it. */
function leavesInBare(owner: Node, key: string): boolean {
  if (owner.type === 'ConditionalExpression') return key !== 'consequent';

  return isUnbracketed(owner) || (isFunction(owner) && key === 'body');
}

/**
 * Whether a node stands bare in the first part of `for (;;)`, where `in` would
 * start a for-in loop.
 */
export function isInForInit(link: ParentLink | undefined): boolean {
  while (link && leavesInBare(link.owner, link.key)) link = link.parent;

  return link?.owner.type === 'ForStatement' && link.key === 'init';
}

export function hasBareIn(node: Node): boolean {
  let isFound = isInOperator(node);

  forEachChild(node, (child, key) => {
    if (!isFound && leavesInBare(node, key)) isFound = hasBareIn(child);
  });

  return isFound;
}

/** Whether the node is written `new Thing`, with no parentheses. */
export function isBareNew(node: Node, origin: Origin | undefined): boolean {
  const parsed = origin?.fields ?? origin?.node;

  if (!origin || parsed?.type !== 'NewExpression' || hasItems(node.arguments))
    return false;

  const { document, end } = origin;
  const { source } = document;
  const endsInEmptyParentheses =
    source[end - 1] === ')' &&
    source[document.previousToken(end - 1) - 1] === '(';

  return parsed.arguments.length === 0 && !endsInEmptyParentheses;
}
