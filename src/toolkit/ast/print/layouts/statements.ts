import {
  isComment,
  isForLoop,
  isStatement,
  isStringLiteral,
  oneOf,
} from '../../syntax/kinds.js';
import { isList, isNode, type Item, type Node } from '../../syntax/node.js';
import type { ParentLink } from '../../syntax/origin.js';
import {
  child,
  COMMAS,
  type Layout,
  type LayoutContext,
  type Layouts,
  leaf,
  list,
  type ListShape,
  modifiers,
  nonEmptyList,
  optionalChild,
  STATEMENTS,
  textField,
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
export function lastSubstatement(node: Node): unknown {
  if (node.type === 'IfStatement') return node.alternate ?? node.consequent;

  return hasBody(node) ? node.body : undefined;
}

/** Transforms put expressions where statements belong, and jscodeshift lets them. */
function asStatement(item: unknown): unknown {
  if (!isNode(item) || isStatement(item) || isComment(item)) return item;

  return { type: 'ExpressionStatement', expression: item };
}

export function statements(
  node: Node,
  key: string,
  shape: ListShape = STATEMENTS,
): Layout {
  const body = node[key];

  if (!isList(body)) return list(node, key, shape);

  // In ESTree a directive is a statement. Below a new first statement it would lose its effect.
  const isDirective = (item: unknown) =>
    key === 'body' &&
    isNode(item) &&
    typeof item.directive === 'string' &&
    isStringLiteral(item.expression);
  const items = [
    ...(node.directives ?? []),
    ...body.filter(isDirective),
    ...body.filter((item) => !isDirective(item)),
  ];

  return list(node, key, shape, items.map(asStatement));
}

/** Whether an `else` after the statement would attach to an `if` inside it. */
function endsInOpenIf(item: unknown, context: LayoutContext): boolean {
  if (!isNode(item)) return false;

  const node = context.fieldsOf(item);

  return (
    (node.type === 'IfStatement' && !node.alternate) ||
    endsInOpenIf(lastSubstatement(node), context)
  );
}

/** A nested statement, in braces where it could not stand alone. */
function body(node: Node, key: string, context: LayoutContext): Layout {
  const item = asStatement(node[key]) as Node | undefined;
  const needsBraces =
    !item ||
    item.type === 'ClassDeclaration' ||
    (item.type === 'VariableDeclaration' &&
      context.fieldsOf(item).kind !== 'var') ||
    (key === 'consequent' && node.alternate && endsInOpenIf(item, context));

  return [
    ' ',
    child(
      node,
      key,
      needsBraces ? { type: 'BlockStatement', body: [item] } : item,
    ),
  ];
}

export function isLoopHead(link: ParentLink | undefined): boolean {
  return isForLoop(link?.owner) && link?.key !== 'body';
}

function forEachLoop(keyword: string) {
  return (node: Node, context: LayoutContext): Layout => [
    node.await || node.type === 'ForAwaitStatement' ? 'for await (' : 'for (',
    child(node, 'left'),
    keyword,
    child(node, 'right'),
    ')',
    body(node, 'body', context),
  ];
}

const keywordStatement =
  (keyword: string, key: string) =>
  (node: Node, { semicolon }: LayoutContext) => [
    keyword,
    optionalChild(node, key, ' '),
    semicolon,
  ];

export const statementLayouts: Layouts = {
  BlockStatement: (node) => ['{', statements(node, 'body'), '}'],
  BreakStatement: keywordStatement('break', 'label'),
  CatchClause: (node) => [
    'catch ',
    optionalChild(node, 'param', '(', ') '),
    child(node, 'body'),
  ],
  ContinueStatement: keywordStatement('continue', 'label'),
  DebuggerStatement: (_node, { semicolon }) => ['debugger', semicolon],
  Directive: (node, { semicolon }) => [child(node, 'value'), semicolon],
  DoWhileStatement: (node, context) => [
    'do',
    body(node, 'body', context),
    ' while (',
    child(node, 'test'),
    ')',
    context.semicolon,
  ],
  EmptyStatement: () => leaf(';'),
  ExpressionStatement(node, { semicolon }) {
    const expression = node.expression as Item | undefined;
    const isComplete =
      typeof expression === 'string'
        ? expression.endsWith(';')
        : isNode(expression) &&
          (isStatement(expression) || expression.type === 'GlimmerTemplate');

    return [child(node, 'expression'), !isComplete && semicolon];
  },
  File: (node) => child(node, 'program'),
  ForAwaitStatement: forEachLoop(' of '),
  ForInStatement: forEachLoop(' in '),
  ForOfStatement: forEachLoop(' of '),
  ForStatement: (node, context) => [
    [
      'for (',
      optionalChild(node, 'init'),
      ';',
      optionalChild(node, 'test', ' '),
      ';',
      optionalChild(node, 'update', ' '),
      ')',
    ],
    body(node, 'body', context),
  ],
  IfStatement: (node, context) => [
    ['if (', child(node, 'test'), ')', body(node, 'consequent', context)],
    node.alternate && [' else', body(node, 'alternate', context)],
  ],
  LabeledStatement: (node, context) => [
    child(node, 'label'),
    ':',
    body(node, 'body', context),
  ],
  Noop: () => leaf(''),
  Program: (node) => [
    optionalChild(node, node.hashbang ? 'hashbang' : 'interpreter', '', '\n'),
    statements(node, 'body', { ...STATEMENTS, arrangement: 'lines' }),
  ],
  ReturnStatement: keywordStatement('return', 'argument'),
  SwitchCase: (node) => [
    optionalChild(node, 'test', 'case ', ':') || 'default:',
    statements(node, 'consequent', { ...STATEMENTS, arrangement: 'hanging' }),
  ],
  SwitchStatement: (node) => [
    'switch (',
    child(node, 'discriminant'),
    ') {',
    list(node, 'cases', { arrangement: 'block' }),
    '}',
  ],
  ThrowStatement: (node, { semicolon }) => [
    'throw ',
    child(node, 'argument'),
    semicolon,
  ],
  TryStatement(node, { origin }) {
    const handler = node.handler ?? (origin ? undefined : node.handlers?.[0]);

    return [
      'try ',
      child(node, 'block'),
      Boolean(handler) && [' ', child(node, 'handler', handler)],
      optionalChild(node, 'finalizer', ' finally '),
    ];
  },
  VariableDeclaration: (node, { link, semicolon }) => [
    modifiers(node, 'declare'),
    `${textField(node, 'kind')} `,
    nonEmptyList(node, 'declarations', COMMAS),
    !isLoopHead(link) && semicolon,
  ],
  VariableDeclarator: (node) => [
    child(node, 'id'),
    optionalChild(node, 'init', ' = '),
  ],
  WhileStatement: (node, context) => [
    'while (',
    child(node, 'test'),
    ')',
    body(node, 'body', context),
  ],
  WithStatement: (node, context) => [
    'with (',
    child(node, 'object'),
    ')',
    body(node, 'body', context),
  ],
};
