import type { Node } from 'jsonc-parser';

import { errorAt, type Source } from '../code-frame.js';
import { applySplices } from '../lines.js';
import { insertEntries } from './insert-json-entries.js';
import { scanGap } from './json-comments.js';
import {
  cannotSet,
  compareKeys,
  findMismatch,
  type KeyPath,
  nest,
  toJsonValue,
  type Value,
} from './key-path.js';
import {
  endOf,
  findChild,
  findNode,
  keyOf,
  parseJsonTree,
  toValue,
} from './parse-json.js';
import {
  detectJsonStyle,
  isSpread,
  type JsonStyle,
  type Lines,
  linesAt,
  printEntry,
  printJson,
} from './print-json.js';
import { rewrite } from './write-json.js';

export function setJsonValue(
  source: Source,
  keys: KeyPath,
  value: Value,
  { sorted = false }: { sorted?: boolean } = {},
): string {
  const root = parseJsonTree(source);
  const style = detectJsonStyle(source.text, root);
  const saved = toJsonValue(value);
  let node = root;

  for (const [depth, key] of keys.entries()) {
    const child = findChild(node, key);

    if (child) {
      node = child;
      continue;
    }

    if (node.type === 'null')
      return replace(source, style, node, nest(keys.slice(depth), saved));

    const kind =
      node.type === 'object'
        ? 'map'
        : node.type === 'array'
          ? 'list'
          : undefined;
    const entries = node.children ?? [];
    const mismatch = findMismatch(key, kind, entries.length);

    if (mismatch) throw errorAt(source, node.offset, cannotSet(keys, mismatch));

    const next =
      sorted && typeof key === 'string'
        ? entries.findIndex(
            (entry) => compareKeys(keyOf(entry) as string, key) > 0,
          )
        : -1;

    return insert(
      source,
      style,
      node,
      next < 0 ? entries.length : next,
      key,
      nest(keys.slice(depth + 1), saved),
    );
  }

  return replace(source, style, node, saved);
}

/** Adds a key or an item to an existing object or list, before the entry `next`. */
export function insertJsonValue(
  source: Source,
  keys: KeyPath,
  value: Value,
  next: string | number,
): string {
  const root = parseJsonTree(source);
  const container = findNode(root, keys.slice(0, -1)) as Node;
  const index =
    container.children?.findIndex(
      (entry, at) => (keyOf(entry) ?? at) === next,
    ) ?? -1;

  return index < 0
    ? setJsonValue(source, keys, value)
    : insert(
        source,
        detectJsonStyle(source.text, root),
        container,
        index,
        keys.at(-1) as string | number,
        value,
      );
}

/** Puts an object's keys in another order, each with its comments. */
export function reorderJsonKeys(
  source: Source,
  keys: KeyPath,
  order: readonly string[],
): string {
  const root = parseJsonTree(source);
  const node = findNode(root, keys) as Node;
  const object = toValue(node) as Record<string, Value>;
  const value = Object.fromEntries(
    order.map((key) => [key, object[key] as Value]),
  );

  return edit(source, detectJsonStyle(source.text, root), node, value);
}

function insert(
  { text }: Source,
  style: JsonStyle,
  container: Node,
  index: number,
  key: string | number,
  value: Value,
): string {
  const print = (lines: Lines | undefined) =>
    printEntry(key, value, style, lines);

  return applySplices(
    text,
    insertEntries(text, container, index, [{ print }], style),
  );
}

function replace(
  source: Source,
  style: JsonStyle,
  node: Node,
  value: Value,
): string {
  const { text } = source;
  const [start, end] = [node.offset, endOf(node)];

  if (JSON.stringify(toValue(node)) === JSON.stringify(value)) return text;
  if (scanGap(text, start, end).comments.length > 0)
    return edit(source, style, node, value);

  const lines = isSpread(text, node) ? linesAt(text, start) : undefined;

  return applySplices(text, [
    { start, end, text: printJson(value, style, lines) },
  ]);
}

/** Changes only the entries that differ, so that the others keep their comments. */
function edit(
  source: Source,
  style: JsonStyle,
  node: Node,
  value: Value,
): string {
  const text = rewrite({ keepsKeyOrder: false, source, style }, node, value);

  return node.parent
    ? applySplices(source.text, [
        { start: node.offset, end: endOf(node), text },
      ])
    : text;
}
