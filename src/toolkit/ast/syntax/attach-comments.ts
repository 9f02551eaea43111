import {
  governsNextLine,
  governsRange,
  isFileNotice,
  isTypeTag,
} from './comment-kinds.js';
import { BLANK_LINE, setParsedComment } from './comments.js';
import type { Document, SourceComment } from './document.js';
import { groupingOf, outerSpan } from './grouping.js';
import { isGlimmer, oneOf } from './kinds.js';
import type { Node } from './node.js';
import { type CommentRole, type Origin, originOf } from './origin.js';
import { hasLeadingSeparators, separatorAfter } from './separators.js';

const SEPARATORS = ',;|&';
const LINE_BREAK = /[\r\n]/;

/** A comment printed beside one of these would become part of its text. */
const isRawText = oneOf(
  'Hashbang',
  'InterpreterDirective',
  'JSXText',
  'TemplateElement',
);

/**
 * Adds each comment that lies between a node's children to the `comments` of
 * one of them, as jscodeshift does. One that is next to no child dangles on the
 * node itself.
 */
export function attachComments(
  parent: Origin,
  children: readonly Origin[],
): void {
  const { document } = parent;

  if (!document.hasCommentIn(parent) || isGlimmer(parent.node)) return;

  let previous: Origin | undefined;
  let gapStart = parent.start;

  for (const next of [...children, undefined]) {
    const gapEnd = next?.start ?? parent.end;

    if (gapStart < gapEnd)
      attachBetween(
        parent,
        previous,
        next,
        document.commentsIn(gapStart, gapEnd),
      );

    if (next && next.end >= gapStart) {
      previous = next;
      gapStart = next.end;
    }
  }
}

function attachBetween(
  parent: Origin,
  previous: Origin | undefined,
  next: Origin | undefined,
  comments: readonly SourceComment[],
): void {
  if (comments.length === 0) return;

  const { document } = parent;
  const { source } = document;
  const left = isRawText(previous?.node) ? undefined : previous;
  const right = isRawText(next?.node) ? undefined : next;
  const leftEnd = left ? outerSpan(left).end : 0;
  const rightStart = right ? outerSpan(right).start : 0;
  const isFileStart = parent.node.type === 'Program' && !left;
  const headerEnd =
    isFileStart && right ? findHeaderEnd(source, comments, rightStart) : 0;

  const separator =
    left && isInList(left) ? separatorAfter(left, SEPARATORS) : undefined;
  const isSeparatorRights =
    separator !== undefined && right?.key === left?.key && leadsItsItem(right!);
  let hasReachedRight = false;

  for (const comment of comments) {
    const isBeforeSeparator =
      separator !== undefined && comment.start < separator;
    const touchesLeft =
      left &&
      areAdjacent(
        document,
        leftEnd,
        comment.start,
        isSeparatorRights ? '' : ',;',
      );
    const touchesRight =
      right &&
      (isSeparatorRights || !isBeforeSeparator) &&
      areAdjacent(document, comment.end, rightStart, SEPARATORS);
    const isOnLeftLine =
      left && !LINE_BREAK.test(source.slice(left.end, comment.start));
    const isAboutRight =
      right &&
      document.nextToken(comment.end) >= rightStart &&
      (!LINE_BREAK.test(source.slice(comment.end, rightStart)) ||
        governsNextLine(source.slice(comment.start, comment.end)));

    // Between two children, `a, // comment` trails `a`. Any other comment leads the next.
    const prefersLeft =
      !touchesRight ||
      comment.start < leftEnd ||
      (isOnLeftLine && !isAboutRight && !hasReachedRight);

    if (touchesLeft && prefersLeft) {
      const isFooter =
        !isOnLeftLine && comment.start >= leftEnd && !isBeforeSeparator;

      attach(left, comment, 'trailing', isFooter);
    } else if (touchesRight) {
      hasReachedRight = true;
      attach(right, comment, 'leading', comment.end <= headerEnd);
    } else {
      attach(parent, comment, 'dangling', false);
    }
  }
}

function isInList({ key, parent }: Origin): boolean {
  return Array.isArray(parent?.node[key]);
}

/** Whether the separator before a list's item belongs to that item. */
function leadsItsItem({ key, parent }: Origin): boolean {
  const items = parent?.node[key] as unknown[];
  const first = originOf(items[0]);

  return (
    first !== undefined && hasLeadingSeparators(first, originOf(items.at(-1)))
  );
}

/** Whether no token stands between two offsets, apart from one of the separators. */
function areAdjacent(
  document: Document,
  start: number,
  end: number,
  separators: string,
): boolean {
  const token = document.nextToken(start);

  if (token >= end) return true;

  return (
    separators.includes(document.source[token] ?? '.') &&
    document.nextToken(token + 1) >= end
  );
}

/**
 * A file's header runs to the last comment that has a blank line below it or
 * that is about the whole file. A comment about the next line is no part of it.
 */
function findHeaderEnd(
  source: string,
  allComments: readonly SourceComment[],
  codeStart: number,
): number {
  const textOf = ({ start, end }: SourceComment) => source.slice(start, end);
  const isLastAboutCode = governsNextLine(textOf(allComments.at(-1)!));
  const comments = isLastAboutCode ? allComments.slice(0, -1) : allComments;
  const gapAfter = (index: number) =>
    source.slice(
      comments[index]?.end,
      allComments[index + 1]?.start ?? codeStart,
    );
  let last = comments.findLastIndex(
    (comment, index) =>
      comment.end <= codeStart &&
      (BLANK_LINE.test(gapAfter(index)) || isFileNotice(textOf(comment))),
  );

  // Line comments that follow each other are one paragraph, and stay together.
  while (
    last >= 0 &&
    !comments[last]?.isBlock &&
    comments[last + 1]?.isBlock === false &&
    !BLANK_LINE.test(gapAfter(last))
  ) {
    last++;
  }

  return comments[last]?.end ?? 0;
}

function attach(
  owner: Origin,
  sourceComment: SourceComment,
  role: CommentRole,
  isOutsideList: boolean,
): void {
  const { start, end, isBlock } = sourceComment;
  const { dialect, source } = owner.document;
  const prefix = dialect === 'babel' || dialect === 'babylon' ? 'Comment' : '';
  const type = `${prefix}${isBlock ? 'Block' : 'Line'}` as const;
  const value = source.slice(start + 2, isBlock ? end - 2 : end);
  const comment: Node = {
    type,
    value,
    start,
    end,
    leading: role === 'leading',
    trailing: role === 'trailing',
  };
  const text = source.slice(start, end);
  const isCast =
    role === 'leading' &&
    isTypeTag(text) &&
    groupingOf(owner).opens.includes(owner.document.nextToken(end));
  const isPinned =
    isOutsideList ||
    (role !== 'dangling' && isInList(owner) && governsRange(text));
  const parsed = {
    comment,
    end,
    isCast,
    isOutsideList,
    isPinned,
    owner,
    role,
    start,
    type,
    value,
  };

  setParsedComment(comment, parsed);
  setParsedComment(sourceComment, parsed);
  owner.comments = [...owner.comments, parsed];
  owner.node.comments ??= [];
  owner.node.comments.push(comment);
}
