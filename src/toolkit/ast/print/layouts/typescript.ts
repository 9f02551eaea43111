import { isAccessor, isStringLiteral } from '../../syntax/kinds.js';
import { isNode, type Node } from '../../syntax/node.js';
import {
  child,
  childFields,
  COMMAS,
  ELEMENTS,
  type Layout,
  type LayoutContext,
  type Layouts,
  leaf,
  list,
  type ListShape,
  modifiers,
  nonEmptyList,
  optionalChild,
  PROPERTIES,
  STATEMENTS,
  surround,
  textField,
  unprintable,
} from '../layout.js';
import { templateLayout } from './expressions.js';
import {
  annotation,
  parameters,
  propertyKey,
  typeArguments,
} from './functions.js';
import { statements } from './statements.js';

export const UNION: ListShape = { arrangement: 'inline', separators: '|' };
export const INTERSECTION: ListShape = {
  arrangement: 'inline',
  separators: '&',
};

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

function signature(node: Node, context: LayoutContext, arrow = ': '): Layout {
  return [
    optionalChild(node, 'typeParameters'),
    parameters(node),
    annotation(
      node,
      node.returnType ? 'returnType' : 'typeAnnotation',
      context,
      arrow,
    ),
  ];
}

/** A mapped type's `readonly` or `?`. The field is `true`, or the `+` or `-` before it. */
function mappedModifier(
  value: boolean | string | null | undefined,
  token: string,
): Layout {
  if (!value) return undefined;

  return value === true ? token : value + token;
}

function parenthesized(node: Node): Layout {
  // The `const` of `as const` is a type in the tree, and a keyword in the text.
  if (node.typeAnnotation?.typeName?.name === 'const')
    throw unprintable('the const of an assertion', 'it takes no parentheses');

  return ['(', child(node, 'typeAnnotation'), ')'];
}

function mapped(node: Node, context: LayoutContext): Layout {
  if (isNode(node.key) && context.fieldsOf(node.key).typeAnnotation)
    throw unprintable(
      'the key of a mapped type',
      'it takes no type of its own',
    );

  // Babel keeps `K in T` in a type parameter, and oxc on the node itself.
  const parameter = node.key
    ? node
    : childFields(node, 'typeParameter', context);

  return [
    ['{ ', mappedModifier(node.readonly, 'readonly '), '['],
    node.key ? child(node, 'key') : typeName(parameter),
    [
      ' in ',
      child(parameter, 'constraint'),
      optionalChild(node, 'nameType', ' as '),
      ']',
    ],
    [
      mappedModifier(node.optional, '?'),
      annotation(node, 'typeAnnotation', context),
      ' }',
    ],
  ];
}

/** A string in Babel's trees, and a node in oxc's. */
export function typeName(node: Node): Layout {
  return isNode(node.name) ? child(node, 'name') : textField(node, 'name');
}

function moduleDeclaration(node: Node, context: LayoutContext): Layout {
  const names = [child(node, 'id')];
  let inner = node;

  // Babel nests `a.b` as one declaration inside another.
  while (isNode(inner.body) && inner.body.type === 'TSModuleDeclaration') {
    inner = context.fieldsOf(inner.body);
    names.push(child(inner, 'id'));
  }

  const ownKind = node.global ? 'global' : (node.kind ?? 'namespace');
  const kind = isStringLiteral(node.id) ? 'module' : ownKind;

  return [
    modifiers(node, 'declare'),
    kind !== 'global' && `${kind} `,
    names.map((name, index) => [index > 0 && '.', name]),
    optionalChild(inner, 'body', ' ') || context.semicolon,
  ];
}

const enumMembers = (node: Node): Layout => [
  '{',
  list(node, 'members', { ...PROPERTIES, arrangement: 'block' }),
  '}',
];

export const typescript: Layouts = {
  ...Object.fromEntries(
    KEYWORDS.map((name) => [
      `TS${name}Keyword`,
      () => leaf(name.toLowerCase()),
    ]),
  ),
  TSArrayType: (node) => [child(node, 'elementType'), '[]'],
  TSCallSignatureDeclaration: signature,
  TSConditionalType: (node) => [
    [child(node, 'checkType'), ' extends ', child(node, 'extendsType')],
    [' ? ', child(node, 'trueType'), ' : ', child(node, 'falseType')],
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
    ['enum ', child(node, 'id'), ' '],
    node.body ? child(node, 'body') : enumMembers(node),
  ],
  TSEnumMember: (node) => [
    child(node, 'id'),
    optionalChild(node, 'initializer', ' = '),
  ],
  TSExportAssignment: (node, { semicolon }) => [
    'export = ',
    child(node, 'expression'),
    semicolon,
  ],
  TSExternalModuleReference: (node) => [
    'require(',
    child(node, 'expression'),
    ')',
  ],
  TSFunctionType: (node, context) => signature(node, context, ' => '),
  TSImportEqualsDeclaration: (node, { semicolon }) => [
    [
      node.isExport && 'export ',
      'import ',
      node.importKind === 'type' && 'type ',
    ],
    [child(node, 'id'), ' = ', child(node, 'moduleReference'), semicolon],
  ],
  TSImportType: (node) => [
    [
      'import(',
      child(node, node.source ? 'source' : 'argument'),
      optionalChild(node, 'options', ', '),
      ')',
    ],
    [optionalChild(node, 'qualifier', '.'), typeArguments(node)],
  ],
  TSIndexedAccessType: (node) => [
    child(node, 'objectType'),
    '[',
    child(node, 'indexType'),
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
    context.link?.owner.type === 'ClassBody' && context.semicolon,
  ],
  TSInferType: (node) => ['infer ', child(node, 'typeParameter')],
  TSInterfaceBody: (node) => [
    '{',
    list(node, 'body', { arrangement: 'block', separators: ';,' }),
    '}',
  ],
  TSInterfaceDeclaration: (node) => [
    [
      modifiers(node, 'declare'),
      'interface ',
      child(node, 'id'),
      optionalChild(node, 'typeParameters'),
    ],
    [
      surround(' extends ', list(node, 'extends', COMMAS)),
      ' ',
      child(node, 'body'),
    ],
  ],
  TSIntersectionType: (node) => nonEmptyList(node, 'types', INTERSECTION),
  TSLiteralType: (node) => child(node, 'literal'),
  TSMappedType: mapped,
  TSMethodSignature: (node, context) => [
    isAccessor(node) && `${node.kind} `,
    [propertyKey(node), node.optional && '?', signature(node, context)],
  ],
  TSModuleBlock: (node) => ['{', statements(node, 'body', STATEMENTS), '}'],
  TSModuleDeclaration: moduleDeclaration,
  TSNamedTupleMember: (node) => [
    child(node, 'label'),
    node.optional && '?',
    ': ',
    child(node, 'elementType'),
  ],
  TSNamespaceExportDeclaration: (node, { semicolon }) => [
    'export as namespace ',
    child(node, 'id'),
    semicolon,
  ],
  TSOptionalType: (node) => [child(node, 'typeAnnotation'), '?'],
  TSParenthesizedType: parenthesized,
  TSPropertySignature: (node, context) => [
    [modifiers(node, 'readonly'), propertyKey(node), node.optional && '?'],
    annotation(node, 'typeAnnotation', context),
  ],
  TSQualifiedName: (node) => [child(node, 'left'), '.', child(node, 'right')],
  TSRestType: (node) => ['...', child(node, 'typeAnnotation')],
  TSTemplateLiteralType: (node) => templateLayout(node, 'types'),
  TSThisType: () => leaf('this'),
  TSTupleType: (node) => ['[', list(node, 'elementTypes', ELEMENTS), ']'],
  TSTypeAliasDeclaration: (node, context) => [
    [
      modifiers(node, 'declare'),
      'type ',
      child(node, 'id'),
      optionalChild(node, 'typeParameters'),
    ],
    [
      annotation(node, 'typeAnnotation', context, ' = ') ??
        child(node, 'typeAnnotation'),
      context.semicolon,
    ],
  ],
  TSTypeLiteral: (node) => [
    '{',
    list(node, 'members', {
      commaKind: 'objects',
      arrangement: 'fit',
      separators: ';,',
    }),
    '}',
  ],
  TSTypeOperator: (node) => [
    `${textField(node, 'operator')} `,
    child(node, 'typeAnnotation'),
  ],
  TSTypeParameter: (node) => [
    [modifiers(node, 'const', 'in', 'out'), typeName(node)],
    [
      optionalChild(node, 'constraint', ' extends '),
      optionalChild(node, 'default', ' = '),
    ],
  ],
  TSTypeParameterDeclaration(node, { origin, link }) {
    // In a file with JSX, `<T>() => {}` would open an element.
    const [only, second] = node.params ?? [];
    const looksLikeJsx =
      !origin &&
      link?.owner.type === 'ArrowFunctionExpression' &&
      !second &&
      !only?.constraint;

    return looksLikeJsx
      ? ['<', list(node, 'params', COMMAS), ',>']
      : angled(node);
  },
  TSTypeParameterInstantiation: angled,
  TSTypePredicate: (node, context) => [
    [modifiers(node, 'asserts'), child(node, 'parameterName')],
    annotation(node, 'typeAnnotation', context, ' is '),
  ],
  TSTypeQuery: (node) => [
    'typeof ',
    child(node, 'exprName'),
    typeArguments(node),
  ],
  TSTypeReference: (node) => [child(node, 'typeName'), typeArguments(node)],
  TSUnionType: (node) => nonEmptyList(node, 'types', UNION),
};
