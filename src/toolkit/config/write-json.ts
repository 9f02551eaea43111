import type { Node } from 'jsonc-parser';

import type { Source } from '../code-frame.js';
import { applySplices, type Splice } from '../lines.js';
import { alignItems, type Alignment, findUnmoved } from './align-items.js';
import { insertEntries, type NewEntry } from './insert-json-entries.js';
import { commentsAfter, startWithComments } from './json-comments.js';
import {
  compareKeys,
  isRecord,
  isSorted,
  toJsonValue,
  type Value,
} from './key-path.js';
import { endOf, keyOf, parseJsonTree, toValue } from './parse-json.js';
import {
  detectJsonStyle,
  isSpread,
  type JsonStyle,
  linesAt,
  printEntry,
  printJson,
} from './print-json.js';
import { cutEntries, type Departure } from './remove-json-value.js';

type Context = {
  /** Whether existing keys stay in the file's order, whatever the value's. */
  readonly keepsKeyOrder: boolean;
  readonly source: Source;
  readonly style: JsonStyle;
};

/** Additions and replacements, and by their offsets the entries to cut afterwards. */
type Edits = {
  readonly departures: Map<number, Departure>;
  readonly splices: Splice[];
};

type Entry = readonly [key: string | number, value: Value];

/** Makes a JSON text hold `value`, by editing only the keys and items that differ. */
export function writeJson(source: Source, value: Value): string {
  const root = parseJsonTree(source);
  const style = detectJsonStyle(source.text, root);

  return rewrite(
    { keepsKeyOrder: true, source, style },
    root,
    toJsonValue(value),
  );
}

/** Gives the new text of one node. Adding first lets a new entry take its layout from the ones that go. */
export function rewrite(context: Context, node: Node, value: Value): string {
  const { path, text } = context.source;
  const edits: Edits = { departures: new Map(), splices: [] };
  const { departures, splices } = edits;

  update(context, edits, node, value);

  const [start, end] = node.parent
    ? [node.offset, endOf(node)]
    : [0, text.length];
  const added = applySplices(
    text.slice(start, end),
    splices.map((splice) => ({
      ...splice,
      start: splice.start - start,
      end: splice.end - start,
    })),
  );

  if (departures.size === 0) return added;

  const shifted = new Map<number, Departure>();
  let [next, shift] = [0, -start];

  for (const [offset, departure] of [...departures].sort(([a], [b]) => a - b)) {
    for (let splice; (splice = splices[next]) && splice.end <= offset; next++)
      shift += splice.text.length - (splice.end - splice.start);
    shifted.set(offset + shift, departure);
  }

  const cutBelow = (parent: Node): Splice[] => [
    ...(parent.type === 'property'
      ? []
      : cutEntries(added, parent, ({ offset }) => shifted.get(offset))),
    ...(parent.children ?? []).flatMap(cutBelow),
  ];

  return applySplices(
    added,
    cutBelow(parseJsonTree({ path, text: added })).sort(
      (a, b) => a.start - b.start,
    ),
  );
}

function update(
  context: Context,
  edits: Edits,
  node: Node,
  value: Value,
): void {
  const {
    source: { text },
    style,
  } = context;

  if (node.type === 'array' && Array.isArray(value)) {
    const sources = alignItems(toValue(node) as Value[], value);

    updateEntries(
      context,
      edits,
      node,
      [...(value as Value[]).entries()],
      sources,
    );
  } else if (node.type === 'object' && isRecord(value)) {
    // Of two equal keys, JSON.parse takes the last.
    const indices = new Map(
      node.children?.map((entry, index) => [keyOf(entry), index]),
    );
    const entries = context.keepsKeyOrder
      ? inFileOrder(node, indices, Object.entries(value))
      : Object.entries(value);

    updateEntries(
      context,
      edits,
      node,
      entries,
      entries.map(([key]) => indices.get(key)),
    );
  } else if (
    node.children ||
    JSON.stringify(node.value) !== JSON.stringify(value)
  ) {
    const lines = isSpread(text, node) ? linesAt(text, node.offset) : undefined;

    edits.splices.push({
      start: node.offset,
      end: endOf(node),
      text: printJson(value, style, lines),
    });
  }
}

/** A new key goes before the existing one that follows it in the value. Sorted dependencies stay sorted. */
function inFileOrder(
  object: Node,
  indices: ReadonlyMap<string | undefined, number>,
  entries: [string, Value][],
): [string, Value][] {
  const name = object.parent && keyOf(object.parent);

  if (
    /dependencies$/i.test(name ?? '') &&
    isSorted(object.children?.map(keyOf) as string[])
  )
    return entries.toSorted(([a], [b]) => compareKeys(a, b));

  const last = object.children?.length ?? 0;
  const places = new Map<string, number>();
  let following = last;

  for (const [key] of entries.toReversed()) {
    const index = indices.get(key);

    // JavaScript lists keys like "404" first, wherever they were added.
    places.set(key, index ?? (/^\d+$/.test(key) ? last : following - 0.5));
    following = index ?? following;
  }

  return entries.toSorted(
    ([a], [b]) => (places.get(a) as number) - (places.get(b) as number),
  );
}

/** Adds its splices in the order of the text. */
function updateEntries(
  context: Context,
  edits: Edits,
  container: Node,
  entries: readonly Entry[],
  sources: Alignment,
): void {
  const {
    source: { text },
    style,
  } = context;
  const olds = container.children ?? [];
  const unmoved = findUnmoved(sources);
  const kept = new Set(sources);
  const keys = new Set(entries.map(([key]) => key));
  let pending: NewEntry[] = [];

  const insertPending = (index: number) => {
    for (const splice of insertEntries(text, container, index, pending, style))
      edits.splices.push(splice);
    pending = [];
  };

  for (const [at, [key, value]] of entries.entries()) {
    const index = sources[at];

    if (index === undefined) {
      pending.push({ print: (lines) => printEntry(key, value, style, lines) });
    } else if (unmoved.has(index)) {
      insertPending(index);
      update(context, edits, valueNodeOf(olds[index] as Node), value);
    } else {
      pending.push(copyEntry(context, container, index, value));
    }
  }

  insertPending(olds.length);

  for (const [index, entry] of olds.entries()) {
    const isShadowed = !kept.has(index) && keys.has(keyOf(entry) ?? -1);

    if (unmoved.has(index) || (isShadowed && context.keepsKeyOrder)) continue;
    edits.departures.set(entry.offset, kept.has(index) ? 'moved' : 'removed');
  }
}

function valueNodeOf(entry: Node): Node {
  return entry.type === 'property' ? (entry.children?.[1] as Node) : entry;
}

/** An entry that moves keeps its text and its comments. */
function copyEntry(
  context: Context,
  container: Node,
  index: number,
  value: Value,
): NewEntry {
  const { text } = context.source;
  const node = valueNodeOf(container.children?.[index] as Node);
  const head = text.slice(
    startWithComments(text, container, index),
    node.offset,
  );

  return {
    comment: commentsAfter(text, container, index)
      .map(({ end, start }) => ` ${text.slice(start, end)}`)
      .join(''),
    print: () => head + rewrite(context, node, value),
  };
}
