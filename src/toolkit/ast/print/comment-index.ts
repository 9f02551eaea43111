import { parsedCommentOf } from '../tree/comments.js';
import { forEachChild, type Item, type Node } from '../tree/node.js';
import type { ParentLink, ParsedComment } from '../tree/origin.js';
import {
  movesCommentsToExport,
  outerComments,
  ownComments,
} from './comments.js';

/**
 * Knows which nodes of the edited tree hold each comment, so that none is lost
 * or printed twice.
 */
export class CommentIndex {
  readonly #holders = new Map<Node, Node[]>();
  /** A transform may copy a comment by making a new one with the same text. */
  readonly #newCommentTexts = new Set<string>();
  readonly #nodesInTree = new Set<Node>();

  /** @param isCopied Whether a node's text is copied whole, so that its inside does not matter. */
  constructor(root: Node, isCopied: (node: Node) => boolean) {
    const visit = (node: Node): void => {
      if (this.#nodesInTree.has(node)) return;
      this.#nodesInTree.add(node);

      for (const comment of ownComments(node)) {
        this.#holders.set(comment, [
          ...(this.#holders.get(comment) ?? []),
          node,
        ]);
        if (!parsedCommentOf(comment))
          this.#newCommentTexts.add(String(comment['value']).trim());
      }

      if (!isCopied(node)) forEachChild(node, visit);
    };

    visit(root);
  }

  /**
   * Whether the comment's node is gone, and the transform did not move, copy or
   * delete the comment.
   */
  isOrphan({ comment, owner, value }: ParsedComment): boolean {
    return (
      !this.#holders.has(comment) &&
      !this.#newCommentTexts.has(value.trim()) &&
      ownComments(owner.node).includes(comment)
    );
  }

  /** Whether a header or footer is printed where it stood, and so not with its node. */
  staysPinned(parsed: ParsedComment): boolean {
    const { comment, isPinned, owner } = parsed;

    if (!isPinned || !owner.parent || !this.#nodesInTree.has(owner.parent.node))
      return false;

    const holders = this.#holders.get(comment);

    return holders
      ? holders.every((holder) => holder === owner.node)
      : this.isOrphan(parsed);
  }

  /** The comments that go with an item wherever it is printed. */
  around(item: Item): readonly Node[] {
    return outerComments(item).filter((comment) => {
      const parsed = parsedCommentOf(comment);

      if (!parsed?.isPinned) return true;

      // A header that a transform also gave to another node is printed there only.
      const isGivenAway =
        item === parsed.owner.node &&
        this.#holders.get(comment)?.some((holder) => holder !== item);

      return !isGivenAway && !this.staysPinned(parsed);
    });
  }
}

/**
 * The comments to print around a child. The index is built on first use, so a
 * child without comments does not ask for it.
 */
export function commentsAroundChild(
  printer: { readonly comments: CommentIndex },
  item: Item,
  { owner }: ParentLink,
): readonly Node[] {
  const arePrintedElsewhere =
    movesCommentsToExport(item, owner) ||
    (item as Node).type === 'JSXEmptyExpression';

  if (arePrintedElsewhere || outerComments(item).length === 0) return [];

  return printer.comments.around(item);
}
