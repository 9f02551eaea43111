// The comments of a patched node that lie in no child's span. They are copied
// with the text around them, unless they are now printed somewhere else.
import type { Splice } from '../../../lines.js';
import { isEdited, parsedCommentOf } from '../../syntax/comments.js';
import type { Node } from '../../syntax/node.js';
import type { Origin, ParsedComment } from '../../syntax/origin.js';
import { ownComments } from '../comments.js';
import type { Printer } from '../types.js';
import { assignSpans } from './assign-spans.js';
import { removeComment, rewriteComment } from './comment-edits.js';
import type { SourceToken } from './locate-tokens.js';
import type { Token } from './tokens.js';

/** A token that stays, in the old layout and in the new. */
type TokenPair = readonly [SourceToken, Token];

export function findGapComments(
  { document, end, start }: Origin,
  children: readonly SourceToken[],
): ParsedComment[] {
  return [...children, undefined]
    .flatMap((next, index) =>
      document.commentsIn(
        children[index - 1]?.end ?? start,
        next?.start ?? end,
      ),
    )
    .flatMap((comment) => parsedCommentOf(comment) ?? []);
}

/** @param inner The comments that the node itself has to print. */
export function editGapComments(
  printer: Printer,
  comments: readonly ParsedComment[],
  inner: ReadonlySet<Node>,
  pairs: readonly TokenPair[],
): Splice[] {
  return comments.flatMap((parsed) => {
    const stays =
      inner.has(parsed.comment) ||
      printer.comments.isOrphan(parsed) ||
      staysWithChild(parsed, pairs);

    if (!stays) return removeComment(parsed);

    return isEdited(parsed) ? rewriteComment(printer, parsed) : [];
  });
}

/** Whether the comment's node is printed in its own span, which then leaves the comment to the gap. */
function staysWithChild(
  { comment, isPinned, owner }: ParsedComment,
  pairs: readonly TokenPair[],
): boolean {
  if (isPinned || !ownComments(owner.node).includes(comment)) return false;

  return pairs.some(([{ childSpan, listSpan }, { part }]) => {
    if (part?.kind === 'child')
      return childSpan?.origin === owner && part.item === owner.node;
    if (!part || !listSpan || !part.items.includes(owner.node)) return false;

    const { children } = listSpan;
    const index = assignSpans(children, part.items)[
      part.items.indexOf(owner.node)
    ];

    return children[index ?? -1]?.origin === owner;
  });
}
