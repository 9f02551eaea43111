import { isDeepStrictEqual } from 'node:util';

import type { ParsedNode } from 'yaml';

import { errorAt, type Source } from '../code-frame.js';
import * as libraries from '../libraries.js';
import { applySplices, insertAt } from '../lines.js';
import { alignItems } from './align-items.js';
import { insertItem, insertLines } from './insert-yaml-item.js';
import {
  cannotSet,
  findMismatch,
  isRecord,
  type KeyPath,
  nest,
  type Value,
  valueAt,
  withValue,
} from './key-path.js';
import type { YamlOptions } from './parse-yaml.js';
import { detectYamlStyle, type YamlStyle } from './print-yaml.js';
import { removeItem } from './remove-yaml-value.js';
import { reorderItems } from './reorder-yaml-items.js';
import { replaceNode } from './replace-yaml-node.js';
import {
  acceptEdit,
  explainRefusal,
  openYaml,
  withText,
  type YamlFile,
} from './yaml-file.js';
import {
  type Collection,
  findChild,
  findNode,
  indentOf,
  indexOf,
  isBlock,
  type Item,
  type ItemSpan,
  keyOf,
  listItemSpans,
  listTokens,
  valueOf,
} from './yaml-nodes.js';

export function setYamlValue(
  source: Source,
  keys: KeyPath,
  value: Value,
  options: YamlOptions = {},
): string {
  return set(openYaml(source, keys, options), keys, value).text;
}

/** Adds a key or an item to an existing map or list, before the item `next`. */
export function insertYamlValue(
  source: Source,
  keys: KeyPath,
  value: Value,
  next: string | number,
): string {
  const file = openYaml(source, keys);
  const index = indexOf(
    findNode(file.document.contents, keys.slice(0, -1)),
    next,
  );

  return (index < 0 ? set(file, keys, value) : insert(file, keys, value, index))
    .text;
}

/** Puts a map's keys in another order, each with its comments. */
export function reorderYamlKeys(
  source: Source,
  keys: KeyPath,
  order: readonly string[],
): string {
  return reorderKeys(openYaml(source, keys), keys, order).text;
}

function set(file: YamlFile, keys: KeyPath, value: Value): YamlFile {
  const { isAlias, isCollection, isMap, isScalar, isSeq } = libraries.yaml();

  if (
    file.document.contents &&
    isDeepStrictEqual(valueAt(file.value, keys), value)
  )
    return file;

  let node = file.document.contents;
  let depth = 0;

  for (const key of keys) {
    const child = findChild(node, key);

    if (child === undefined) break;
    if (child === null)
      return set(addColon(file, node as Collection, key), keys, value);
    node = child;
    depth++;
  }

  const key = keys[depth];

  if (key === undefined || !node || (isScalar(node) && node.value === null))
    return replace(file, keys.slice(0, depth), nest(keys.slice(depth), value));

  const length = isCollection(node) ? node.items.length : 0;
  const mismatch = isAlias(node)
    ? 'this value is an alias'
    : findMismatch(
        key,
        isMap(node) ? 'map' : isSeq(node) ? 'list' : undefined,
        length,
      );

  if (mismatch) throw errorAt(file, node.range[0], cannotSet(keys, mismatch));

  const added = keys.slice(0, depth + 1);

  // What a map inherits through `<<` would be hidden by a key of its own.
  if (depth + 1 < keys.length && valueAt(file.value, added) !== undefined)
    throw refusal(file, keys, node, 'this value comes from an anchor');

  return insert(file, added, nest(keys.slice(depth + 1), value), length);
}

function refusal(
  file: YamlFile,
  keys: KeyPath,
  node: ParsedNode | null,
  reason = explainRefusal(file),
): Error {
  return errorAt(
    file,
    node?.range[0] ?? 0,
    cannotSet(keys, `${reason}. Set it by hand`),
  );
}

/** Text of several lines is written as a block, unless the lines that follow would join it. */
function listStyles(
  { document, text }: YamlFile,
  neighbour: unknown,
): YamlStyle[] {
  const style = detectYamlStyle(text, document, neighbour);

  return [style, { ...style, usesBlockScalars: false }];
}

/** Turns `? a` or `{ a }` into a key with an empty value. */
function addColon(
  file: YamlFile,
  map: Collection,
  key: string | number,
): YamlFile {
  const { text } = file;
  const { end } = listItemSpans(text, map)[indexOf(map, key)] as ItemSpan;

  return withText(
    file,
    applySplices(text, [
      map.flow
        ? insertAt(end, ': ~')
        : insertLines(text, end, indentOf(map), [':']),
    ]),
  );
}

function insert(
  file: YamlFile,
  keys: KeyPath,
  value: Value,
  index: number,
): YamlFile {
  const above = keys.slice(0, -1);
  const key = keys.at(-1) as string | number;
  const holder = findNode(file.document.contents, above) as Collection;
  const expected =
    typeof key === 'string'
      ? withValue(file.value, keys, value)
      : withValue(
          file.value,
          above,
          (valueAt(file.value, above) as Value[]).toSpliced(index, 0, value),
        );
  const addition = typeof key === 'string' ? { [key]: value } : [value];

  for (const style of listStyles(
    file,
    valueOf(holder.items[index] ?? holder.items.at(-1)),
  )) {
    const splices = insertItem(file.text, holder, index, addition, style);
    const edited = acceptEdit(file, applySplices(file.text, splices), expected);

    if (edited) return edited;
  }

  throw refusal(file, keys, holder);
}

function replace(file: YamlFile, keys: KeyPath, value: Value): YamlFile {
  const { isMap, isSeq } = libraries.yaml();
  const { document, text } = file;
  const node = findNode(document.contents, keys) ?? null;
  const parent = (
    keys.length > 0 ? findNode(document.contents, keys.slice(0, -1)) : undefined
  ) as Collection | undefined;
  const isSameKind = isMap(node)
    ? isRecord(value)
    : isSeq(node)
      ? Array.isArray(value)
      : typeof value === 'string';

  // Printing it anew would lose its comments, tags and anchors.
  if (
    (isMap(node) || isSeq(node)) &&
    isSameKind &&
    /(^|[\s[{,])[!#&*]/.test(text.slice(node.range[0], node.range[1]))
  )
    return isSeq(node)
      ? updateList(file, keys, value as Value[])
      : updateMap(file, keys, value as Record<string, Value>);

  const tag =
    node?.tag &&
    parent &&
    listTokens(parent).findLast(
      ({ offset, type }) => type === 'tag' && offset < node.range[0],
    );

  if (!tag || isSameKind) {
    const expected = withValue(file.value, keys, value);

    for (const style of listStyles(
      file,
      isBlock(node) ? valueOf(node.items[0]) : node,
    )) {
      const edited = acceptEdit(
        file,
        replaceNode(text, parent, node, value, style),
        expected,
      );

      if (edited) return edited;
    }
  }

  if (!tag)
    throw refusal(
      file,
      keys,
      node,
      node?.tag && 'its tag does not fit the new value',
    );

  // The tag does not fit the new value, so it goes with the old one.
  const start = text.slice(0, tag.offset).replace(/[ \t]+$/, '').length;
  const end = tag.offset + tag.source.length;
  const isBlockItem = /[\r\n]/.test(text[start - 1] ?? '');

  return replace(
    withText(
      file,
      applySplices(text, [
        { start: isBlockItem ? tag.offset : start, end, text: '' },
      ]),
    ),
    keys,
    value,
  );
}

function updateMap(
  file: YamlFile,
  keys: KeyPath,
  value: Record<string, Value>,
): YamlFile {
  const names = Object.keys(value);
  const gone = Object.keys(valueAt(file.value, keys) as object).filter(
    (name) => !Object.hasOwn(value, name),
  );

  for (const name of names)
    file = set(file, [...keys, name], value[name] as Value);
  for (const name of gone) file = removeItem(file, [...keys, name]);

  return reorderKeys(file, keys, names);
}

function updateList(
  file: YamlFile,
  keys: KeyPath,
  value: readonly Value[],
): YamlFile {
  const before = valueAt(file.value, keys) as Value[];
  const sources = alignItems(before, value);

  // For each item of the list as it stands, its place in `value`.
  const places = before.map((_item, index) => sources.indexOf(index));

  for (const [index, place] of places.entries())
    if (place >= 0) file = set(file, [...keys, index], value[place] as Value);

  for (const [place, source] of sources.entries()) {
    if (source !== undefined) continue;

    const index = place === 0 ? 0 : places.indexOf(place - 1) + 1;

    file = insert(file, [...keys, index], value[place] as Value, index);
    places.splice(index, 0, place);
  }

  for (const [index, place] of [...places.entries()].reverse())
    if (place < 0) file = removeItem(file, [...keys, index]);

  const kept = places.filter((place) => place >= 0);

  return reorder(
    file,
    keys,
    value.map((_item, place) => kept.indexOf(place)),
    withValue(file.value, keys, value),
  );
}

/** Keys that `order` lacks, such as `<<`, stay. So do keys like `404`, which JavaScript lists first. */
function reorderKeys(
  file: YamlFile,
  keys: KeyPath,
  order: readonly string[],
): YamlFile {
  const map = findNode(file.document.contents, keys);
  const items: Item[] = libraries.yaml().isMap(map) ? map.items : [];
  const names = items.map(keyOf);
  const movable = order.filter(
    (name) => names.includes(name) && !/^\d+$/.test(name),
  );
  let next = 0;

  return reorder(
    file,
    keys,
    names.map((name, index) =>
      movable.includes(name as string) ? names.indexOf(movable[next++]) : index,
    ),
    file.value,
  );
}

function reorder(
  file: YamlFile,
  keys: KeyPath,
  order: readonly number[],
  expected: unknown,
): YamlFile {
  if (order.every((index, place) => index === place)) return file;

  const collection = findNode(file.document.contents, keys) as Collection;
  const edited = acceptEdit(
    file,
    reorderItems(file.text, collection, order),
    expected,
  );

  if (!edited) throw refusal(file, keys, collection);

  return edited;
}
