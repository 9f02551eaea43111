import { findLongestIncreasing } from '../../../sequences.js';
import type { Item } from '../../syntax/node.js';
import { predecessorOf, wasRemoved } from '../../syntax/replacements.js';
import { findModel } from '../reuse.js';
import type { ChildSpan } from './child-span.js';

/**
 * For each item of an edited list, the index of the span that it is printed in,
 * or -1 if it is inserted. The longest run of items that kept their order stays
 * put. Between those, a new item takes over the span of one that is gone.
 */
export function assignSpans(
  spans: readonly ChildSpan[],
  items: readonly Item[],
): number[] {
  const oldIndices = findOldIndices(spans, items);
  const unmoved = findLongestIncreasing(oldIndices);
  const taken = new Set([...unmoved].map((index) => oldIndices[index]));
  const stillInList = new Set(oldIndices);
  const aligned: number[] = [];
  let next = 0;

  for (const [index, oldIndex] of oldIndices.entries()) {
    if (unmoved.has(index)) {
      aligned.push(oldIndex);
      next = oldIndex + 1;
      continue;
    }

    // An item that was removed outright leaves its span to no other.
    while (!taken.has(next) && wasRemoved(spans[next]?.origin.node)) next++;

    // An item that moved takes its comments along, so it neither takes over a span nor leaves one.
    const isNew = oldIndex === -1;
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
