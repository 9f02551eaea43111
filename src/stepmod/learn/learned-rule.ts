import type { PatternKind } from '../../toolkit/ast/pattern/rule.js';
import type { Import } from './import-diff.js';
import type { Operation } from './tree-diff.js';

/** One call of `z.pattern(pattern, { as })[operation](root, replacement)` in the learned transform. */
export type LearnedRule = {
  readonly as: PatternKind | undefined;
  /** Receivers that the pattern names, although any object may be meant. */
  readonly fixedReceivers: readonly string[];
  /** The import that a name in the pattern comes from. A file that binds the name otherwise is skipped. */
  readonly guard: Import | undefined;
  readonly operation: Operation;
  readonly pattern: string;
  readonly replacement: string;
};
