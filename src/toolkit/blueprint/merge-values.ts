// A three-way merge of JSON values, as edits to the user's side.
import { isDeepStrictEqual } from 'node:util';

import { diffIndices } from 'node-diff3';

import { isRecord, type KeyPath, type Value } from '../config/key-path.js';
import { matchItems, type Sides } from './merge-text.js';

type Maybe = Value | undefined;
type Table = Readonly<Record<string, Value>>;

export type ValueEdit = {
  /** Whether the user changed this value too, in another way. */
  readonly isConflict: boolean;
  /** Whether the value is a new list item, that goes before the one at `keys`. */
  readonly isInsertion?: boolean;
  /** Whether a new key goes in its alphabetical place. */
  readonly isSorted?: boolean;
  /** The place in the user's value. It stays right whichever earlier edits are made. */
  readonly keys: KeyPath;
  /** `undefined` removes. */
  readonly value: Maybe;
};

export function mergeValues(
  { base, next, yours }: Sides<Maybe>,
  keys: KeyPath = [],
): ValueEdit[] {
  if (isDeepStrictEqual(base, next) || isDeepStrictEqual(yours, next))
    return [];

  if (
    isRecord(yours) &&
    isRecord(next) &&
    (isRecord(base) || base === undefined)
  )
    return mergeTables({ base: base ?? {}, next, yours }, keys);

  if (isList(yours) && isList(next) && (isList(base) || base === undefined))
    return mergeLists({ base: base ?? [], next, yours }, keys);

  return [{ isConflict: !isDeepStrictEqual(base, yours), keys, value: next }];
}

function isList(value: Maybe): value is readonly Value[] {
  return Array.isArray(value);
}

function mergeTables(sides: Sides<Table>, keys: KeyPath): ValueEdit[] {
  const names = Object.keys(sides.yours);
  const isInOrder = (list: string[]) =>
    isDeepStrictEqual(
      list,
      list.toSorted((a, b) => a.localeCompare(b, 'en')),
    );
  const at = (table: Table, key: string) =>
    Object.hasOwn(table, key) ? table[key] : undefined;

  // New keys come first, and so take their layout from the ones that go.
  return Object.keys({ ...sides.next, ...sides.base }).flatMap((key) =>
    mergeValues(
      {
        base: at(sides.base, key),
        next: at(sides.next, key),
        yours: at(sides.yours, key),
      },
      [...keys, key],
    ).map((edit) =>
      names.includes(key)
        ? edit
        : {
            ...edit,
            isSorted: isInOrder(names) && isInOrder(Object.keys(sides.next)),
          },
    ),
  );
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
  const groups: { edits: ValueEdit[]; place: number }[] = [];
  const insert = (place: number, value: Value, isConflict: boolean) =>
    groups.push({
      edits: [{ isConflict, isInsertion: true, keys: [...keys, place], value }],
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
