// The trees have no node for the parentheses in `(a + b) * c`, so they are found in the source.
import { isGlimmer, oneOf } from './kinds.js';
import type { Node, Span } from './node.js';
import type { Origin } from './origin.js';

/** The offsets of the parentheses that group a node, innermost first. */
export type Grouping = {
  readonly opens: readonly number[];
  readonly closes: readonly number[];
};

const NONE: Grouping = { opens: [], closes: [] };

/** For nodes whose syntax has parentheses, as `if (a)` does: the field that follows the `(`. */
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

/** Fields whose items cannot be put in parentheses. */
const NEVER_GROUPED = new Set(['children', 'parameters', 'params', 'quasis']);

/** Their `params` are types, which can be. */
const isTypeArgumentList = oneOf(
  'TSTypeParameterInstantiation',
  'TypeParameterInstantiation',
);

function canBeGrouped(owner: Node, key: string): boolean {
  if (owner.type === 'TSImportType' || isGlimmer(owner)) return false;

  return !NEVER_GROUPED.has(key) || isTypeArgumentList(owner);
}

/** Whether the outermost `(` before the node is part of its parent's syntax. */
function followsOwnersParenthesis({ key, node }: Origin, owner: Node): boolean {
  const field = owner[key];

  return (
    firstInParentheses[owner.type] === key &&
    (!Array.isArray(field) || field[0] === node)
  );
}

export function groupingOf(origin: Origin): Grouping {
  const { document, key, parent } = origin;
  const { source } = document;
  let close = document.nextToken(origin.end);

  if (!parent || source[close] !== ')') return NONE;

  const owner = parent.fields ?? parent.node;

  if (!canBeGrouped(owner, key)) return NONE;

  const opens: number[] = [];
  const closes: number[] = [];
  let open = document.previousToken(origin.start) - 1;

  while (open >= parent.start && source[open] === '(') {
    opens.push(open);
    open = document.previousToken(open) - 1;
  }

  if (followsOwnersParenthesis(origin, owner)) opens.pop();

  while (closes.length < opens.length && source[close] === ')') {
    closes.push(close);
    close = document.nextToken(close + 1);
  }

  return { opens: opens.slice(0, closes.length), closes };
}

/** A node's span with the parentheses that group it. */
export function outerSpan(
  origin: Origin,
  { opens, closes } = groupingOf(origin),
): Span {
  const close = closes.at(-1);

  return {
    start: opens.at(-1) ?? origin.start,
    end: close === undefined ? origin.end : close + 1,
  };
}
