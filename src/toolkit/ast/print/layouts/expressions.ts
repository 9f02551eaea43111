import { isBareNew } from '../../parse/parentheses.js';
import { isAccessor, isFunction, isOptional } from '../../syntax/kinds.js';
import { isNode, type Node } from '../../syntax/node.js';
import {
  ARGUMENTS,
  child,
  COMMAS,
  ELEMENTS,
  type Layout,
  type LayoutContext,
  type Layouts,
  leaf,
  list,
  nonEmptyList,
  optionalChild,
  PROPERTIES,
  textField,
  unprintable,
} from '../layout.js';
import {
  annotation,
  bindingSuffix,
  inlineDecorators,
  method,
  propertyKey,
  typeArguments,
} from './functions.js';
import { isBindingRenamed, nameOf } from './shorthand.js';
import { statements } from './statements.js';

function identifier(node: Node, context: LayoutContext): Layout {
  const name = textField(node, 'name');
  const isBare =
    !node.typeAnnotation && !node.optional && !node.decorators?.length;

  return isBare
    ? leaf(name)
    : [inlineDecorators(node), name, bindingSuffix(node, context)];
}

function array(node: Node, context: LayoutContext): Layout {
  const elements: unknown[] = Array.from(node.elements ?? []);

  // A hole, as in `[a, , b]`, has no node, so such an array cannot be a list part.
  const body = elements.every(Boolean)
    ? list(node, 'elements', ELEMENTS)
    : elements.map((element, index) => [
        index > 0 && ' ',
        element ? child(node, 'elements', element) : undefined,
        (!element || index < elements.length - 1) && ',',
      ]);

  return [inlineDecorators(node), '[', body, ']', bindingSuffix(node, context)];
}

function object(node: Node, context: LayoutContext): Layout {
  return [
    inlineDecorators(node),
    '{',
    list(node, 'properties', PROPERTIES),
    '}',
    bindingSuffix(node, context),
  ];
}

function property(node: Node, context: LayoutContext): Layout {
  const { computed, key, shorthand, value } = node;

  if (
    (isAccessor(node) || node.method) &&
    isFunction(value) &&
    value.type !== 'ArrowFunctionExpression'
  ) {
    return [inlineDecorators(node), method(node, context)];
  }

  const withDefault =
    isNode(value) && value.type === 'AssignmentPattern'
      ? context.fieldsOf(value)
      : undefined;
  const target = withDefault ? withDefault.left : value;

  if (
    shorthand &&
    context.link?.owner.type === 'ObjectPattern' &&
    isBindingRenamed(key, target, context)
  )
    return [
      child(node, 'key'),
      withDefault && optionalChild(withDefault, 'right', ' = '),
    ];

  // `{ a }` stays a shorthand only while its key and its value have the same name.
  const name = nameOf(key, context);
  const isShort =
    shorthand &&
    !computed &&
    name !== undefined &&
    name === nameOf(target, context);

  return [
    inlineDecorators(node),
    !isShort && [propertyKey(node), ': '],
    child(node, 'value'),
  ];
}

function spread(node: Node, context: LayoutContext): Layout {
  return [
    inlineDecorators(node),
    '...',
    child(node, 'argument'),
    bindingSuffix(node, context),
  ];
}

function binary(node: Node): Layout {
  return [
    child(node, 'left'),
    ` ${textField(node, 'operator')} `,
    child(node, 'right'),
  ];
}

function member(node: Node): Layout {
  return [
    child(node, 'object'),
    isOptional(node) ? '?.' : !node.computed && '.',
    node.computed
      ? ['[', child(node, 'property'), ']']
      : child(node, 'property'),
  ];
}

function call(node: Node): Layout {
  return [
    child(node, 'callee'),
    isOptional(node) && '?.',
    typeArguments(node),
    '(',
    list(node, 'arguments', ARGUMENTS),
    ')',
  ];
}

export function templateLayout(node: Node, key: string): Layout {
  const quasis: unknown[] = node.quasis ?? [];
  const substitutions = (node[key] ?? []) as unknown[];

  if (
    quasis.length < substitutions.length ||
    quasis.length > substitutions.length + 1
  ) {
    throw unprintable(
      node.type,
      `it has ${quasis.length} quasis for ${substitutions.length} ${key}`,
    );
  }

  return [
    '`',
    quasis.map((quasi, index) => [
      child(node, 'quasis', quasi),
      index < substitutions.length && [
        '${',
        child(node, key, substitutions[index]),
        '}',
      ],
    ]),
    '`',
  ];
}

const cast = (keyword: string) => (node: Node, context: LayoutContext) => [
  child(node, 'expression'),
  annotation(node, 'typeAnnotation', context, keyword) ??
    child(node, 'typeAnnotation'),
];

export const expressions: Layouts = {
  ArgumentPlaceholder: () => leaf('?'),
  ArrayExpression: array,
  ArrayPattern: array,
  AssignmentExpression: binary,
  AssignmentPattern: (node) => [
    inlineDecorators(node),
    child(node, 'left'),
    ' = ',
    child(node, 'right'),
  ],
  AwaitExpression: (node) => ['await ', child(node, 'argument')],
  BinaryExpression: binary,
  BindExpression: (node) => [
    optionalChild(node, 'object'),
    '::',
    child(node, 'callee'),
  ],
  CallExpression: call,
  ChainExpression: (node) => child(node, 'expression'),
  ConditionalExpression: (node) => [
    child(node, 'test'),
    ' ? ',
    child(node, 'consequent'),
    ' : ',
    child(node, 'alternate'),
  ],
  DoExpression: (node) => [
    node.async && 'async ',
    'do ',
    // The builder takes the statements, and Babel gives their block.
    Array.isArray(node.body)
      ? ['{', statements(node, 'body'), '}']
      : child(node, 'body'),
  ],
  ExperimentalRestProperty: spread,
  ExperimentalSpreadProperty: spread,
  Identifier: identifier,
  Import: () => leaf('import'),
  ImportExpression: (node) => [
    node.phase ? `import.${node.phase}(` : 'import(',
    child(node, 'source'),
    optionalChild(node, 'options', ', '),
    ')',
  ],
  LogicalExpression: binary,
  MemberExpression: member,
  MetaProperty: (node) => [child(node, 'meta'), '.', child(node, 'property')],
  ModuleExpression: (node) => ['module {', child(node, 'body'), '}'],
  NewExpression: (node, { origin }) => [
    'new ',
    child(node, 'callee'),
    typeArguments(node),
    !isBareNew(node, origin) && ['(', list(node, 'arguments', ARGUMENTS), ')'],
  ],
  ObjectExpression: object,
  ObjectMethod: (node, context) => [
    inlineDecorators(node),
    method(node, context),
  ],
  ObjectPattern: object,
  ObjectProperty: property,
  OptionalCallExpression: call,
  OptionalMemberExpression: member,
  ParenthesizedExpression: (node) => ['(', child(node, 'expression'), ')'],
  PipelineBareFunction: (node) => child(node, 'callee'),
  PipelinePrimaryTopicReference: () => leaf('#'),
  PipelineTopicExpression: (node) => child(node, 'expression'),
  PrivateIdentifier: (node) => leaf(`#${textField(node, 'name')}`),
  PrivateName: (node) => ['#', child(node, 'id')],
  Property: property,
  PropertyPattern: (node) => [propertyKey(node), ': ', child(node, 'pattern')],
  RecordExpression: (node) => ['#{', list(node, 'properties', PROPERTIES), '}'],
  RestElement: spread,
  RestProperty: spread,
  SequenceExpression: (node) => nonEmptyList(node, 'expressions', COMMAS),
  SpreadElement: spread,
  SpreadElementPattern: spread,
  SpreadProperty: spread,
  SpreadPropertyPattern: spread,
  Super: () => leaf('super'),
  TaggedTemplateExpression: (node) => [
    child(node, 'tag'),
    typeArguments(node),
    child(node, 'quasi'),
  ],
  TemplateLiteral: (node) => templateLayout(node, 'expressions'),
  ThisExpression: () => leaf('this'),
  TopicReference: (_node, { origin }) => leaf(origin?.text ?? '%'),
  TSAsExpression: cast(' as '),
  TSInstantiationExpression: (node) => [
    child(node, 'expression'),
    typeArguments(node),
  ],
  TSNonNullExpression: (node) => [child(node, 'expression'), '!'],
  TSSatisfiesExpression: cast(' satisfies '),
  TSTypeAssertion: (node) => [
    '<',
    child(node, 'typeAnnotation'),
    '>',
    child(node, 'expression'),
  ],
  TSTypeCastExpression: cast(': '),
  TupleExpression: (node) => ['#[', list(node, 'elements', ELEMENTS), ']'],
  TypeCastExpression: cast(': '),
  UnaryExpression: (node) => [
    // A keyword such as `typeof` needs a space after it.
    textField(node, 'operator').replace(/\w$/, '$& '),
    child(node, 'argument'),
  ],
  UpdateExpression: (node) =>
    node.prefix
      ? [textField(node, 'operator'), child(node, 'argument')]
      : [child(node, 'argument'), textField(node, 'operator')],
  V8IntrinsicIdentifier: (node) => leaf(`%${textField(node, 'name')}`),
  YieldExpression: (node) => [
    node.delegate ? 'yield*' : 'yield',
    optionalChild(node, 'argument', ' '),
  ],
};
