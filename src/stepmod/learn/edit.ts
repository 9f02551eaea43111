import type { Subtree } from './subtree.js';

/** Each is the name of a method of `Pattern`. */
export type Operation = 'insertAfter' | 'insertBefore' | 'remove' | 'replace';

export type Edit = {
  readonly operation: Operation;
  /** What is replaced or removed, or what the new code goes beside. */
  readonly before: readonly Subtree[];
  /** The new code. */
  readonly after: readonly Subtree[];
  /** Children that change by edits of their own, from before to after. This edit counts them as unchanged. */
  readonly nested?: ReadonlyMap<Subtree, Subtree>;
};
