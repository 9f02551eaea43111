// Finds the nodes of a YAML document, and where their text starts and ends.
import type { CST, Pair, ParsedNode, YAMLMap, YAMLSeq } from 'yaml';

import * as libraries from '../libraries.js';
import { indentAt, lineEnd, lineStart, startsLine } from '../lines.js';
import type { KeyPath } from './key-path.js';

export type Collection = YAMLMap.Parsed | YAMLSeq.Parsed;
export type Item = ParsedNode | Pair<ParsedNode, ParsedNode | null>;

/** What can stand in an item before its key, or before its value in a list. */
const ITEM_MARKS = new Set([
  'anchor',
  'explicit-key-ind',
  'seq-item-ind',
  'tag',
]);

/** An item's name in a map. */
export function keyOf(item: Item): string | undefined {
  const { isPair, isScalar } = libraries.yaml();

  return isPair(item) && isScalar(item.key)
    ? String((item.key.value as boolean | number | string | null) ?? '')
    : undefined;
}

/** -1 where the node has no such key or index. */
export function indexOf(
  node: ParsedNode | null | undefined,
  key: string | number,
): number {
  const { isMap, isSeq } = libraries.yaml();

  if (typeof key === 'number') return isSeq(node) && node.items[key] ? key : -1;

  return isMap(node) ? node.items.findIndex((pair) => keyOf(pair) === key) : -1;
}

/** `null` for a key that has no colon after it, as in `? a` or `{ a }`. */
export function findChild(
  node: ParsedNode | null | undefined,
  key: string | number,
): ParsedNode | null | undefined {
  const index = indexOf(node, key);
  const item = index < 0 ? undefined : (node as Collection).items[index];

  return libraries.yaml().isPair(item) ? item.value : item;
}

export function findNode(
  root: ParsedNode | null,
  keys: KeyPath,
): ParsedNode | null | undefined {
  return keys.reduce<ParsedNode | null | undefined>(findChild, root);
}

export function valueOf(item: Item | undefined): ParsedNode | undefined {
  return libraries.yaml().isPair(item) ? (item.value ?? item.key) : item;
}

/** Where a node's own text ends: before the comments and blank lines that follow it. */
export function endOf(text: string, node: ParsedNode): number {
  const last = isBlock(node) ? valueOf(node.items.at(-1)) : undefined;

  if (last) return endOf(text, last);

  const [start, end] = node.range;

  return start + text.slice(start, end).replace(/\r?\n$|\r$/, '').length;
}

export function isBlock(
  node: ParsedNode | null | undefined,
): node is Collection {
  return libraries.yaml().isCollection(node) && !node.flow;
}

export function indentOf({ srcToken }: Collection): number {
  return srcToken && 'indent' in srcToken ? srcToken.indent : 0;
}

/** The dashes, colons, tags, anchors and comments among a collection's own items. */
export function listTokens({ srcToken }: Collection): CST.SourceToken[] {
  const items: CST.CollectionItem[] =
    srcToken && 'items' in srcToken ? srcToken.items : [];

  return items.flatMap(({ sep = [], start }) => [...start, ...sep]);
}

export type ItemSpan = {
  /** The first of the comment lines just above the item, or else `start`. */
  readonly lead: number;
  readonly start: number;
  readonly end: number;
};

export function listItemSpans(
  text: string,
  collection: Collection,
): ItemSpan[] {
  const marks = listTokens(collection).filter(({ type }) =>
    ITEM_MARKS.has(type),
  );
  let [previousEnd, next] = [0, 0];

  return (collection.items as Item[]).map((item) => {
    while ((marks[next]?.offset ?? Infinity) < previousEnd) next++;

    const [offset] = (libraries.yaml().isPair(item) ? item.key : item).range;
    const start = Math.min(offset, marks[next]?.offset ?? offset);
    const lead = findLead(text, start, previousEnd);

    previousEnd = endOf(text, valueOf(item) as ParsedNode);

    return { end: previousEnd, lead, start };
  });
}

/** A comment that is indented further than the item belongs to the item before. */
function findLead(text: string, start: number, limit: number): number {
  if (!startsLine(text, start)) return start;

  const indent = indentAt(text, start);
  let lead = start;

  while (lineStart(text, lead) > limit) {
    const line = lineStart(text, lead);
    const above = lineStart(
      text,
      line - (text.startsWith('\r\n', line - 2) ? 2 : 1),
    );

    if (above < limit || !text.startsWith(`${indent}#`, above)) break;
    lead = above + indent.length;
  }

  return lead;
}

/** The end of the line at `offset`, or of the comments below it that are indented beyond `indent`. */
export function endWithComments(
  text: string,
  offset: number,
  indent: number,
): number {
  const nestedComments = new RegExp(
    `(?:(?:\\r\\n?|\\n)[ \\t]{${indent + 1},}#[^\\r\\n]*)*`,
    'y',
  );

  nestedComments.lastIndex = lineEnd(text, offset);
  nestedComments.test(text);

  return nestedComments.lastIndex;
}
