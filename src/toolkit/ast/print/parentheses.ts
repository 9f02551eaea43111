import { parseSnippet } from '../parse/oxc.js';
import {
  forEachChild,
  isFunction,
  isNode,
  type Item,
  type Node,
  oneOf,
} from '../tree/node.js';
import { originOf, type Place } from '../tree/origin.js';
import { isBareNew, isOptional } from './layouts/expressions.js';

const SEQUENCE = 0;
const ASSIGNMENT = 1;
const CONDITIONAL = 2;
const RELATIONAL = 11;
const UNARY = 16;
const POSTFIX = 17;
const MEMBER = 18;

const operators = new Map(
  [
    '|>',
    '??',
    '||',
    '&&',
    '|',
    '^',
    '&',
    '== != === !==',
    '< > <= >= in instanceof',
    '<< >> >>>',
    '+ -',
    '* / %',
    '**',
  ].flatMap((group, index) =>
    group
      .split(' ')
      .map((operator) => [operator, CONDITIONAL + 1 + index] as const),
  ),
);

/** How tightly each kind of node binds. Types have a scale of their own, from 0 to 4. */
const levels: Readonly<Record<string, number>> = {
  ArrowFunctionExpression: ASSIGNMENT,
  AssignmentExpression: ASSIGNMENT,
  AwaitExpression: UNARY,
  ConditionalExpression: CONDITIONAL,
  SequenceExpression: SEQUENCE,
  TSAsExpression: RELATIONAL,
  TSSatisfiesExpression: RELATIONAL,
  TSTypeAssertion: UNARY,
  UnaryExpression: UNARY,
  UpdateExpression: POSTFIX,
  YieldExpression: ASSIGNMENT,
};

const typeLevels: Readonly<Record<string, number>> = {
  FunctionTypeAnnotation: 0,
  IntersectionTypeAnnotation: 2,
  NullableTypeAnnotation: 3,
  TSConditionalType: 0,
  TSConstructorType: 0,
  TSFunctionType: 0,
  TSInferType: 3,
  TSIntersectionType: 2,
  TSTypeOperator: 3,
  TSUnionType: 1,
  TypeofTypeAnnotation: 3,
  UnionTypeAnnotation: 1,
};

/** How tightly a child must bind, by `Type.field`. Any other place takes an assignment. */
const demands: Readonly<Record<string, number>> = {
  'AssignmentExpression.left': MEMBER,
  'AwaitExpression.argument': UNARY,
  'BindExpression.callee': MEMBER,
  'BindExpression.object': MEMBER,
  'CallExpression.callee': MEMBER,
  'ClassDeclaration.superClass': MEMBER,
  'ClassExpression.superClass': MEMBER,
  'ConditionalExpression.test': CONDITIONAL + 1,
  'Decorator.expression': MEMBER,
  'DoWhileStatement.test': SEQUENCE,
  'ExpressionStatement.expression': SEQUENCE,
  'ForInStatement.right': SEQUENCE,
  'ForStatement.init': SEQUENCE,
  'ForStatement.test': SEQUENCE,
  'ForStatement.update': SEQUENCE,
  'IfStatement.test': SEQUENCE,
  'MemberExpression.object': MEMBER,
  'MemberExpression.property': SEQUENCE,
  'NewExpression.callee': MEMBER,
  'OptionalCallExpression.callee': MEMBER,
  'OptionalMemberExpression.object': MEMBER,
  'OptionalMemberExpression.property': SEQUENCE,
  'ParenthesizedExpression.expression': SEQUENCE,
  'ReturnStatement.argument': SEQUENCE,
  'SwitchCase.test': SEQUENCE,
  'SwitchStatement.discriminant': SEQUENCE,
  'TaggedTemplateExpression.tag': MEMBER,
  'TemplateLiteral.expressions': SEQUENCE,
  'ThrowStatement.argument': SEQUENCE,
  'TSAsExpression.expression': RELATIONAL,
  'TSInstantiationExpression.expression': MEMBER,
  'TSNonNullExpression.expression': MEMBER,
  'TSSatisfiesExpression.expression': RELATIONAL,
  'TSTypeAssertion.expression': UNARY,
  'UnaryExpression.argument': UNARY,
  'UpdateExpression.argument': MEMBER,
  'WhileStatement.test': SEQUENCE,
  'WithStatement.object': SEQUENCE,
};

const typeDemands: Readonly<Record<string, number>> = {
  'ArrayTypeAnnotation.elementType': 4,
  'IndexedAccessType.objectType': 4,
  'IntersectionTypeAnnotation.types': 3,
  'NullableTypeAnnotation.typeAnnotation': 3,
  'OptionalIndexedAccessType.objectType': 4,
  'TSArrayType.elementType': 4,
  'TSConditionalType.checkType': 1,
  'TSIndexedAccessType.objectType': 4,
  'TSIntersectionType.types': 3,
  'TSOptionalType.typeAnnotation': 4,
  'TSTypeOperator.typeAnnotation': 3,
  'TSUnionType.types': 2,
  'UnionTypeAnnotation.types': 2,
};

const isBinary = oneOf('BinaryExpression', 'LogicalExpression');
const isCall = oneOf(
  'CallExpression',
  'ImportExpression',
  'OptionalCallExpression',
);
const isCast = oneOf('TSAsExpression', 'TSSatisfiesExpression');
const isChain = oneOf(
  'ChainExpression',
  'OptionalCallExpression',
  'OptionalMemberExpression',
);
const isNumber = (node: Node) =>
  /^(Numeric)?Literal$/.test(node.type) && typeof node['value'] === 'number';

const firstKeys: Readonly<Record<string, string>> = {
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
export function firstChild(node: Node): Item | undefined {
  return node.type === 'SequenceExpression'
    ? node['expressions'][0]
    : node[firstKeys[node.type] ?? ''];
}

function levelOf(node: Node): number {
  if (isBinary(node)) return operators.get(node['operator']) ?? CONDITIONAL + 1;
  if (isNumber(node) && (node['value'] < 0 || Object.is(node['value'], -0)))
    return UNARY;
  if (node.type === 'UnaryExpression' && node['operator'] === 'throw')
    return ASSIGNMENT;

  return levels[node.type] ?? MEMBER;
}

/** Whether the item, printed as it is, would be read differently in this place. */
export function needsParentheses(
  item: Item,
  place: Place | undefined,
): boolean {
  if (!place) return false;

  const node = typeof item === 'string' ? parseSnippet(item) : item;

  if (!node) return false;

  const { key, owner } = place;
  const field = `${owner.type}.${key}`;
  const typeLevel =
    node.type === 'TSInferType' && node['typeParameter']?.constraint
      ? 0
      : typeLevels[node.type];

  if (typeLevel !== undefined) {
    if (field === 'TSConditionalType.extendsType')
      return endsInConditional(node);
    if (
      node.type === 'FunctionTypeAnnotation' &&
      place.parent?.owner.type === 'ArrowFunctionExpression'
    )
      return true;

    return typeLevel < (typeDemands[field] ?? 0);
  }

  if (node.type === 'TypeCastExpression') return true;
  if (
    node.type === 'BinaryExpression' &&
    node['operator'] === 'in' &&
    isInLoopStart(place)
  )
    return true;
  if (isBinary(owner)) return operandNeedsParentheses(node, owner, key);

  const demand = demands[field] ?? ASSIGNMENT;

  return (
    levelOf(node) < demand ||
    (demand === MEMBER && breaksMemberChain(node, place))
  );
}

function endsInConditional(node: Node): boolean {
  const result = (node['returnType'] ?? node['typeAnnotation'])?.typeAnnotation;

  if (node.type === 'TSConditionalType') return true;

  return (
    typeLevels[node.type] === 0 &&
    isNode(result) &&
    (endsInConditional(result) || Boolean(result['typeParameter']?.constraint))
  );
}

function operandNeedsParentheses(
  node: Node,
  owner: Node,
  key: string,
): boolean {
  const { operator } = owner;
  const [inner, outer] = [levelOf(node), levelOf(owner)];

  // A type would swallow the operators that follow it.
  if (isCast(node) || node.type === 'TSInstantiationExpression') return true;
  if (operator === '**') return key === 'left' ? inner <= UNARY : inner < outer;
  if (
    operator === '??' &&
    isBinary(node) &&
    ['&&', '||'].includes(node['operator'])
  )
    return true;

  return key === 'left' ? inner < outer : inner <= outer;
}

function breaksMemberChain(node: Node, { key, owner }: Place): boolean {
  const spine: Node[] = [];

  for (
    let link: Item | undefined = node;
    isNode(link) && levelOf(link) === MEMBER;
    link = firstChild(link)
  )
    spine.push(link);

  if (isBareNew(node, originOf(node)) && key !== 'superClass') return true;
  if (owner.type === 'NewExpression')
    return spine.some(
      (link) => isCall(link) || isChain(link) || isOptional(link),
    );

  if (owner.type === 'Decorator') {
    const names = isCall(node) ? spine.slice(1) : spine;

    return !names.every(
      (link) =>
        link.type === 'Identifier' ||
        (link.type === 'MemberExpression' && !link['computed']),
    );
  }

  if (!['callee', 'expression', 'object', 'tag'].includes(key)) return false;
  if (node.type === 'TSInstantiationExpression') return key === 'object';
  if (isNumber(node))
    return (
      key === 'object' &&
      !owner['computed'] &&
      /^[\d_]+$/.test(
        originOf(node)?.fields?.['value'] === node['value']
          ? (originOf(node)?.text ?? '')
          : String(node['value']),
      )
    );

  // `(a?.b).c` fails where `a?.b.c` gives undefined.
  if (node.type === 'ChainExpression')
    return !isOptional(owner) && owner.type !== 'TSNonNullExpression';

  return (
    isChain(node) &&
    !isChain(owner) &&
    !isOptional(owner) &&
    owner.type !== 'TSNonNullExpression'
  );
}

/** Whether `in` is free in a child of this node, or shielded by the node's brackets. */
function passesIn({ key, owner }: Pick<Place, 'key' | 'owner'>): boolean {
  if (owner.type === 'ConditionalExpression') return key !== 'consequent';

  return (
    /^(Assignment|Binary|Logical|Sequence|TSAs|TSSatisfies|Yield)Expression$|^VariableDeclarat/.test(
      owner.type,
    ) ||
    (isFunction(owner) && key === 'body')
  );
}

/** In the first part of `for (;;)`, `in` would start a for-in loop. */
export function isInLoopStart(place: Place | undefined): boolean {
  while (place && passesIn(place)) place = place.parent;

  return place?.owner.type === 'ForStatement' && place.key === 'init';
}

export function holdsFreeIn(node: Node): boolean {
  let isFound = node.type === 'BinaryExpression' && node['operator'] === 'in';

  forEachChild(node, (child, key) => {
    isFound ||= passesIn({ key, owner: node }) && holdsFreeIn(child);
  });

  return isFound;
}
