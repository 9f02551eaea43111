// When a list has lost one item and gained another, the tree does not show
// whether the new one replaced the old, and so should inherit its comments.
// `path.replace()` and `path.prune()` know, and record it here for the printer.
import { createHiddenField } from './hidden-field.js';

const predecessors = createHiddenField<object>();
const removed = new WeakSet<object>();

/** Without a replacement, records that `old` was removed. */
export function recordReplacement(old: unknown, replacement: unknown): void {
  if (typeof old !== 'object' || old === null || old === replacement) return;

  if (replacement == null) removed.add(old);
  else if (typeof replacement === 'object')
    predecessors.set(replacement, predecessorOf(old) ?? old);
}

/** The node that an item replaced. After several replacements in a row, the first. */
export function predecessorOf(item: unknown): object | undefined {
  return predecessors.get(item);
}

export function wasRemoved(item: unknown): boolean {
  return removed.has(item as object);
}
