import type { PatternKind } from '../../toolkit/ast/edit/pattern/rule.js';
import type { Import } from '../../toolkit/modules/read-imports.js';
import type { Operation } from './edit.js';

export type ValueKind = 'array' | 'boolean' | 'notObject' | 'number' | 'string';

/** What a match must fulfil beyond its pattern. A hole is named with its `$`. */
export type Condition =
  | { readonly kind: ValueKind; readonly hole: string }
  | {
      readonly kind: 'origin';
      readonly hole: string;
      /** The pattern of the code that gives the variable its value, and the imports of that. */
      readonly pattern: string;
      readonly imports: readonly Import[];
      /** A variable of this name fits too, where the file does not show its value. */
      readonly name: string | undefined;
    }
  | { readonly kind: 'inDefaultExport'; readonly hole?: undefined };

/** One call of `z.pattern(pattern, …)[operation](root, replacement, …)` in the learned transform. */
export type LearnedRule = {
  readonly as: PatternKind | undefined;
  readonly conditions: readonly Condition[];
  /** Literals that the pattern names, although any value may be meant. */
  readonly fixedLiterals: readonly string[];
  /** Receivers that the pattern names, although any object may be meant. */
  readonly fixedReceivers: readonly string[];
  /** Where the names of the pattern come from. */
  readonly imports: readonly Import[];
  /** What the replacement needs beyond those. */
  readonly newImports: readonly Import[];
  readonly operation: Operation;
  readonly pattern: string;
  readonly replacement: string;
};
