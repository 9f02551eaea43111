import { countBelow } from '../tree/document.js';
import { predecessorOf, wasRemoved } from '../tree/replacements.js';

/**
 * For each new item, the index of the old one whose place it takes, or -1. The
 * longest run that kept its order stays put, and the rest pair up in between.
 */
export function alignItems<T>(
  before: readonly T[],
  after: readonly T[],
): number[] {
  const indices = new Map(before.map((item, index) => [item, index]));
  const present = new Set<unknown>(after);
  const sources = after.map((item) => {
    const replaced = predecessorOf(item);

    return (
      indices.get(item) ??
      (present.has(replaced) ? undefined : indices.get(replaced as T)) ??
      -1
    );
  });
  const places = after.map(() => -1);

  // The longest increasing subsequence, by patience sorting.
  const ends: number[] = [];
  const previous: number[] = [];

  sources.forEach((source, index) => {
    if (source < 0) return;

    const length = countBelow(
      ends.length,
      (at) => (sources[ends[at] ?? 0] ?? 0) < source,
    );

    if (sources[ends[length] ?? -1] === source) return;
    previous[index] = ends[length - 1] ?? -1;
    ends[length] = index;
  });

  for (let index = ends.at(-1) ?? -1; index >= 0; index = previous[index] ?? -1)
    places[index] = sources[index] ?? -1;

  const taken = new Set(places);
  const moved = new Set(sources);
  let next = 0;

  // Only a new item replaces, and only one that is gone or wrapped: a moved one takes its comments along.
  return places.map((place, index) => {
    if (place >= 0) return (next = place + 1) - 1;
    while (!taken.has(next) && wasRemoved(before[next])) next++;
    if (next >= before.length || taken.has(next)) return -1;

    return (sources[index] ?? -1) < 0 && !moved.has(next) ? next++ : -1;
  });
}

/** The pairs of indices in a longest common subsequence, by weight. For short lists. */
export function alignTokens(
  before: readonly string[],
  after: readonly string[],
  weigh: (id: string) => number,
): [number, number][] {
  const width = after.length + 1;
  const scores = new Uint32Array((before.length + 1) * width);
  const score = (a: number, b: number) => scores[a * width + b] ?? 0;
  const matchScore = (a: number, b: number) =>
    before[a] === after[b] ? score(a + 1, b + 1) + weigh(before[a] ?? '') : 0;

  for (let a = before.length - 1; a >= 0; a--) {
    for (let b = after.length - 1; b >= 0; b--) {
      scores[a * width + b] = Math.max(
        matchScore(a, b),
        score(a + 1, b),
        score(a, b + 1),
      );
    }
  }

  const pairs: [number, number][] = [];

  for (let [a, b] = [0, 0]; a < before.length && b < after.length;) {
    if (before[a] === after[b] && matchScore(a, b) === score(a, b))
      pairs.push([a++, b++]);
    else if (score(a + 1, b) >= score(a, b + 1)) a++;
    else b++;
  }

  return pairs;
}
