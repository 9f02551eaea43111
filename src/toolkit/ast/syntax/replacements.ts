// When a list has lost one item and gained another, the tree does not show
// whether the new one replaced the old, and so should inherit its comments.
// `path.replace()` and `path.prune()` know, and record it here for the printer.
import { createHiddenField } from './hidden-field.js';

const predecessors = createHiddenField<readonly object[]>();
const NONE: readonly object[] = [];
const removed = new WeakSet<object>();

/** Without a replacement, records that `old` was removed. */
export function recordReplacement(old: unknown, replacement: unknown): void {
  if (typeof old !== 'object' || old === null || old === replacement) return;

  if (replacement == null) removed.add(old);
  else if (typeof replacement === 'object')
    predecessors.set(replacement, [...predecessorsOf(old), old]);
}

/** The nodes that have stood in an item's place, earliest first. */
export function predecessorsOf(item: unknown): readonly object[] {
  return predecessors.get(item) ?? NONE;
}

/** The node that an item replaced. After several replacements in a row, the first. */
export function predecessorOf(item: unknown): object | undefined {
  return predecessorsOf(item)[0];
}

export function wasRemoved(item: unknown): boolean {
  return removed.has(item as object);
}
