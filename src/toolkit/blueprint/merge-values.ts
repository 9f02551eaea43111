// A three-way merge of JSON values, as edits to the user's side.
import { isDeepStrictEqual } from 'node:util';

import { diffIndices } from 'node-diff3';

import {
  compareKeys,
  isRecord,
  isSorted,
  type KeyPath,
  type Value,
} from '../config/key-path.js';
import { matchItems, type Sides } from './merge-text.js';

type Maybe = Value | undefined;
type Table = Readonly<Record<string, Value>>;

export type ValueEdit = {
  /** Whether the user changed this value too, in another way. */
  readonly isConflict: boolean;
  /** The place in the user's value. It stays right whichever earlier edits are made. */
  readonly keys: KeyPath;
  /** For a new key or item, the one that it goes before. */
  readonly next?: string | number | undefined;
  /** The keys of a map that only changes its order. */
  readonly order?: readonly string[];
  /** `undefined` removes. */
  readonly value: Maybe;
};

export function mergeValues(
  { base, next, yours }: Sides<Maybe>,
  keys: KeyPath = [],
): ValueEdit[] {
  // As text, because the order of keys can matter, as in `exports`.
  if (JSON.stringify(base) === JSON.stringify(next)) return [];

  if (
    isRecord(yours) &&
    isRecord(next) &&
    (isRecord(base) || base === undefined)
  )
    return mergeTables({ base: base ?? {}, next, yours }, keys);

  if (JSON.stringify(yours) === JSON.stringify(next)) return [];

  if (isList(yours) && isList(next) && (isList(base) || base === undefined))
    return mergeLists({ base: base ?? [], next, yours }, keys);

  if (isDeepStrictEqual(base, next) || isDeepStrictEqual(yours, next))
    return [];

  return [{ isConflict: !isDeepStrictEqual(base, yours), keys, value: next }];
}

function isList(value: Maybe): value is readonly Value[] {
  return Array.isArray(value);
}

function mergeTables(sides: Sides<Table>, keys: KeyPath): ValueEdit[] {
  const order = mergeOrder(sides);
  const at = (table: Table, key: string) =>
    Object.hasOwn(table, key) ? table[key] : undefined;
  const reordering = isDeepStrictEqual(order, Object.keys(sides.yours))
    ? []
    : [{ isConflict: false, keys, order, value: sides.yours }];

  // New keys come first, and so take their layout from the ones that go.
  const edits = Object.keys({ ...sides.next, ...sides.base }).flatMap((key) =>
    mergeValues(
      {
        base: at(sides.base, key),
        next: at(sides.next, key),
        yours: at(sides.yours, key),
      },
      [...keys, key],
    ).map((edit) =>
      Object.hasOwn(sides.yours, key)
        ? edit
        : { ...edit, next: findNextKey(key, order, Object.keys(sides.next)) },
    ),
  );

  return [...reordering, ...edits];
}

/** The user's keys. Unless the user has moved them, the blueprint's take its new order. */
function mergeOrder(sides: Sides<Table>): string[] {
  const isShared = (key: string) =>
    [sides.base, sides.next, sides.yours].every((table) =>
      Object.hasOwn(table, key),
    );
  const listShared = (table: Table) => Object.keys(table).filter(isShared);
  const wanted = listShared(sides.next);
  const names = Object.keys(sides.yours);

  return isDeepStrictEqual(listShared(sides.base), listShared(sides.yours))
    ? names.map((key) => (isShared(key) ? (wanted.shift() as string) : key))
    : names;
}

/** The user's key before which a new one goes, so that it keeps its neighbours from the blueprint. */
function findNextKey(
  key: string,
  own: string[],
  wanted: string[],
): string | undefined {
  const place = wanted.indexOf(key);
  const isOwn = (name: string) => own.includes(name);
  const previous = wanted.slice(0, place).findLast(isOwn);

  if (isSorted(own) && isSorted(wanted))
    return own.find((name) => compareKeys(name, key) > 0);

  return previous === undefined
    ? wanted.slice(place).find(isOwn)
    : own[own.indexOf(previous) + 1];
}

/** How much two items look like versions of one: 0 for not at all. */
function likeness(a: Maybe, b: Maybe): number {
  if (!isRecord(a) || !isRecord(b)) return 0;

  // "actions/checkout@v5" and "actions/checkout@v6" are one step.
  const stem = (value: unknown) =>
    JSON.stringify(value)?.replace(/[\d.]+/g, '');

  return Object.keys(a).filter((key) => stem(a[key]) === stem(b[key])).length;
}

/** For each item of the base, its index on the other side. */
function align(
  base: readonly Value[],
  other: readonly Value[],
): (number | undefined)[] {
  const [from, to] = [base, other].map((list) =>
    list.map((item) => JSON.stringify(item)),
  ) as [string[], string[]];
  const hunks = diffIndices(from, to).map(({ buffer1, buffer2 }) =>
    [buffer1, buffer2].map(([start, length]) =>
      Array.from({ length }, (_, index) => start + index),
    ),
  ) as [number[], number[]][];
  const free = new Set(hunks.flatMap(([, added]) => added));
  const gone = new Set(hunks.flatMap(([removed]) => removed));
  const places = matchItems(from, to);

  const pair = (index: number, place: number | undefined) => {
    if (
      place !== undefined &&
      places[index] === undefined &&
      free.delete(place)
    )
      places[index] = place;
  };

  // First what only moved, then what looks alike, then what stands in the same place.
  for (const index of gone)
    pair(
      index,
      [...free].find((place) => to[place] === from[index]),
    );

  for (const [removed, added] of hunks) {
    for (const index of removed) {
      const score = (place: number) => likeness(base[index], other[place]);

      pair(
        index,
        added
          .filter((place) => free.has(place) && score(place) > 0)
          .sort((a, b) => score(b) - score(a))[0],
      );
    }

    const left = removed.filter((index) => places[index] === undefined);
    const right = added.filter((place) => free.has(place));

    if (left.length === right.length)
      left.forEach((index, at) => pair(index, right[at]));
  }

  return places;
}

function mergeLists(
  { base, next, yours }: Sides<readonly Value[]>,
  keys: KeyPath,
): ValueEdit[] {
  const [inYours, inNext] = [align(base, yours), align(base, next)];
  const keptPlaces = inNext.filter((place) => place !== undefined);
  const hasMoves = keptPlaces.some(
    (place, at) => place < (keptPlaces[at - 1] ?? 0),
  );

  // The order matters, as for plugins and steps. Setting the whole list moves each comment with its item.
  if (hasMoves && isDeepStrictEqual(base, yours))
    return [{ isConflict: false, keys, value: next }];

  const groups: { edits: ValueEdit[]; place: number }[] = [];
  const insert = (place: number, value: Value, isConflict: boolean) =>
    groups.push({
      edits: [{ isConflict, keys: [...keys, place], next: place, value }],
      place: place - 0.5,
    });
  let cursor = 0;

  for (const [at, item] of next.entries()) {
    const index = inNext.indexOf(at);
    const place =
      index >= 0
        ? inYours[index]
        : yours.findIndex(
            (own, at) => !inYours.includes(at) && isDeepStrictEqual(own, item),
          );

    if (place !== undefined && place >= 0) cursor = place + 1;
    else if (index < 0) insert(cursor, item, false);
    else if (!isDeepStrictEqual(base[index], item)) insert(cursor, item, true);
  }

  for (const [index, place] of inYours.entries()) {
    if (place === undefined) continue;

    const sides = {
      base: base[index],
      next: next[inNext[index] ?? -1],
      yours: yours[place],
    };

    groups.push({ edits: mergeValues(sides, [...keys, place]), place });
  }

  // From the end, so that no edit moves the place of a later one.
  return groups
    .sort((a, b) => a.place - b.place)
    .reverse()
    .flatMap(({ edits }) => edits);
}
