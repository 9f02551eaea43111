import { BLANK_LINE, setParsedComment } from './comments.js';
import type { Document, SourceComment } from './document.js';
import { outerSpan } from './grouping.js';
import { isGlimmer, oneOf } from './node.js';
import type { CommentRole, Origin } from './origin.js';

/** Comments that are about the whole file, even with no blank line below them. */
const HEADER =
  /^\/\*!|^\/\/\/\s*<|copyright|licen[cs]e|@(file|fileoverview|flow|format|generated|jest-environment|jsx\w*|noflow|preserve|prettier|providesModule|ts-check|ts-nocheck|vitest-environment)\b|eslint-(disable|env)(?!-)/i;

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
  const first = document.comments[document.commentIndex(parent.start)];

  if (!first || first.start >= parent.end || isGlimmer(parent.node)) return;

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

  for (const comment of comments) {
    const touchesLeft =
      left && areAdjacent(document, leftEnd, comment.start, ',;');
    const touchesRight =
      right && areAdjacent(document, comment.end, rightStart, ',;|&');
    const isOnLeftLine =
      left && !LINE_BREAK.test(source.slice(left.end, comment.start));
    const isJustBeforeRight =
      right &&
      document.nextToken(comment.end) >= rightStart &&
      !LINE_BREAK.test(source.slice(comment.end, rightStart));

    // Between two children, `a, // comment` trails `a`. Any other comment leads the next.
    const prefersLeft = !touchesRight || (isOnLeftLine && !isJustBeforeRight);

    if (touchesLeft && prefersLeft) {
      const isFooter = !isOnLeftLine && comment.start >= leftEnd;

      attach(left, comment, 'trailing', isFooter);
    } else if (touchesRight) {
      const isHeader = comment.end <= headerEnd;

      attach(right, comment, 'leading', isHeader);
    } else {
      attach(parent, comment, 'dangling', false);
    }
  }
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
 * that matches `HEADER`.
 */
function findHeaderEnd(
  source: string,
  comments: readonly SourceComment[],
  codeStart: number,
): number {
  const gapAfter = (index: number) =>
    source.slice(comments[index]?.end, comments[index + 1]?.start ?? codeStart);
  let last = comments.findLastIndex(
    ({ start, end }, index) =>
      BLANK_LINE.test(gapAfter(index)) || HEADER.test(source.slice(start, end)),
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
  { start, end, isBlock }: SourceComment,
  role: CommentRole,
  isPinned: boolean,
): void {
  const { dialect, source } = owner.document;
  const prefix = dialect === 'babel' || dialect === 'babylon' ? 'Comment' : '';
  const type = prefix + (isBlock ? 'Block' : 'Line');
  const value = source.slice(start + 2, isBlock ? end - 2 : end);
  const comment = {
    type,
    value,
    start,
    end,
    leading: role === 'leading',
    trailing: role === 'trailing',
  };
  const parsed = { comment, end, isPinned, owner, role, start, type, value };

  setParsedComment(comment, parsed);
  owner.comments = [...owner.comments, parsed];
  owner.node['comments'] ??= [];
  owner.node['comments'].push(comment);
}
