// The printer's entry point. Each node is printed in one of three ways:
// - copied from its source, if nothing in it has changed;
// - patched (patch/), if it was parsed and has changed;
// - generated (generate/), if it is new or its old text is of no use.
// Patching and generating come back here for each child, through `Printer`.
import { indentAt, lineEndingAt } from '../../lines.js';
import {
  hasBareIn,
  isInForInit,
  leftmostChild,
  needsParentheses,
} from '../parse/parentheses.js';
import { claimChildren } from '../syntax/expose.js';
import { isFileOrProgram, isScriptComment } from '../syntax/kinds.js';
import {
  forEachChild,
  hasItems,
  isNode,
  type Item,
  type Node,
} from '../syntax/node.js';
import { type Origin, originOf, type ParentLink } from '../syntax/origin.js';
import { startsAmbiguously } from './ambiguous-start.js';
import { CommentIndex } from './comment-index.js';
import {
  hasChangedComments,
  hasChangedDanglingComments,
  printComment,
  printLeadingComments,
  printTrailingComments,
  splitByRole,
} from './comments.js';
import { copiesAsDirective, wouldBecomeDirective } from './directives.js';
import { generateNode } from './generate/generate-node.js';
import { patchNode } from './patch/patch-node.js';
import { spliceChildren } from './patch/splice-children.js';
import { RenamedBindings } from './renamed-bindings.js';
import {
  isRebuiltFrom,
  isSelfContained,
  isSpelledAlike,
  resembles,
} from './reuse.js';
import { type PrintOptions, Style } from './style.js';
import { copySource, dedent, indent, resolveMarks } from './text.js';
import type { Printer } from './types.js';

/** Prints the nodes that a transform made, in place of the built-in layouts. */
export type CustomPrint = (node: Node) => string;

/**
 * Prints a tree. Text that came from a source is copied or patched, and only
 * the rest is generated.
 */
export function print(
  root: Item,
  options: PrintOptions = {},
  customPrint?: CustomPrint,
): string {
  if (typeof root === 'string') return root;

  const origin = originOf(root);
  const printer = new TreePrinter(root, options, customPrint);
  const comments = hasItems(root.comments) ? printer.comments.around(root) : [];
  const { leading, trailing } = splitByRole(comments);
  const { eol } = printer.style;
  const body =
    origin && isFileOrProgram(root)
      ? printer.printInPlace(origin, root, origin.link)
      : indent(printer.printRelative(root, undefined), '', eol);
  const before = indent(
    printLeadingComments(leading, root, printer.style),
    '',
    eol,
  );
  const after = indent(printTrailingComments(trailing), '', eol);

  return resolveMarks(before + body + after, eol);
}

let printCount = 0;

/** The state of one call of `print`. */
class TreePrinter implements Printer {
  readonly renamedBindings: RenamedBindings;
  readonly style: Style;
  column = 0;
  readonly #customPrint: CustomPrint | undefined;
  readonly #id = ++printCount;
  /** Items that get parentheses because they start a statement ambiguously. */
  readonly #parenthesized = new Set<Item>();
  /**
   * A parent that gives up on one way of patching asks for its children again,
   * which would take exponential time.
   */
  readonly #printed = new Map<
    Origin,
    { owner: Node | undefined; parentheses: number; text: string }
  >();
  readonly #root: Node;
  #comments: CommentIndex | undefined;

  constructor(
    root: Node,
    options: PrintOptions,
    customPrint: CustomPrint | undefined,
  ) {
    this.style = new Style(findFirstOrigin(root), options);
    this.renamedBindings = new RenamedBindings(root);
    this.#customPrint = customPrint;
    this.#root = root;
  }

  get comments(): CommentIndex {
    this.#comments ??= new CommentIndex(this.#root);

    return this.#comments;
  }

  isDirty(origin: Origin): boolean {
    // Where the children are not claimed, no transform has had the node.
    if (!origin.children) return false;

    if (origin.checkedInPrint !== this.#id) {
      origin.checkedInPrint = this.#id;
      origin.isDirty =
        origin.hasChangedFields() ||
        hasChangedDanglingComments(origin) ||
        this.#hasDirtyChild(origin.children);
    }

    return origin.isDirty;
  }

  #hasDirtyChild(children: readonly Origin[]): boolean {
    for (const child of children)
      if (hasChangedComments(child) || this.isDirty(child)) return true;

    return false;
  }

  needsParentheses(item: Item, link: ParentLink): boolean {
    if (this.#parenthesized.has(item) || needsParentheses(item, link))
      return true;
    if (wouldBecomeDirective(link.owner, link.parent)) return true;
    if (typeof item === 'string' || !this.#isUnchanged(item)) return false;

    // An unchanged expression is copied whole, so an `in` deep inside it cannot
    // get parentheses of its own when the expression moves into `for (…;;)`.
    return (
      item.type.endsWith('Expression') &&
      isInForInit(link) &&
      !isInForInit(originOf(item)?.link) &&
      hasBareIn(item)
    );
  }

  printRelative(item: Item, link: ParentLink | undefined): string {
    if (typeof item === 'string') return item;

    const origin = originOf(item);

    if (
      origin &&
      isSelfContained(origin) &&
      (!link || isSpelledAlike(item, link, origin.link))
    ) {
      const text = this.printInPlace(origin, item, link ?? origin.link);

      return dedent(text, indentAt(origin.document.source, origin.start));
    }

    if (isScriptComment(item)) return printComment(item);
    if (!origin && this.#customPrint) return this.#customPrint(item);

    return generateNode(this, item, link);
  }

  printInPlace(old: Origin, item: Item, link: ParentLink | undefined): string {
    if (item !== old.node) return this.#printReplacement(old, item, link);
    if (this.#canCopy(old, link))
      return copySource(old.document, old.start, old.end);

    const cached = this.#printed.get(old);

    // Once parentheses have been added, an earlier text may lack them.
    if (
      cached?.parentheses === this.#parenthesized.size &&
      cached.owner === link?.owner
    )
      return cached.text;

    const text =
      this.#patch(old, link) ??
      this.indentTo(old, old.start, () => generateNode(this, old.node, link));

    if (link?.owner === old.parent?.node)
      this.#printed.set(old, {
        owner: link?.owner,
        parentheses: this.#parenthesized.size,
        text,
      });

    return text;
  }

  printUnambiguously(
    item: Item,
    link: ParentLink,
    print: () => string,
  ): string {
    const text = print();

    if (!startsAmbiguously(item, text, link)) return text;

    const leftmost = this.#markDirtyDownToLeftmost(item);

    // A pattern cannot take parentheses, and a string of code cannot be looked
    // into. Then the whole item gets them, which is the caller's job.
    if (
      leftmost === item ||
      typeof leftmost === 'string' ||
      leftmost.type === 'ObjectPattern'
    ) {
      this.#parenthesized.add(item);

      return text;
    }

    this.#parenthesized.add(leftmost);

    return print();
  }

  indentTo(
    { document: { source } }: Origin,
    offset: number,
    print: () => string,
    indentation = indentAt(source, offset),
  ): string {
    const outerColumn = this.column;

    this.column = indentation.length;

    const text = print();

    this.column = outerColumn;

    return indent(text, indentation, this.eolAt(source, offset));
  }

  eolAt(source: string, offset: number): string {
    return this.style.options.lineTerminator ?? lineEndingAt(source, offset);
  }

  #isUnchanged(node: Node): boolean {
    const origin = originOf(node);

    return origin !== undefined && !this.isDirty(origin);
  }

  #canCopy(origin: Origin, link: ParentLink | undefined): boolean {
    if (this.isDirty(origin) || copiesAsDirective(origin.node, link))
      return false;

    // An unchanged `type A` loses its keyword when its import becomes `import type`.
    return (
      (origin.key !== 'specifiers' && origin.key !== 'id') ||
      isSpelledAlike(origin.node, link, origin.link)
    );
  }

  /** Gives `undefined` where the node must be generated instead. */
  #patch(origin: Origin, link: ParentLink | undefined): string | undefined {
    if (hasChangedDanglingComments(origin)) return undefined;

    // Splicing copies the unchanged children, so none of them may need new parentheses.
    const canSplice =
      !isInForInit(link) &&
      !origin.children?.some(({ node }) => this.#parenthesized.has(node));

    return (
      (canSplice ? spliceChildren(this, origin, link) : undefined) ??
      patchNode(this, origin, origin.node, link)
    );
  }

  #printReplacement(
    old: Origin,
    item: Item,
    link: ParentLink | undefined,
  ): string {
    const generate = (print: () => string) =>
      this.indentTo(old, old.start, print);

    if (this.#customPrint || typeof item === 'string' || !resembles(item, old))
      return generate(() => this.printRelative(item, link));

    return (
      (isRebuiltFrom(item, old)
        ? patchNode(this, old, item, link)
        : undefined) ?? generate(() => generateNode(this, item, link, old))
    );
  }

  /**
   * Finds the item that an expression's text starts with. The nodes above it
   * can no longer be copied whole.
   */
  #markDirtyDownToLeftmost(item: Item): Item {
    const child = isNode(item) ? leftmostChild(item) : undefined;

    if (!child) return item;

    const origin = originOf(item);

    if (origin) {
      claimChildren(origin);
      origin.checkedInPrint = this.#id;
      origin.isDirty = true;
    }

    return this.#markDirtyDownToLeftmost(child);
  }
}

/** A new tree takes its style from the file of the first parsed node in it. */
function findFirstOrigin(node: Node): Origin | undefined {
  let origin = originOf(node);

  if (origin) return origin;

  forEachChild(node, (child) => {
    origin ??= findFirstOrigin(child);
  });

  return origin;
}
