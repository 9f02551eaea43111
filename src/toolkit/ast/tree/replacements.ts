// A list that lost one item and gained another does not show whether the one
// replaced the other. Paths know, and that decides what becomes of comments.
import { createHiddenField } from './hidden-field.js';

const predecessors = createHiddenField<object>();
const removed = new WeakSet<object>();

export function recordReplacement(old: unknown, fresh: unknown): void {
  if (typeof old !== 'object' || old === null || old === fresh) return;

  if (fresh == null) removed.add(old);
  else if (typeof fresh === 'object')
    predecessors.set(fresh, predecessorOf(old) ?? old);
}

export function predecessorOf(item: unknown): object | undefined {
  return predecessors.get(item);
}

export function wasRemoved(item: unknown): boolean {
  return removed.has(item as object);
}
