import { isNode, type Node } from '../../tree/node.js';
import {
  COMMAS,
  type Context,
  ELEMENTS,
  type Layout,
  type Layouts,
  list,
  type ListShape,
  maybe,
  modifiers,
  prefixed,
  PROPERTIES,
  slot,
  STATEMENTS,
  text,
  word,
} from '../layout.js';
import { templateLayout } from './expressions.js';
import {
  annotation,
  parameters,
  propertyKey,
  typeArguments,
} from './functions.js';
import { statements } from './statements.js';

export const UNION: ListShape = { flow: 'inline', separators: '|' };
export const INTERSECTION: ListShape = { flow: 'inline', separators: '&' };

const KEYWORDS = [
  'Any',
  'BigInt',
  'Boolean',
  'Intrinsic',
  'Never',
  'Null',
  'Number',
  'Object',
  'String',
  'Symbol',
  'Undefined',
  'Unknown',
  'Void',
];

export function angled(node: Node): Layout {
  return ['<', list(node, 'params', COMMAS), '>'];
}

function signature(node: Node, context: Context, arrow = ': '): Layout {
  return [
    maybe(node, 'typeParameters'),
    parameters(node),
    annotation(
      node,
      node['returnType'] ? 'returnType' : 'typeAnnotation',
      context,
      arrow,
    ),
  ];
}

function mapped(node: Node, context: Context): Layout {
  const sign = (value: unknown, token: string) =>
    Boolean(value) && (value === true ? token : String(value) + token);
  const parameter = node['key']
    ? node
    : context.fields(slot(node, 'typeParameter').item as Node);

  return [
    ['{ ', sign(node['readonly'], 'readonly '), '['],
    node['key'] ? slot(node, 'key') : typeName(parameter),
    [
      ' in ',
      slot(parameter, 'constraint'),
      maybe(node, 'nameType', ' as '),
      ']',
    ],
    [
      sign(node['optional'], '?'),
      annotation(node, 'typeAnnotation', context),
      ' }',
    ],
  ];
}

/** A string in Babel's trees, and a node in oxc's. */
export function typeName(node: Node): Layout {
  return isNode(node['name']) ? slot(node, 'name') : text(node, 'name');
}

function moduleDeclaration(node: Node, context: Context): Layout {
  const names = [slot(node, 'id')];
  let inner = node;

  // Babel nests `a.b` as one declaration inside another.
  while (inner['body']?.type === 'TSModuleDeclaration')
    names.push(slot((inner = context.fields(inner['body'])), 'id'));

  const kind = node['global']
    ? 'global'
    : (node['kind'] ??
      (node['id']?.type === 'Identifier' ? 'namespace' : 'module'));

  return [
    modifiers(node, 'declare'),
    kind !== 'global' && `${kind} `,
    names.map((name, index) => [index > 0 && '.', name]),
    maybe(inner, 'body', ' ') || context.semicolon,
  ];
}

const enumMembers = (node: Node): Layout => [
  '{',
  list(node, 'members', { ...PROPERTIES, flow: 'block' }),
  '}',
];

export const typescript: Layouts = {
  ...Object.fromEntries(
    KEYWORDS.map((name) => [
      `TS${name}Keyword`,
      () => word(name.toLowerCase()),
    ]),
  ),
  TSArrayType: (node) => [slot(node, 'elementType'), '[]'],
  TSCallSignatureDeclaration: signature,
  TSConditionalType: (node) => [
    [slot(node, 'checkType'), ' extends ', slot(node, 'extendsType')],
    [' ? ', slot(node, 'trueType'), ' : ', slot(node, 'falseType')],
  ],
  TSConstructorType: (node, context) => [
    modifiers(node, 'abstract'),
    'new ',
    signature(node, context, ' => '),
  ],
  TSConstructSignatureDeclaration: (node, context) => [
    'new ',
    signature(node, context),
  ],
  TSEnumBody: enumMembers,
  TSEnumDeclaration: (node) => [
    modifiers(node, 'declare', 'const'),
    ['enum ', slot(node, 'id'), ' '],
    node['body'] ? slot(node, 'body') : enumMembers(node),
  ],
  TSEnumMember: (node) => [slot(node, 'id'), maybe(node, 'initializer', ' = ')],
  TSExportAssignment: (node, { semicolon }) => [
    'export = ',
    slot(node, 'expression'),
    semicolon,
  ],
  TSExternalModuleReference: (node) => [
    'require(',
    slot(node, 'expression'),
    ')',
  ],
  TSFunctionType: (node, context) => signature(node, context, ' => '),
  TSImportEqualsDeclaration: (node, { semicolon }) => [
    [
      node['isExport'] && 'export ',
      'import ',
      node['importKind'] === 'type' && 'type ',
    ],
    [slot(node, 'id'), ' = ', slot(node, 'moduleReference'), semicolon],
  ],
  TSImportType: (node) => [
    [
      'import(',
      slot(node, node['source'] ? 'source' : 'argument'),
      maybe(node, 'options', ', '),
      ')',
    ],
    [maybe(node, 'qualifier', '.'), typeArguments(node)],
  ],
  TSIndexedAccessType: (node) => [
    slot(node, 'objectType'),
    '[',
    slot(node, 'indexType'),
    ']',
  ],
  TSIndexSignature: (node, context) => [
    [
      modifiers(node, 'static', 'readonly'),
      '[',
      list(node, 'parameters', COMMAS),
      ']',
    ],
    annotation(node, 'typeAnnotation', context),
    context.place?.owner.type === 'ClassBody' && context.semicolon,
  ],
  TSInferType: (node) => ['infer ', slot(node, 'typeParameter')],
  TSInterfaceBody: (node) => [
    '{',
    list(node, 'body', { flow: 'block', separators: ';,' }),
    '}',
  ],
  TSInterfaceDeclaration: (node) => [
    [
      modifiers(node, 'declare'),
      'interface ',
      slot(node, 'id'),
      maybe(node, 'typeParameters'),
    ],
    [
      prefixed(' extends ', list(node, 'extends', COMMAS)),
      ' ',
      slot(node, 'body'),
    ],
  ],
  TSIntersectionType: (node) =>
    list(node, 'types', INTERSECTION) ?? slot(node, 'types', null),
  TSLiteralType: (node) => slot(node, 'literal'),
  TSMappedType: mapped,
  TSMethodSignature: (node, context) => [
    ['get', 'set'].includes(node['kind']) && `${node['kind']} `,
    [propertyKey(node), node['optional'] && '?', signature(node, context)],
  ],
  TSModuleBlock: (node) => ['{', statements(node, 'body', STATEMENTS), '}'],
  TSModuleDeclaration: moduleDeclaration,
  TSNamedTupleMember: (node) => [
    slot(node, 'label'),
    node['optional'] && '?',
    ': ',
    slot(node, 'elementType'),
  ],
  TSNamespaceExportDeclaration: (node, { semicolon }) => [
    'export as namespace ',
    slot(node, 'id'),
    semicolon,
  ],
  TSOptionalType: (node) => [slot(node, 'typeAnnotation'), '?'],
  TSParenthesizedType: (node) => ['(', slot(node, 'typeAnnotation'), ')'],
  TSPropertySignature: (node, context) => [
    [modifiers(node, 'readonly'), propertyKey(node), node['optional'] && '?'],
    annotation(node, 'typeAnnotation', context),
  ],
  TSQualifiedName: (node) => [slot(node, 'left'), '.', slot(node, 'right')],
  TSRestType: (node) => ['...', slot(node, 'typeAnnotation')],
  TSTemplateLiteralType: (node) => templateLayout(node, 'types'),
  TSThisType: () => word('this'),
  TSTupleType: (node) => ['[', list(node, 'elementTypes', ELEMENTS), ']'],
  TSTypeAliasDeclaration: (node, context) => [
    [
      modifiers(node, 'declare'),
      'type ',
      slot(node, 'id'),
      maybe(node, 'typeParameters'),
    ],
    [
      annotation(node, 'typeAnnotation', context, ' = ') ??
        slot(node, 'typeAnnotation'),
      context.semicolon,
    ],
  ],
  TSTypeLiteral: (node) => [
    '{',
    list(node, 'members', { commas: 'objects', flow: 'fit', separators: ';,' }),
    '}',
  ],
  TSTypeOperator: (node) => [
    `${text(node, 'operator')} `,
    slot(node, 'typeAnnotation'),
  ],
  TSTypeParameter: (node) => [
    [modifiers(node, 'const', 'in', 'out'), typeName(node)],
    [maybe(node, 'constraint', ' extends '), maybe(node, 'default', ' = ')],
  ],
  TSTypeParameterDeclaration(node, { origin, place }) {
    // In a file with JSX, `<T>() => {}` would open an element.
    const [only, second] = node['params'] ?? [];
    const looksLikeJsx =
      !origin &&
      place?.owner.type === 'ArrowFunctionExpression' &&
      !second &&
      !only?.constraint;

    return looksLikeJsx
      ? ['<', list(node, 'params', COMMAS), ',>']
      : angled(node);
  },
  TSTypeParameterInstantiation: angled,
  TSTypePredicate: (node, context) => [
    [modifiers(node, 'asserts'), slot(node, 'parameterName')],
    annotation(node, 'typeAnnotation', context, ' is '),
  ],
  TSTypeQuery: (node) => [
    'typeof ',
    slot(node, 'exprName'),
    typeArguments(node),
  ],
  TSTypeReference: (node) => [slot(node, 'typeName'), typeArguments(node)],
  TSUnionType: (node) =>
    list(node, 'types', UNION) ?? slot(node, 'types', null),
};
