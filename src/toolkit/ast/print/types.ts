import type { Item } from '../syntax/node.js';
import type { Origin, ParentLink } from '../syntax/origin.js';
import type { CommentIndex } from './comment-index.js';
import type { LayoutContext } from './layout.js';
import type { Style } from './style.js';

/**
 * What the code that generates or patches one node needs from the printer,
 * above all a way to print that node's children. text.ts explains "relative"
 * and "in place".
 */
export type Printer = {
  readonly comments: CommentIndex;
  readonly renamedBindings: LayoutContext['renamedBindings'];
  readonly style: Style;
  /** Roughly the column at which new code starts. It decides whether a list fits on its line. */
  column: number;

  /** Whether anything within a parsed node's text has changed. */
  isDirty(origin: Origin): boolean;
  needsParentheses(item: Item, link: ParentLink): boolean;

  /** An item as relative text, without its outer parentheses and comments. */
  printRelative(item: Item, link: ParentLink | undefined): string;
  /** The same, as text in place of `old`. The item is `old`'s node or its replacement. */
  printInPlace(old: Origin, item: Item, link: ParentLink | undefined): string;
  /**
   * Calls `print` for an item's text. If that would be misread as a block or a
   * declaration, as `{}.a` would, the node at its start gets parentheses.
   */
  printUnambiguously(item: Item, link: ParentLink, print: () => string): string;

  /**
   * Turns the relative text from `print` into text in place at `offset` in
   * `anchor`'s source, with that line's ending and, by default, its indentation.
   */
  indentTo(
    anchor: Origin,
    offset: number,
    print: () => string,
    indentation?: string,
  ): string;
  /** The line ending for new lines at `offset`. */
  eolAt(source: string, offset: number): string;
};

/**
 * An item's text in three parts, so that a separator or semicolon can go
 * between it and its comments.
 */
export type PrintedItem = { before: string; body: string; after: string };
