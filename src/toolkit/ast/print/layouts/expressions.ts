import { isFunction, type Node } from '../../tree/node.js';
import {
  ARGUMENTS,
  COMMAS,
  type Context,
  ELEMENTS,
  type Layout,
  type Layouts,
  list,
  maybe,
  PROPERTIES,
  slot,
  text,
  unprintable,
  word,
} from '../layout.js';
import {
  annotation,
  bindingSuffix,
  inlineDecorators,
  method,
  propertyKey,
  typeArguments,
} from './functions.js';
import { isRenamedWhole, nameOf } from './shorthand.js';

function identifier(node: Node, context: Context): Layout {
  const name = text(node, 'name');
  const isBare =
    !node['typeAnnotation'] && !node['optional'] && !node['decorators']?.length;

  return isBare
    ? word(name)
    : [inlineDecorators(node), name, bindingSuffix(node, context)];
}

function array(node: Node, context: Context): Layout {
  const elements: unknown[] = Array.from(node['elements'] ?? []);
  const body = elements.every(Boolean)
    ? list(node, 'elements', ELEMENTS)
    : elements.map((element, index) => [
        index > 0 && ' ',
        element ? slot(node, 'elements', element) : undefined,
        (!element || index < elements.length - 1) && ',',
      ]);

  return [inlineDecorators(node), '[', body, ']', bindingSuffix(node, context)];
}

function object(node: Node, context: Context): Layout {
  return [
    inlineDecorators(node),
    '{',
    list(node, 'properties', PROPERTIES),
    '}',
    bindingSuffix(node, context),
  ];
}

function property(node: Node, context: Context): Layout {
  const { computed, key, kind, shorthand, value } = node;
  const isAccessor = kind === 'get' || kind === 'set';

  if (
    (isAccessor || node['method']) &&
    isFunction(value) &&
    value.type !== 'ArrowFunctionExpression'
  ) {
    return [inlineDecorators(node), method(node, context)];
  }

  if (
    shorthand &&
    context.place?.owner.type === 'ObjectPattern' &&
    isRenamedWhole(key, value, context)
  )
    return slot(node, 'key');

  // A shorthand holds only as long as both of its halves have one name.
  const target =
    value?.type === 'AssignmentPattern' ? context.fields(value)['left'] : value;
  const name = nameOf(key, context);
  const isShort =
    shorthand &&
    !computed &&
    name !== undefined &&
    name === nameOf(target, context);

  return [
    inlineDecorators(node),
    !isShort && [propertyKey(node), ': '],
    slot(node, 'value'),
  ];
}

function spread(node: Node, context: Context): Layout {
  return [
    inlineDecorators(node),
    '...',
    slot(node, 'argument'),
    bindingSuffix(node, context),
  ];
}

function binary(node: Node): Layout {
  return [
    slot(node, 'left'),
    ` ${text(node, 'operator')} `,
    slot(node, 'right'),
  ];
}

/** Babel's older optional nodes are optional unless they say otherwise. */
export function isOptional(node: Node): boolean {
  return Boolean(node['optional'] ?? node.type.startsWith('Optional'));
}

function member(node: Node): Layout {
  return [
    slot(node, 'object'),
    isOptional(node) ? '?.' : !node['computed'] && '.',
    node['computed']
      ? ['[', slot(node, 'property'), ']']
      : slot(node, 'property'),
  ];
}

function call(node: Node): Layout {
  return [
    slot(node, 'callee'),
    isOptional(node) && '?.',
    typeArguments(node),
    '(',
    list(node, 'arguments', ARGUMENTS),
    ')',
  ];
}

/** Whether the node is written `new Thing`, with no parentheses. */
export function isBareNew(node: Node, origin: Context['origin']): boolean {
  const parsed = origin?.fields ?? origin?.node;

  if (
    !origin ||
    parsed?.type !== 'NewExpression' ||
    node['arguments']?.length > 0
  )
    return false;

  const { document, end } = origin;

  return (
    parsed['arguments'].length === 0 &&
    !(
      document.source[end - 1] === ')' &&
      document.source[document.previousToken(end - 1) - 1] === '('
    )
  );
}

export function templateLayout(node: Node, key: string): Layout {
  const quasis: unknown[] = node['quasis'] ?? [];
  const holes: unknown[] = node[key] ?? [];

  if (quasis.length < holes.length || quasis.length > holes.length + 1) {
    throw unprintable(
      node.type,
      `it has ${quasis.length} quasis for ${holes.length} ${key}`,
    );
  }

  return [
    '`',
    quasis.map((quasi, index) => [
      slot(node, 'quasis', quasi),
      index < holes.length && ['${', slot(node, key, holes[index]), '}'],
    ]),
    '`',
  ];
}

const cast = (keyword: string) => (node: Node, context: Context) => [
  slot(node, 'expression'),
  annotation(node, 'typeAnnotation', context, keyword) ??
    slot(node, 'typeAnnotation'),
];

export const expressions: Layouts = {
  ArgumentPlaceholder: () => word('?'),
  ArrayExpression: array,
  ArrayPattern: array,
  AssignmentExpression: binary,
  AssignmentPattern: (node) => [
    inlineDecorators(node),
    slot(node, 'left'),
    ' = ',
    slot(node, 'right'),
  ],
  AwaitExpression: (node) => ['await ', slot(node, 'argument')],
  BinaryExpression: binary,
  BindExpression: (node) => [maybe(node, 'object'), '::', slot(node, 'callee')],
  CallExpression: call,
  ChainExpression: (node) => slot(node, 'expression'),
  ConditionalExpression: (node) => [
    slot(node, 'test'),
    ' ? ',
    slot(node, 'consequent'),
    ' : ',
    slot(node, 'alternate'),
  ],
  DoExpression: (node) => [
    node['async'] && 'async ',
    'do ',
    slot(node, 'body'),
  ],
  ExperimentalRestProperty: spread,
  ExperimentalSpreadProperty: spread,
  Identifier: identifier,
  Import: () => word('import'),
  ImportExpression: (node) => [
    node['phase'] ? `import.${node['phase']}(` : 'import(',
    slot(node, 'source'),
    maybe(node, 'options', ', '),
    ')',
  ],
  LogicalExpression: binary,
  MemberExpression: member,
  MetaProperty: (node) => [slot(node, 'meta'), '.', slot(node, 'property')],
  ModuleExpression: (node) => ['module {', slot(node, 'body'), '}'],
  NewExpression: (node, { origin }) => [
    'new ',
    slot(node, 'callee'),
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
  ParenthesizedExpression: (node) => ['(', slot(node, 'expression'), ')'],
  PipelineBareFunction: (node) => slot(node, 'callee'),
  PipelinePrimaryTopicReference: () => word('#'),
  PipelineTopicExpression: (node) => slot(node, 'expression'),
  PrivateIdentifier: (node) => word(`#${text(node, 'name')}`),
  PrivateName: (node) => ['#', slot(node, 'id')],
  Property: property,
  PropertyPattern: (node) => [propertyKey(node), ': ', slot(node, 'pattern')],
  RecordExpression: (node) => ['#{', list(node, 'properties', PROPERTIES), '}'],
  RestElement: spread,
  RestProperty: spread,
  SequenceExpression: (node) =>
    list(node, 'expressions', COMMAS) ?? slot(node, 'expressions', null),
  SpreadElement: spread,
  SpreadElementPattern: spread,
  SpreadProperty: spread,
  SpreadPropertyPattern: spread,
  Super: () => word('super'),
  TaggedTemplateExpression: (node) => [
    slot(node, 'tag'),
    typeArguments(node),
    slot(node, 'quasi'),
  ],
  TemplateLiteral: (node) => templateLayout(node, 'expressions'),
  ThisExpression: () => word('this'),
  TopicReference: (_node, { origin }) => word(origin?.text ?? '%'),
  TSAsExpression: cast(' as '),
  TSInstantiationExpression: (node) => [
    slot(node, 'expression'),
    typeArguments(node),
  ],
  TSNonNullExpression: (node) => [slot(node, 'expression'), '!'],
  TSSatisfiesExpression: cast(' satisfies '),
  TSTypeAssertion: (node) => [
    '<',
    slot(node, 'typeAnnotation'),
    '>',
    slot(node, 'expression'),
  ],
  TSTypeCastExpression: cast(': '),
  TupleExpression: (node) => ['#[', list(node, 'elements', ELEMENTS), ']'],
  TypeCastExpression: cast(': '),
  UnaryExpression: (node) => [
    text(node, 'operator').replace(/\w$/, '$& '),
    slot(node, 'argument'),
  ],
  UpdateExpression: (node) =>
    node['prefix']
      ? [text(node, 'operator'), slot(node, 'argument')]
      : [slot(node, 'argument'), text(node, 'operator')],
  V8IntrinsicIdentifier: (node) => word(`%${text(node, 'name')}`),
  YieldExpression: (node) => [
    node['delegate'] ? 'yield*' : 'yield',
    maybe(node, 'argument', ' '),
  ],
};
