// Searches in sorted and nearly sorted lists.

/**
 * Binary search for the first index that fails a test. All that pass must come
 * before all that fail.
 */
export function countBelow(
  length: number,
  passes: (index: number) => boolean,
): number {
  let low = 0;
  let high = length;

  while (low < high) {
    const middle = (low + high) >>> 1;

    if (passes(middle)) low = middle + 1;
    else high = middle;
  }

  return low;
}

type Run = {
  readonly index: number;
  readonly value: number;
  readonly previous: Run | undefined;
};

/**
 * The indices of a longest increasing subsequence, which patience sorting finds.
 * Negative values take no part. In a reordered list, these are the items that can stay put.
 */
export function findLongestIncreasing(values: readonly number[]): Set<number> {
  // For each length, the run of that length that ends in the lowest value.
  const runs: Run[] = [];

  for (const [index, value] of values.entries()) {
    if (value < 0) continue;

    const length = countBelow(runs.length, (at) => runs[at]!.value < value);

    if (runs[length]?.value !== value)
      runs[length] = { index, value, previous: runs[length - 1] };
  }

  const indices = new Set<number>();

  for (let run = runs.at(-1); run; run = run.previous) indices.add(run.index);

  return indices;
}
