// Where a new entry belongs in a list that its owner may keep sorted.
import { withoutExtension } from './module-paths.js';

type Compare = (a: string, b: string) => number;

export type Listed = {
  /** Whether it is of the new entry's kind. */
  readonly isPeer: boolean;
  /** What the list may be sorted by, such as a path and a name. */
  readonly keys: readonly string[];
};

/** A list still counts as sorted with this share of its entries out of order. */
const TOLERANCE = 0.25;

const collator = new Intl.Collator('en', {
  numeric: true,
  sensitivity: 'base',
});

const PUNCTUATION: Record<string, string> = {
  '-': '/',
  '.': '_',
  '/': '-',
  _: '.',
};

/** As eslint-plugin-simple-import-sort: `a.ts`, then `a/b.ts`, then `a-b.ts`. */
const byPath: Compare = (a, b) => {
  const swap = (text: string) =>
    text.replace(/[-./_]/g, (mark) => PUNCTUATION[mark] as string);

  return collator.compare(swap(a), swap(b));
};

const byCodeUnit: Compare = (a, b) => Number(a > b) - Number(a < b);

const byLocale: Compare = (a, b) =>
  collator.compare(withoutExtension(a), withoutExtension(b));

/** An index in a sorted list; else among, or after, the entries of its kind; else the end. */
export function findPlace(
  list: readonly Listed[],
  keys: readonly string[],
): number {
  const peers = list.filter(({ isPeer }) => isPeer);
  const inList = findSortedPlace(list, keys, peers.length > 0 ? 0 : TOLERANCE);

  if (inList !== undefined || peers.length === 0) return inList ?? list.length;

  const index = findSortedPlace(peers, keys, TOLERANCE) ?? peers.length;

  return index === 0
    ? list.indexOf(peers[0] as Listed)
    : list.indexOf(peers[index - 1] as Listed) + 1;
}

function findSortedPlace(
  list: readonly Listed[],
  keys: readonly string[],
  tolerance: number,
): number | undefined {
  const orders = keys.flatMap((key, column) => {
    const values = list.map((entry) => entry.keys[column] as string);
    const compares = key.includes('/')
      ? [byPath, byCodeUnit, byLocale]
      : [byCodeUnit, byPath, byLocale];

    return compares.map((compare) => ({
      follows: values.map((value) => compare(value, key) > 0),
      misplaced: values.filter(
        (value, index) => compare(values[index - 1] ?? value, value) > 0,
      ).length,
    }));
  });
  const [best] = orders.sort((a, b) => a.misplaced - b.misplaced);

  if (!best || best.misplaced > (list.length - 1) * tolerance) return undefined;

  // The place with the fewest entries on its wrong side.
  const costs = [0];

  for (const follows of best.follows)
    costs.push((costs.at(-1) as number) + (follows ? 1 : -1));

  return costs.indexOf(Math.min(...costs));
}
