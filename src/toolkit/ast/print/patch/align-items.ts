import { countBelow } from '../../syntax/document.js';
import type { Item } from '../../syntax/node.js';
import { predecessorOf, wasRemoved } from '../../syntax/replacements.js';
import { findModel } from '../reuse.js';
import type { ChildSpan } from './child-span.js';

/**
 * For each item of an edited list, the index of the span that it is printed in,
 * or -1 if it is inserted. The longest run of items that kept their order stays
 * put. Between those, a new item takes over the span of one that is gone.
 */
export function alignItems(
  spans: readonly ChildSpan[],
  items: readonly Item[],
): number[] {
  const oldIndices = findOldIndices(spans, items);
  const unmoved = keepLongestIncreasing(oldIndices);
  const taken = new Set(unmoved);
  const stillInList = new Set(oldIndices);
  const aligned: number[] = [];
  let next = 0;

  for (const [index, oldIndex] of unmoved.entries()) {
    if (oldIndex >= 0) {
      aligned.push(oldIndex);
      next = oldIndex + 1;
      continue;
    }

    // An item that was removed outright leaves its span to no other.
    while (!taken.has(next) && wasRemoved(spans[next]?.origin.node)) next++;

    // An item that moved takes its comments along, so it neither takes over a span nor leaves one.
    const isNew = oldIndices[index] === -1;
    const isVacant = next < spans.length && !stillInList.has(next);

    if (isNew && isVacant) {
      aligned.push(next);
      next++;
    } else {
      aligned.push(-1);
    }
  }

  return aligned;
}

/** Where each item, or the one that it replaced or was rebuilt from, stood in the parsed list. -1 for a new item. */
function findOldIndices(
  spans: readonly ChildSpan[],
  items: readonly Item[],
): number[] {
  const indices = new Map<unknown, number>(
    spans.map(({ origin }, index) => [origin.node, index]),
  );
  const present = new Set<unknown>(items);

  return items.map((item) => {
    const replaced = predecessorOf(item) ?? findModel(item)?.node;
    const inherited = present.has(replaced) ? undefined : indices.get(replaced);

    return indices.get(item) ?? inherited ?? -1;
  });
}

type Run = {
  readonly index: number;
  readonly value: number;
  readonly previous: Run | undefined;
};

/**
 * Sets all values to -1 but those of the longest increasing subsequence, which
 * patience sorting finds.
 */
function keepLongestIncreasing(values: readonly number[]): number[] {
  // For each length, the run of that length that ends in the lowest value.
  const runs: Run[] = [];

  for (const [index, value] of values.entries()) {
    if (value < 0) continue;

    const length = countBelow(
      runs.length,
      (at) => (runs[at]?.value ?? 0) < value,
    );

    if (runs[length]?.value !== value)
      runs[length] = { index, value, previous: runs[length - 1] };
  }

  const kept = values.map(() => -1);

  for (let run = runs.at(-1); run; run = run.previous)
    kept[run.index] = run.value;

  return kept;
}
