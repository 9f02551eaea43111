// Babel's `node.extra`, which says how a node was written.
import { groupingOf } from './grouping.js';
import { isFunction, isObjectProperty } from './kinds.js';
import { forEachChild, type Node, type ParsedNode } from './node.js';
import { type Origin, originOf } from './origin.js';

/** The lists after which Babel notes a trailing comma. */
const LIST_KEYS: Readonly<Record<string, string>> = {
  ArrayExpression: 'elements',
  ArrayPattern: 'elements',
  CallExpression: 'arguments',
  ObjectExpression: 'properties',
  ObjectPattern: 'properties',
  OptionalCallExpression: 'arguments',
  TSTypeParameterDeclaration: 'params',
};

/** What may stand between an item and its comma. */
const UP_TO_COMMA = /(?:[\s)]|\/\*(?:(?!\*\/)[^])*\*\/|\/\/.*(?!.))*,/y;

/** Gives `{ trailingComma }` with the comma's offset, if the node has one. */
export function noteTrailingComma(
  node: Node,
  source: string,
): { trailingComma: number } | undefined {
  const key = LIST_KEYS[node.type];
  const last = key && (node[key] as (ParsedNode | null)[]).at(-1);

  if (!last) return undefined;
  UP_TO_COMMA.lastIndex = last.end;

  // A comma beyond the node's own `)` is its parent's.
  return UP_TO_COMMA.test(source) && UP_TO_COMMA.lastIndex < node.end!
    ? { trailingComma: UP_TO_COMMA.lastIndex - 1 }
    : undefined;
}

function awaits(node: Node): boolean {
  const parsed = originOf(node)?.fields ?? node;
  let isFound =
    parsed.type === 'AwaitExpression' ||
    parsed.await === true ||
    parsed.kind === 'await using';

  if (!isFunction(parsed))
    forEachChild(parsed, (child) => {
      isFound ||= awaits(child);
    });

  return isFound;
}

/** For a node to which its parser gave no `extra`. */
export function computeExtra(origin: Origin): object | undefined {
  const node = origin.fields ?? origin.node;

  if (node.type === 'Program') return { topLevelAwait: awaits(node) };
  if (isObjectProperty(node) && node.shorthand) return { shorthand: true };

  const comma = noteTrailingComma(node, origin.document.source);
  const { opens } = groupingOf(origin);

  // In the other dialects, a node in parentheses has its own `extra`.
  return origin.document.dialect === 'oxc' && opens.length > 0
    ? { ...comma, parenthesized: true, parenStart: Math.min(...opens) }
    : comma;
}
