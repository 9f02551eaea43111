import { createHiddenField } from './hidden-field.js';
import type { Node } from './node.js';
import type { CommentRole, ParsedComment } from './origin.js';

const parsedComments = createHiddenField<ParsedComment>();

/**
 * How a comment of a node or of a `Document` was attached. Gives `undefined` for
 * one that a transform made, or cannot have reached.
 */
export const parsedCommentOf = parsedComments.get;

export const setParsedComment = parsedComments.set;

export const BLANK_LINE = /(?:\r\n|\r(?!\n)|\n)[ \t]*[\r\n]/;

// Babel's name and ESTree's.
/**
 * A comment's present role, by its `leading` and `trailing` flags. A new one
 * with neither leads.
 */
export function roleOf(comment: Node): CommentRole {
  if (comment.leading) return 'leading';
  if (comment.trailing) return 'trailing';

  return parsedCommentOf(comment)?.role === 'dangling' ? 'dangling' : 'leading';
}

/** Whether a transform changed the comment's text or kind. */
export function isEdited({ comment, type, value }: ParsedComment): boolean {
  return comment.type !== type || comment.value !== value;
}
