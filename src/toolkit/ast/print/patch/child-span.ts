import { type Grouping, groupingOf, outerSpan } from '../../syntax/grouping.js';
import type { Span } from '../../syntax/node.js';
import type { Origin, ParsedComment } from '../../syntax/origin.js';

/**
 * The source that belongs to one child, and that goes when the child goes: the
 * node, its parentheses, its comments and, in a list, its separator. In
 * `[(a), // first`, that is everything after the `[`.
 */
export type ChildSpan = Span & {
  readonly comments: readonly ParsedComment[];
  readonly grouping: Grouping;
  readonly origin: Origin;
  /** The node with its parentheses. */
  readonly outer: Span;
  /** The offset of its separator. */
  readonly separator: number | undefined;
};

const ANYWHERE: Span = { start: 0, end: Infinity };

/** @param bounds Comments outside it are left out of the span, and so stay where they are. */
export function findChildSpan(
  origin: Origin,
  separator?: number,
  bounds = ANYWHERE,
): ChildSpan {
  const { document } = origin;
  const grouping = groupingOf(origin);
  const outer = outerSpan(origin, grouping);
  const start =
    separator === undefined ? outer.start : Math.min(outer.start, separator);
  const end =
    separator === undefined ? outer.end : Math.max(outer.end, separator + 1);

  const comments = origin.comments.filter((comment) => {
    if (comment.role === 'dangling' || comment.isOutsideList) return false;
    if (comment.start < bounds.start || comment.end > bounds.end) return false;

    // Skip a comment if a token of the parent, such as `(`, separates it from the node.
    return comment.role === 'leading'
      ? document.nextToken(comment.end) >= start
      : document.nextToken(end) >= comment.start;
  });

  return {
    comments,
    grouping,
    origin,
    outer,
    separator,
    start: Math.min(start, comments[0]?.start ?? start),
    end: Math.max(end, comments.at(-1)?.end ?? end),
  };
}
