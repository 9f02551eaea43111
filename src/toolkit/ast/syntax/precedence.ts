// How tightly expressions and types bind. A higher number binds tighter.
import { isBinary, isNumberLiteral } from './kinds.js';
import type { Node } from './node.js';
import type { ParentLink } from './origin.js';

const SEQUENCE = 0;
const ASSIGNMENT = 1;
const CONDITIONAL = 2;
const RELATIONAL = 11;
export const UNARY = 16;
const POSTFIX = 17;
export const MEMBER = 18;

// Types have a scale of their own.
const LOOSEST_TYPE = 0;
const UNION = 1;
const INTERSECTION = 2;
const TYPE_OPERATOR = 3;
const PRIMARY_TYPE = 4;

/** The binary operators, loosest first, fill the range between `CONDITIONAL` and `UNARY`. */
const operatorPrecedences = new Map(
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

/** Any expression that is not listed binds as tightly as a member. */
const precedences: Readonly<Record<string, number>> = {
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

const typePrecedences: Readonly<Record<string, number>> = {
  FunctionTypeAnnotation: LOOSEST_TYPE,
  IntersectionTypeAnnotation: INTERSECTION,
  NullableTypeAnnotation: TYPE_OPERATOR,
  OptionalIndexedAccessType: PRIMARY_TYPE,
  TSConditionalType: LOOSEST_TYPE,
  TSConstructorType: LOOSEST_TYPE,
  TSFunctionType: LOOSEST_TYPE,
  TSInferType: TYPE_OPERATOR,
  TSIntersectionType: INTERSECTION,
  TSTypeOperator: TYPE_OPERATOR,
  TSUnionType: UNION,
  TypeofTypeAnnotation: TYPE_OPERATOR,
  UnionTypeAnnotation: UNION,
};

/** The lowest precedence that a child may have without parentheses, by `Type.field`. */
const requiredPrecedences: Readonly<Record<string, number>> = {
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

const requiredTypePrecedences: Readonly<Record<string, number>> = {
  'ArrayTypeAnnotation.elementType': PRIMARY_TYPE,
  'IndexedAccessType.objectType': PRIMARY_TYPE,
  'IntersectionTypeAnnotation.types': TYPE_OPERATOR,
  'NullableTypeAnnotation.typeAnnotation': TYPE_OPERATOR,
  'OptionalIndexedAccessType.objectType': PRIMARY_TYPE,
  'TSArrayType.elementType': PRIMARY_TYPE,
  'TSConditionalType.checkType': UNION,
  'TSIndexedAccessType.objectType': PRIMARY_TYPE,
  'TSIntersectionType.types': TYPE_OPERATOR,
  'TSOptionalType.typeAnnotation': PRIMARY_TYPE,
  'TSTypeOperator.typeAnnotation': TYPE_OPERATOR,
  'TSUnionType.types': INTERSECTION,
  'UnionTypeAnnotation.types': INTERSECTION,
};

export function precedenceOf(node: Node): number {
  if (isBinary(node))
    return operatorPrecedences.get(node.operator) ?? CONDITIONAL + 1;

  // A transform can build a negative literal, which is printed with a minus.
  if (isNumberLiteral(node) && (node.value < 0 || Object.is(node.value, -0)))
    return UNARY;
  if (node.type === 'UnaryExpression' && node.operator === 'throw')
    return ASSIGNMENT;

  return precedences[node.type] ?? MEMBER;
}

/** Gives `undefined` for an expression, and for a type that never needs parentheses. */
export function typePrecedenceOf(node: Node): number | undefined {
  if (node.type === 'TSInferType' && node.typeParameter?.constraint)
    return LOOSEST_TYPE;

  return typePrecedences[node.type];
}

export function requiredPrecedence({ key, owner }: ParentLink): number {
  return requiredPrecedences[`${owner.type}.${key}`] ?? ASSIGNMENT;
}

export function requiredTypePrecedence({ key, owner }: ParentLink): number {
  return requiredTypePrecedences[`${owner.type}.${key}`] ?? LOOSEST_TYPE;
}
