import { parsedCommentOf, roleOf } from '../syntax/comments.js';
import { isExport } from '../syntax/kinds.js';
import { forEachChild, isNode, type Item, type Node } from '../syntax/node.js';
import {
  type Origin,
  originOf,
  type ParentLink,
  type ParsedComment,
} from '../syntax/origin.js';
import { predecessorsOf } from '../syntax/replacements.js';
import {
  movesCommentsToExport,
  outerComments,
  ownComments,
} from './comments.js';
import { findModel, isCopyOf } from './reuse.js';

const TAG_KEYS = new Set([
  'closingElement',
  'closingFragment',
  'openingElement',
  'openingFragment',
]);

/**
 * Knows which nodes of the edited tree hold each comment, so that none is lost
 * or printed twice.
 */
export class CommentIndex {
  readonly #holders = new Map<Node, Node[]>();
  /** The comments that a node takes over from the one that it replaced, or was rebuilt from. */
  readonly #inherited = new Map<Item, Node[]>();
  /** A transform may copy a comment by making a new one with the same text. */
  readonly #newCommentTexts = new Set<string>();
  readonly #nodesInTree = new Set<Node>();
  /** The nodes that are new or have replaced another. No others inherit. */
  readonly #heirs: Node[] = [];

  constructor(root: Node) {
    this.#add(root);

    // What `path.replace()` recorded counts before a likeness.
    for (const findComments of [commentsOfPredecessor, commentsOfModel])
      for (const node of this.#heirs) this.#inherit(node, findComments(node));

    for (const owner of this.#heirs)
      if (!originOf(owner))
        forEachChild(owner, (child, key) =>
          this.#inherit(child, commentsOfFormerChild(owner, key)),
        );
  }

  #inherit(node: Node, candidates: readonly ParsedComment[]): void {
    for (const parsed of candidates) {
      if (!this.isOrphan(parsed) || this.staysPinned(parsed)) continue;

      this.#inherited.set(node, [...this.inheritedBy(node), parsed.comment]);
      this.#holders.set(parsed.comment, [node]);
    }
  }

  inheritedBy(item: Item): readonly Node[] {
    return this.#inherited.get(item) ?? [];
  }

  #add(node: Node): void {
    if (this.#nodesInTree.has(node)) return;
    this.#nodesInTree.add(node);

    for (const comment of ownComments(node)) {
      this.#holders.set(comment, [...(this.#holders.get(comment) ?? []), node]);
      if (!parsedCommentOf(comment))
        this.#newCommentTexts.add(String(comment.value).trim());
    }

    const origin = originOf(node);

    if (!origin || predecessorsOf(node).length > 0) this.#heirs.push(node);

    // Below a node that no transform has had, no comment is attached.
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
  around(item: Item, own = outerComments(item)): readonly Node[] {
    const inherited = this.inheritedBy(item).filter(
      (comment) => roleOf(comment) !== 'dangling',
    );

    return [...inherited, ...own].filter((comment) => {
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
  return predecessorsOf(item).flatMap((old) => [
    ...commentsToPassOn(old),
    ...(isSameKind(old as Node, item as Node)
      ? commentsInOwnText(old as Node)
      : []),
  ]);
}

/** Those between a node's own tokens. An element's tags and their names are part of its own text. */
function commentsInOwnText(node: Node): ParsedComment[] {
  const tags = (originOf(node)?.children ?? []).filter(({ key }) =>
    TAG_KEYS.has(key),
  );
  const names = tags
    .flatMap(({ children = [] }) => children)
    .filter(({ key }) => key === 'name');

  return [
    ...parsedCommentsOf(node).filter(({ role }) => role === 'dangling'),
    ...[...tags, ...names].flatMap(({ comments }) => comments),
  ].filter(({ isPinned }) => !isPinned);
}

/** A comment between a node's own tokens only makes sense in a node of the same kind. */
function isSameKind(a: Node, b: Node): boolean {
  return a.type === b.type || (isExport(a) && isExport(b));
}

/** For a new node, those that it was given, or took over from its model. */
function parsedCommentsOf(node: Node): readonly ParsedComment[] {
  return (
    originOf(node)?.comments ?? [
      ...ownComments(node).flatMap((comment) => parsedCommentOf(comment) ?? []),
      ...commentsOfModel(node),
    ]
  );
}

/** Those of the node that stood in the same field of the owner's model. */
function commentsOfFormerChild(
  owner: Node,
  key: string,
): readonly ParsedComment[] {
  return Array.isArray(owner[key])
    ? []
    : commentsToPassOn(findModel(owner)?.fields?.[key]);
}

function commentsToPassOn(old: unknown): readonly ParsedComment[] {
  return (isNode(old) ? parsedCommentsOf(old) : []).filter(
    ({ isCast, isPinned, owner, role }) =>
      role !== 'dangling' && !isCast && !(isPinned && isListItem(owner)),
  );
}

/** A list keeps the pinned comments of its items, also when it is rebuilt. */
function isListItem({ key, parent }: Origin): boolean {
  return Array.isArray((parent?.fields ?? parent?.node)?.[key]);
}

function commentsOfModel(item: Item): readonly ParsedComment[] {
  const model = findModel(item);

  if (!model) return [];

  const own = model.comments.filter(({ isPinned }) => !isPinned);

  return [...new Set([...own, ...commentsInOwnText(model.node)])];
}

/** Whether the index may have comments for an item. Asking this does not build it. */
export function mayInherit(item: Item): boolean {
  return (
    commentsOfPredecessor(item).length > 0 || commentsOfModel(item).length > 0
  );
}

/**
 * The comments to print around a child. The index is built on first use, so a
 * child whose comments simply go with it does not ask for it.
 */
export function commentsAroundChild(
  printer: { readonly comments: CommentIndex },
  item: Item,
  { key, owner }: ParentLink,
): readonly Node[] {
  if ((item as Node).type === 'JSXEmptyExpression') return [];

  const inherits =
    mayInherit(item) || commentsOfFormerChild(owner, key).length > 0;

  if (movesCommentsToExport(item, owner))
    return inherits ? printer.comments.around(item, []) : [];

  const own = outerComments(item);

  return inherits || own.some((comment) => parsedCommentOf(comment)?.isPinned)
    ? printer.comments.around(item)
    : own;
}
