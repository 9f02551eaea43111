// Tells which items of a new list are those of an old one, in O(n log n).
import { findLongestIncreasing } from '../sequences.js';
import { isRecord } from './key-path.js';

/** For each new item, the index of the old item that it is, or is a version of. */
export type Alignment = readonly (number | undefined)[];

/** Equal items pair first, then those that look alike, then those that stand in the same place. */
export function alignItems(
  before: readonly unknown[],
  after: readonly unknown[],
): Alignment {
  const sources = pairEqual(before.map(serialize), after.map(serialize));

  pairAlike(before, after, sources);
  pairByPlace(before.length, sources);

  return sources;
}

/** The largest set of old indices that are still in order. The other items have moved. */
export function findUnmoved(sources: Alignment): Set<number> {
  const indices = sources.map((source) => source ?? -1);

  return new Set([...findLongestIncreasing(indices)].map((at) => indices[at]!));
}

function serialize(item: unknown): string {
  return JSON.stringify(item);
}

function pairEqual(from: string[], to: string[]): (number | undefined)[] {
  const shorter = Math.min(from.length, to.length);
  let [head, tail] = [0, 0];

  while (head < shorter && from[head] === to[head]) head++;
  while (tail < shorter - head && from.at(-1 - tail) === to.at(-1 - tail))
    tail++;

  const waiting = new Map<string, number[]>();

  for (let index = from.length - tail - 1; index >= head; index--) {
    const text = from[index] as string;
    const indices = waiting.get(text) ?? [];

    indices.push(index);
    waiting.set(text, indices);
  }

  return to.map((text, index) => {
    if (index < head) return index;
    if (index >= to.length - tail) return index + from.length - to.length;

    return waiting.get(text)?.pop();
  });
}

/** The parts of an item that another version of it is likely to keep. */
function listFeatures(item: unknown): string[] {
  if (typeof item === 'string') return item.match(/\p{L}+/gu) ?? [];
  if (Array.isArray(item)) return item.map((part) => `[${serialize(part)}`);
  if (!isRecord(item)) return [];

  // "actions/checkout@v5" and "actions/checkout@v6" are one step.
  return Object.entries(item).flatMap(([key, value]) => [
    `{${key}:${serialize(value)}`,
    `~${key}:${serialize(value).replace(/[\d.]+/g, '')}`,
  ]);
}

/** For each feature, the one unpaired item that has it. `null` where several items do. */
function indexFeatures(
  items: readonly unknown[],
  isPaired: (index: number) => boolean,
): Map<string, number | null> {
  const owners = new Map<string, number | null>();

  for (const [index, item] of items.entries()) {
    for (const feature of new Set(listFeatures(item)))
      owners.set(
        feature,
        owners.has(feature) || isPaired(index) ? null : index,
      );
  }

  return owners;
}

function pairAlike(
  before: readonly unknown[],
  after: readonly unknown[],
  sources: (number | undefined)[],
): void {
  if (!sources.includes(undefined)) return;

  const taken = new Set(sources);
  const olds = indexFeatures(before, (index) => taken.has(index));
  const news = indexFeatures(after, (index) => sources[index] !== undefined);
  const pairs = new Map<string, { at: number; old: number; votes: number }>();

  for (const [feature, at] of news) {
    const old = olds.get(feature);

    if (at === null || typeof old !== 'number') continue;

    const votes = (pairs.get(`${at} ${old}`)?.votes ?? 0) + 1;

    pairs.set(`${at} ${old}`, { at, old, votes });
  }

  for (const { at, old } of [...pairs.values()].sort(
    (a, b) => b.votes - a.votes,
  )) {
    if (sources[at] !== undefined || taken.has(old)) continue;
    sources[at] = old;
    taken.add(old);
  }
}

/** Between two unmoved items, as many new items as old ones replace them one for one. */
function pairByPlace(length: number, sources: (number | undefined)[]): void {
  const taken = new Set(sources);
  const unmoved = findUnmoved(sources).add(length);
  let added: number[] = [];
  let old = 0;

  for (const [at, source] of [...sources, length].entries()) {
    if (source === undefined) added.push(at);
    if (source === undefined || !unmoved.has(source)) continue;

    const removed: number[] = [];

    for (; old < source; old++) if (!taken.has(old)) removed.push(old);

    if (removed.length === added.length)
      for (const [index, place] of added.entries())
        sources[place] = removed[index];
    added = [];
  }
}
