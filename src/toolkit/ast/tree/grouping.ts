import type { Origin } from './origin.js';

/** The offsets of the parentheses that group a node, innermost first. */
export type Grouping = {
  readonly opens: readonly number[];
  readonly closes: readonly number[];
};

const NONE: Grouping = { opens: [], closes: [] };

/** The field that comes first inside a node's own parentheses. */
const firstInParentheses: Readonly<Record<string, string>> = {
  CallExpression: 'arguments',
  CatchClause: 'param',
  DeclaredPredicate: 'value',
  DoWhileStatement: 'test',
  ForInStatement: 'left',
  ForOfStatement: 'left',
  ForStatement: 'init',
  IfStatement: 'test',
  ImportExpression: 'source',
  NewExpression: 'arguments',
  OptionalCallExpression: 'arguments',
  ParenthesizedExpression: 'expression',
  SwitchStatement: 'discriminant',
  TSExternalModuleReference: 'expression',
  TSParenthesizedType: 'typeAnnotation',
  WhileStatement: 'test',
  WithStatement: 'object',
};

const NEVER_GROUPED = new Set(['children', 'parameters', 'params', 'quasis']);

export function groupingOf(origin: Origin): Grouping {
  const { document, key, parent } = origin;
  const { source } = document;
  const owner = parent?.fields ?? parent?.node;

  if (!parent || !owner || source[document.nextToken(origin.end)] !== ')')
    return NONE;
  if (NEVER_GROUPED.has(key) && !owner.type.endsWith('Instantiation'))
    return NONE;
  if (owner.type === 'TSImportType' || owner.type.startsWith('Glimmer'))
    return NONE;

  const opens: number[] = [];
  const closes: number[] = [];

  for (
    let at = origin.start;
    (at = document.previousToken(at) - 1) >= parent.start && source[at] === '(';
  ) {
    opens.push(at);
  }

  const field = owner[key];

  if (
    firstInParentheses[owner.type] === key &&
    (!Array.isArray(field) || field[0] === origin.node)
  ) {
    opens.pop();
  }

  for (
    let at = origin.end;
    closes.length < opens.length &&
    source[(at = document.nextToken(at))] === ')';
  ) {
    closes.push(at++);
  }

  return { opens: opens.slice(0, closes.length), closes };
}

export function outerSpan(
  origin: Origin,
  { opens, closes } = groupingOf(origin),
): [number, number] {
  return [opens.at(-1) ?? origin.start, (closes.at(-1) ?? origin.end - 1) + 1];
}
