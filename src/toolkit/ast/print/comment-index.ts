import { parsedCommentOf } from '../tree/comments.js';
import { forEachChild, type Item, type Node } from '../tree/node.js';
import {
  originOf,
  type ParentLink,
  type ParsedComment,
} from '../tree/origin.js';
import { predecessorOf } from '../tree/replacements.js';
import {
  movesCommentsToExport,
  outerComments,
  ownComments,
} from './comments.js';
import { isCopyOf } from './reuse.js';

/**
 * Knows which nodes of the edited tree hold each comment, so that none is lost
 * or printed twice.
 */
export class CommentIndex {
  readonly #holders = new Map<Node, Node[]>();
  /** The comments that a node takes over from the one that it replaced. */
  readonly #inherited = new Map<Item, Node[]>();
  /** A transform may copy a comment by making a new one with the same text. */
  readonly #newCommentTexts = new Set<string>();
  readonly #nodesInTree = new Set<Node>();

  constructor(root: Node) {
    this.#add(root);

    for (const node of this.#nodesInTree) {
      const comments = commentsOfPredecessor(node)
        .filter((parsed) => this.isOrphan(parsed))
        .map(({ comment }) => comment);

      if (comments.length > 0) this.#inherited.set(node, comments);
      for (const comment of comments) this.#holders.set(comment, [node]);
    }
  }

  #add(node: Node): void {
    if (this.#nodesInTree.has(node)) return;
    this.#nodesInTree.add(node);

    for (const comment of ownComments(node)) {
      this.#holders.set(comment, [...(this.#holders.get(comment) ?? []), node]);
      if (!parsedCommentOf(comment))
        this.#newCommentTexts.add(String(comment['value']).trim());
    }

    // Below a node that no transform has had, no comment is attached.
    const origin = originOf(node);

    if (!origin || origin.children)
      forEachChild(node, (child) => this.#add(child));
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

  /** Whether a pinned comment is printed where it stood, and so not with its node. */
  staysPinned(parsed: ParsedComment): boolean {
    const { comment, isPinned, owner } = parsed;

    if (!isPinned || !owner.parent || !this.#nodesInTree.has(owner.parent.node))
      return false;

    const holders = this.#holders.get(comment);

    return holders
      ? holders.every(
          (holder) => holder === owner.node || isCopyOf(holder, owner),
        )
      : this.isOrphan(parsed);
  }

  /** The comments that go with an item wherever it is printed. */
  around(item: Item): readonly Node[] {
    const inherited = this.#inherited.get(item) ?? [];

    return [...inherited, ...outerComments(item)].filter((comment) => {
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

function commentsOfPredecessor(item: Item): readonly ParsedComment[] {
  const comments = originOf(predecessorOf(item))?.comments ?? [];

  return comments.filter(
    ({ isCast, isPinned, role }) => role !== 'dangling' && !isPinned && !isCast,
  );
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

  const hasComments =
    outerComments(item).length > 0 || commentsOfPredecessor(item).length > 0;

  return hasComments && !arePrintedElsewhere
    ? printer.comments.around(item)
    : [];
}
