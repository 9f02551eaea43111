import type { Node } from '../../syntax/node.js';
import { originOf } from '../../syntax/origin.js';

/**
 * Merges lists that are mixed in the source, such as an element's attributes
 * and its modifiers. A new item follows the one before it in its own list.
 */
export function inSourceOrder(
  ...lists: (readonly Node[] | undefined)[]
): Node[] {
  let queues = lists.map((items) => [...(items ?? [])]).filter(isFilled);
  const merged: Node[] = [];

  while (queues.length > 0) {
    const queue = queues.reduce((earliest, other) =>
      nextOffset(other) < nextOffset(earliest) ? other : earliest,
    );

    do {
      merged.push(queue.shift() as Node);
    } while (queue[0] && !originOf(queue[0]));

    queues = queues.filter(isFilled);
  }

  return merged;
}

function isFilled(queue: readonly Node[]): boolean {
  return queue.length > 0;
}

/** Where the first parsed item of a queue starts. */
function nextOffset(queue: readonly Node[]): number {
  return originOf(queue.find(originOf))?.start ?? Infinity;
}
