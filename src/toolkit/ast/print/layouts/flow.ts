import type { Node } from '../../tree/node.js';
import { originOf } from '../../tree/origin.js';
import {
  ARGUMENTS,
  COMMAS,
  type Context,
  ELEMENTS,
  type Layout,
  type Layouts,
  list,
  maybe,
  modifiers,
  prefixed,
  PROPERTIES,
  slot,
  word,
} from '../layout.js';
import { variance } from './classes.js';
import { annotation } from './functions.js';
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

/** Merges several lists of one node. New items stay behind the item before them. */
export function inSourceOrder(
  ...lists: (readonly Node[] | undefined)[]
): Node[] {
  const queues = lists
    .map((items) => [...(items ?? [])])
    .filter(({ length }) => length > 0);
  const merged: Node[] = [];
  const rank = (queue: Node[]) =>
    originOf(queue.find((item) => originOf(item)))?.start ?? Infinity;

  for (let last: Node[] | undefined; queues.some(({ length }) => length > 0);) {
    const waiting = queues.filter(({ length }) => length > 0);
    const next: Node[] =
      last?.[0] && !originOf(last[0])
        ? last
        : waiting.reduce((best, queue) =>
            rank(queue) < rank(best) ? queue : best,
          );

    merged.push(...next.splice(0, 1));
    last = next;
  }

  return merged;
}

function functionType(node: Node, arrow: string): Layout {
  const params = list(node, 'params', ARGUMENTS, [
    node['this'],
    ...(node['params'] ?? []),
  ]);

  return [
    [
      maybe(node, 'typeParameters'),
      '(',
      params,
      maybe(node, 'rest', params ? ', ...' : '...'),
      ')',
    ],
    [arrow, slot(node, 'returnType')],
  ];
}

/** A function type written as a method, with a colon. */
function methodType(node: Node, context: Context): Layout {
  return functionType(context.fields(slot(node, 'value').item as Node), ': ');
}

function objectType(node: Node, { style }: Context): Layout {
  const items = inSourceOrder(
    node['properties'],
    node['indexers'],
    node['callProperties'],
    node['internalSlots'],
  );
  const separators = style.options.flowObjectCommas === false ? ';,' : ',;';
  const members = list(
    node,
    'properties',
    { ...PROPERTIES, separators },
    items,
  );

  return [
    node['exact'] ? '{|' : '{',
    members,
    node['inexact'] && (members ? ', ...' : '...'),
    node['exact'] ? '|}' : '}',
  ];
}

const declared = (node: Node): Layout =>
  node.type.startsWith('Declare') && 'declare ';

/** Below `declare export`, the keyword is not repeated. */
const declare = (node: Node, { place }: Context): Layout =>
  place?.owner.type !== 'DeclareExportDeclaration' && declared(node);

const classLike =
  (keyword: string) =>
  (node: Node, context: Context): Layout => [
    [
      declare(node, context),
      keyword,
      maybe(node, 'id', ' '),
      maybe(node, 'typeParameters'),
    ],
    ['extends', 'mixins', 'implements'].map((key) =>
      prefixed(` ${key} `, list(node, key, COMMAS)),
    ),
    [' ', slot(node, 'body')],
  ];

const alias = (node: Node, context: Context): Layout => [
  [
    declare(node, context),
    'type ',
    slot(node, 'id'),
    maybe(node, 'typeParameters'),
  ],
  [' = ', slot(node, 'right'), context.semicolon],
];

const opaque = (node: Node, context: Context): Layout => [
  [
    declare(node, context),
    'opaque type ',
    slot(node, 'id'),
    maybe(node, 'typeParameters'),
  ],
  [
    maybe(node, 'supertype', ': '),
    maybe(node, 'impltype', ' = '),
    context.semicolon,
  ],
];

const indexed = (node: Node): Layout => [
  slot(node, 'objectType'),
  node['optional'] ? '?.[' : '[',
  slot(node, 'indexType'),
  ']',
];

const enumBody = (node: Node): Layout => [
  (node['explicitType'] || node.type === 'EnumSymbolBody') &&
    `of ${node.type.slice(4, -4).toLowerCase()} `,
  [
    '{',
    list(node, 'members', { ...PROPERTIES, flow: 'block' }),
    node['hasUnknownMembers'] && ', ...',
    '}',
  ],
];

const enumMember = (node: Node): Layout => [
  slot(node, 'id'),
  maybe(node, 'init', ' = '),
];

export const flow: Layouts = {
  ...Object.fromEntries(
    KEYWORDS.map((name) => [
      `${name}TypeAnnotation`,
      () => word(name.toLowerCase()),
    ]),
  ),
  ...Object.fromEntries(
    ['Boolean', 'Number', 'String', 'Symbol'].map((name) => [
      `Enum${name}Body`,
      enumBody,
    ]),
  ),
  ...Object.fromEntries(
    ['Boolean', 'Defaulted', 'Number', 'String'].map((name) => [
      `Enum${name}Member`,
      enumMember,
    ]),
  ),
  ArrayTypeAnnotation: (node) => [slot(node, 'elementType'), '[]'],
  DeclareClass: classLike('class'),
  DeclaredPredicate: (node) => ['%checks(', slot(node, 'value'), ')'],
  DeclareFunction(node, context) {
    const id = context.fields(node['id']);
    const type = context.fields(
      context.fields(id['typeAnnotation'])['typeAnnotation'],
    );

    return [
      declare(node, context),
      'function ',
      typeName(id),
      functionType(type, ': '),
      maybe(node, 'predicate', ' '),
      context.semicolon,
    ];
  },
  DeclareInterface: classLike('interface'),
  DeclareModule: (node) => [
    'declare module ',
    slot(node, 'id'),
    ' ',
    slot(node, 'body'),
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
    `${node['kind'] ?? 'var'} `,
    slot(node, 'id'),
    context.semicolon,
  ],
  EnumDeclaration: (node) => [
    'enum ',
    slot(node, 'id'),
    ' ',
    slot(node, 'body'),
  ],
  ExistentialTypeParam: () => word('*'),
  ExistsTypeAnnotation: () => word('*'),
  FunctionTypeAnnotation: (node) => functionType(node, ' => '),
  FunctionTypeParam: (node) => [
    maybe(node, 'name', '', node['optional'] ? '?: ' : ': '),
    slot(node, 'typeAnnotation'),
  ],
  GenericTypeAnnotation: (node) => [
    slot(node, 'id'),
    maybe(node, 'typeParameters'),
  ],
  IndexedAccessType: indexed,
  InferredPredicate: () => word('%checks'),
  InterfaceDeclaration: classLike('interface'),
  InterfaceTypeAnnotation: classLike('interface'),
  IntersectionTypeAnnotation: (node) =>
    list(node, 'types', INTERSECTION) ?? slot(node, 'types', null),
  MemberTypeAnnotation: (node) => [
    slot(node, 'object'),
    '.',
    slot(node, 'property'),
  ],
  NullableTypeAnnotation: (node) => ['?', slot(node, 'typeAnnotation')],
  NullLiteralTypeAnnotation: () => word('null'),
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
      maybe(node, 'id', '', ': '),
      slot(node, 'key'),
      ']: ',
    ],
    slot(node, 'value'),
  ],
  ObjectTypeInternalSlot: (node, context) => [
    [
      modifiers(node, 'static'),
      '[[',
      slot(node, 'id'),
      ']]',
      node['optional'] && '?',
    ],
    node['method'] ? methodType(node, context) : [': ', slot(node, 'value')],
  ],
  ObjectTypeProperty: (node, context) => [
    [
      modifiers(node, 'proto', 'static'),
      ['get', 'set'].includes(node['kind']) && `${node['kind']} `,
    ],
    [variance(node), slot(node, 'key'), node['optional'] && '?'],
    node['method'] ? methodType(node, context) : [': ', slot(node, 'value')],
  ],
  ObjectTypeSpreadProperty: (node) => ['...', slot(node, 'argument')],
  OpaqueType: opaque,
  OptionalIndexedAccessType: indexed,
  QualifiedTypeIdentifier: (node) => [
    slot(node, 'qualification'),
    '.',
    slot(node, 'id'),
  ],
  TupleTypeAnnotation: (node) => ['[', list(node, 'types', ELEMENTS), ']'],
  TypeAlias: alias,
  TypeofTypeAnnotation: (node) => ['typeof ', slot(node, 'argument')],
  TypeParameter: (node, context) => [
    variance(node),
    typeName(node),
    annotation(node, 'bound', context),
    maybe(node, 'default', ' = '),
  ],
  TypeParameterDeclaration: angled,
  TypeParameterInstantiation: angled,
  UnionTypeAnnotation: (node) =>
    list(node, 'types', UNION) ?? slot(node, 'types', null),
  Variance: (node) => word(node['kind'] === 'plus' ? '+' : '-'),
};
