import {
  isNode,
  isStatement,
  type Item,
  type Node,
  oneOf,
} from '../../tree/node.js';
import { originOf, type Place } from '../../tree/origin.js';
import {
  COMMAS,
  type Context,
  type Layout,
  type Layouts,
  list,
  type ListShape,
  maybe,
  modifiers,
  slot,
  STATEMENTS,
  text,
  word,
} from '../layout.js';

const hasBody = oneOf(
  'ForInStatement',
  'ForOfStatement',
  'ForStatement',
  'LabeledStatement',
  'WhileStatement',
  'WithStatement',
);

/** The statement that another ends with, such as a loop's body. */
export function tailOf(node: Node): unknown {
  if (node.type === 'IfStatement')
    return node['alternate'] ?? node['consequent'];

  return hasBody(node) ? node['body'] : undefined;
}

/** Transforms put expressions where statements belong, and jscodeshift lets them. */
function asStatement(item: unknown): unknown {
  if (
    !isNode(item) ||
    isStatement(item) ||
    /Comment|^(Block|Line)$/.test(item.type)
  )
    return item;

  return { type: 'ExpressionStatement', expression: item };
}

export function statements(
  node: Node,
  key: string,
  shape: ListShape = STATEMENTS,
): Layout {
  const body = node[key];

  if (!Array.isArray(body)) return list(node, key, shape);

  // In ESTree a directive is a statement. Below a new first statement it would lose its effect.
  const isDirective = (item: Item) =>
    typeof (item as Node)?.['directive'] === 'string' &&
    originOf(item)?.key === key;
  const items = [
    ...(node['directives'] ?? []),
    ...body.filter(isDirective),
    ...body.filter((item) => !isDirective(item)),
  ];

  return list(node, key, shape, items.map(asStatement));
}

function endsInOpenIf(item: unknown, context: Context): boolean {
  if (!isNode(item)) return false;

  const node = context.fields(item);

  return (
    (node.type === 'IfStatement' && !node['alternate']) ||
    endsInOpenIf(tailOf(node), context)
  );
}

/** A nested statement, in braces where it could not stand alone. */
function body(node: Node, key: string, context: Context): Layout {
  const item = asStatement(node[key]) as Node | undefined;
  const needsBraces =
    !item ||
    item.type === 'ClassDeclaration' ||
    (item.type === 'VariableDeclaration' &&
      context.fields(item)['kind'] !== 'var') ||
    (key === 'consequent' && node['alternate'] && endsInOpenIf(item, context));

  return [
    ' ',
    slot(
      node,
      key,
      needsBraces ? { type: 'BlockStatement', body: [item] } : item,
    ),
  ];
}

export function isLoopHead(place: Place | undefined): boolean {
  return Boolean(place?.owner.type.startsWith('For')) && place?.key !== 'body';
}

function forEachLoop(keyword: string) {
  return (node: Node, context: Context): Layout => [
    node['await'] || node.type === 'ForAwaitStatement'
      ? 'for await ('
      : 'for (',
    slot(node, 'left'),
    keyword,
    slot(node, 'right'),
    ')',
    body(node, 'body', context),
  ];
}

const simple =
  (keyword: string, key: string) =>
  (node: Node, { semicolon }: Context) => [
    keyword,
    maybe(node, key, ' '),
    semicolon,
  ];

export const statementLayouts: Layouts = {
  BlockStatement: (node) => ['{', statements(node, 'body'), '}'],
  BreakStatement: simple('break', 'label'),
  CatchClause: (node) => [
    'catch ',
    maybe(node, 'param', '(', ') '),
    slot(node, 'body'),
  ],
  ContinueStatement: simple('continue', 'label'),
  DebuggerStatement: (_node, { semicolon }) => ['debugger', semicolon],
  Directive: (node, { semicolon }) => [slot(node, 'value'), semicolon],
  DoWhileStatement: (node, context) => [
    'do',
    body(node, 'body', context),
    ' while (',
    slot(node, 'test'),
    ')',
    context.semicolon,
  ],
  EmptyStatement: () => word(';'),
  ExpressionStatement(node, { semicolon }) {
    const { expression } = node;
    const isComplete =
      typeof expression === 'string'
        ? expression.endsWith(';')
        : isNode(expression) &&
          (isStatement(expression) || expression.type === 'GlimmerTemplate');

    return [slot(node, 'expression'), !isComplete && semicolon];
  },
  File: (node) => slot(node, 'program'),
  ForAwaitStatement: forEachLoop(' of '),
  ForInStatement: forEachLoop(' in '),
  ForOfStatement: forEachLoop(' of '),
  ForStatement: (node, context) => [
    [
      'for (',
      maybe(node, 'init'),
      ';',
      maybe(node, 'test', ' '),
      ';',
      maybe(node, 'update', ' '),
      ')',
    ],
    body(node, 'body', context),
  ],
  IfStatement: (node, context) => [
    ['if (', slot(node, 'test'), ')', body(node, 'consequent', context)],
    node['alternate'] && [' else', body(node, 'alternate', context)],
  ],
  LabeledStatement: (node, context) => [
    slot(node, 'label'),
    ':',
    body(node, 'body', context),
  ],
  Noop: () => word(''),
  Program: (node) => [
    maybe(node, node['hashbang'] ? 'hashbang' : 'interpreter', '', '\n'),
    statements(node, 'body', { ...STATEMENTS, flow: 'lines' }),
  ],
  ReturnStatement: simple('return', 'argument'),
  SwitchCase: (node) => [
    maybe(node, 'test', 'case ', ':') || 'default:',
    statements(node, 'consequent', { ...STATEMENTS, flow: 'hanging' }),
  ],
  SwitchStatement: (node) => [
    'switch (',
    slot(node, 'discriminant'),
    ') {',
    list(node, 'cases', { flow: 'block' }),
    '}',
  ],
  ThrowStatement: (node, { semicolon }) => [
    'throw ',
    slot(node, 'argument'),
    semicolon,
  ],
  TryStatement(node, { origin }) {
    const handler =
      node['handler'] ?? (origin ? undefined : node['handlers']?.[0]);

    return [
      'try ',
      slot(node, 'block'),
      handler && [' ', slot(node, 'handler', handler)],
      maybe(node, 'finalizer', ' finally '),
    ];
  },
  VariableDeclaration: (node, { place, semicolon }) => [
    modifiers(node, 'declare'),
    `${text(node, 'kind')} `,
    list(node, 'declarations', COMMAS) ?? slot(node, 'declarations', null),
    !isLoopHead(place) && semicolon,
  ],
  VariableDeclarator: (node) => [slot(node, 'id'), maybe(node, 'init', ' = ')],
  WhileStatement: (node, context) => [
    'while (',
    slot(node, 'test'),
    ')',
    body(node, 'body', context),
  ],
  WithStatement: (node, context) => [
    'with (',
    slot(node, 'object'),
    ')',
    body(node, 'body', context),
  ],
};
