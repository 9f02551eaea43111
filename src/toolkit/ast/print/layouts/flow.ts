import { isAccessor, isFlowDeclare } from '../../syntax/kinds.js';
import type { Node } from '../../syntax/node.js';
import {
  ARGUMENTS,
  child,
  childFields,
  COMMAS,
  ELEMENTS,
  type Layout,
  type LayoutContext,
  type Layouts,
  leaf,
  list,
  modifiers,
  nonEmptyList,
  optionalChild,
  PROPERTIES,
  surround,
} from '../layout.js';
import { variance } from './classes.js';
import { annotation } from './functions.js';
import { inSourceOrder } from './source-order.js';
import { angled, INTERSECTION, typeName, UNION } from './typescript.js';

const KEYWORDS = [
  'Any',
  'BigInt',
  'Boolean',
  'Empty',
  'Mixed',
  'Null',
  'Number',
  'String',
  'Symbol',
  'This',
  'Void',
];

function functionType(node: Node, arrow: string): Layout {
  const params = list(node, 'params', ARGUMENTS, [
    node.this,
    ...(node.params ?? []),
  ]);

  return [
    [
      optionalChild(node, 'typeParameters'),
      '(',
      params,
      optionalChild(node, 'rest', params ? ', ...' : '...'),
      ')',
    ],
    [arrow, child(node, 'returnType')],
  ];
}

/** A function type written as a method, with a colon. */
function methodType(node: Node, context: LayoutContext): Layout {
  return functionType(childFields(node, 'value', context), ': ');
}

function objectType(node: Node, { style }: LayoutContext): Layout {
  const items = inSourceOrder(
    node.properties,
    node.indexers,
    node.callProperties,
    node.internalSlots,
  );
  const separators = style.options.flowObjectCommas === false ? ';,' : ',;';
  const members = list(
    node,
    'properties',
    { ...PROPERTIES, separators },
    items,
  );

  return [
    node.exact ? '{|' : '{',
    members,
    node.inexact && (members ? ', ...' : '...'),
    node.exact ? '|}' : '}',
  ];
}

/** After `declare export`, the keyword is not repeated. */
const declare = (node: Node, { link }: LayoutContext): Layout =>
  isFlowDeclare(node) &&
  link?.owner.type !== 'DeclareExportDeclaration' &&
  'declare ';

const classLike =
  (keyword: string) =>
  (node: Node, context: LayoutContext): Layout => [
    [
      declare(node, context),
      keyword,
      optionalChild(node, 'id', ' '),
      optionalChild(node, 'typeParameters'),
    ],
    ['extends', 'mixins', 'implements'].map((key) =>
      surround(` ${key} `, list(node, key, COMMAS)),
    ),
    [' ', child(node, 'body')],
  ];

const alias = (node: Node, context: LayoutContext): Layout => [
  [
    declare(node, context),
    'type ',
    child(node, 'id'),
    optionalChild(node, 'typeParameters'),
  ],
  [' = ', child(node, 'right'), context.semicolon],
];

const opaque = (node: Node, context: LayoutContext): Layout => [
  [
    declare(node, context),
    'opaque type ',
    child(node, 'id'),
    optionalChild(node, 'typeParameters'),
  ],
  [
    optionalChild(node, 'supertype', ': '),
    optionalChild(node, 'impltype', ' = '),
    context.semicolon,
  ],
];

const indexed = (node: Node): Layout => [
  child(node, 'objectType'),
  node.optional ? '?.[' : '[',
  child(node, 'indexType'),
  ']',
];

const enumBody =
  (memberType: string) =>
  (node: Node): Layout => [
    (node.explicitType || node.type === 'EnumSymbolBody') &&
      `of ${memberType} `,
    [
      '{',
      list(node, 'members', { ...PROPERTIES, arrangement: 'block' }),
      node.hasUnknownMembers && (node.members?.length ? ', ...' : '...'),
      '}',
    ],
  ];

const enumMember = (node: Node): Layout => [
  child(node, 'id'),
  optionalChild(node, 'init', ' = '),
];

export const flow: Layouts = {
  ...Object.fromEntries(
    KEYWORDS.map((name) => [
      `${name}TypeAnnotation`,
      () => leaf(name.toLowerCase()),
    ]),
  ),
  ...Object.fromEntries(
    ['Boolean', 'Number', 'String', 'Symbol'].map((name) => [
      `Enum${name}Body`,
      enumBody(name.toLowerCase()),
    ]),
  ),
  ...Object.fromEntries(
    ['Boolean', 'Defaulted', 'Number', 'String'].map((name) => [
      `Enum${name}Member`,
      enumMember,
    ]),
  ),
  ArrayTypeAnnotation: (node) => [child(node, 'elementType'), '[]'],
  DeclareClass: classLike('class'),
  DeclaredPredicate: (node) => ['%checks(', child(node, 'value'), ')'],
  DeclareFunction(node, context) {
    const id = context.fieldsOf(node.id!);
    const type = context.fieldsOf(
      context.fieldsOf(id.typeAnnotation!).typeAnnotation!,
    );

    return [
      declare(node, context),
      'function ',
      typeName(id),
      functionType(type, ': '),
      optionalChild(node, 'predicate', ' '),
      context.semicolon,
    ];
  },
  DeclareInterface: classLike('interface'),
  DeclareModule: (node) => [
    'declare module ',
    child(node, 'id'),
    ' ',
    child(node, 'body'),
  ],
  DeclareModuleExports: (node, context) => [
    'declare module.exports',
    annotation(node, 'typeAnnotation', context),
    context.semicolon,
  ],
  DeclareOpaqueType: opaque,
  DeclareTypeAlias: alias,
  DeclareVariable: (node, context) => [
    declare(node, context),
    `${node.kind ?? 'var'} `,
    child(node, 'id'),
    context.semicolon,
  ],
  EnumDeclaration: (node) => [
    'enum ',
    child(node, 'id'),
    ' ',
    child(node, 'body'),
  ],
  ExistentialTypeParam: () => leaf('*'),
  ExistsTypeAnnotation: () => leaf('*'),
  FunctionTypeAnnotation: (node) => functionType(node, ' => '),
  FunctionTypeParam: (node) => [
    optionalChild(node, 'name', '', node.optional ? '?: ' : ': '),
    child(node, 'typeAnnotation'),
  ],
  GenericTypeAnnotation: (node) => [
    child(node, 'id'),
    optionalChild(node, 'typeParameters'),
  ],
  IndexedAccessType: indexed,
  InferredPredicate: () => leaf('%checks'),
  InterfaceDeclaration: classLike('interface'),
  InterfaceTypeAnnotation: classLike('interface'),
  IntersectionTypeAnnotation: (node) =>
    nonEmptyList(node, 'types', INTERSECTION),
  MemberTypeAnnotation: (node) => [
    child(node, 'object'),
    '.',
    child(node, 'property'),
  ],
  NullableTypeAnnotation: (node) => ['?', child(node, 'typeAnnotation')],
  NullLiteralTypeAnnotation: () => leaf('null'),
  ObjectTypeAnnotation: objectType,
  ObjectTypeCallProperty: (node, context) => [
    modifiers(node, 'static'),
    methodType(node, context),
  ],
  ObjectTypeIndexer: (node) => [
    [
      modifiers(node, 'static'),
      variance(node),
      '[',
      optionalChild(node, 'id', '', ': '),
      child(node, 'key'),
      ']: ',
    ],
    child(node, 'value'),
  ],
  ObjectTypeInternalSlot: (node, context) => [
    [
      modifiers(node, 'static'),
      '[[',
      child(node, 'id'),
      ']]',
      node.optional && '?',
    ],
    node.method ? methodType(node, context) : [': ', child(node, 'value')],
  ],
  ObjectTypeProperty: (node, context) => [
    [modifiers(node, 'proto', 'static'), isAccessor(node) && `${node.kind} `],
    [variance(node), child(node, 'key'), node.optional && '?'],
    node.method ? methodType(node, context) : [': ', child(node, 'value')],
  ],
  ObjectTypeSpreadProperty: (node) => ['...', child(node, 'argument')],
  OpaqueType: opaque,
  OptionalIndexedAccessType: indexed,
  QualifiedTypeIdentifier: (node) => [
    child(node, 'qualification'),
    '.',
    child(node, 'id'),
  ],
  TupleTypeAnnotation: (node) => ['[', list(node, 'types', ELEMENTS), ']'],
  TypeAlias: alias,
  TypeofTypeAnnotation: (node) => ['typeof ', child(node, 'argument')],
  TypeParameter: (node, context) => [
    variance(node),
    typeName(node),
    annotation(node, 'bound', context),
    optionalChild(node, 'default', ' = '),
  ],
  TypeParameterDeclaration: angled,
  TypeParameterInstantiation: angled,
  UnionTypeAnnotation: (node) => nonEmptyList(node, 'types', UNION),
  Variance: (node) => leaf(node.kind === 'plus' ? '+' : '-'),
};
