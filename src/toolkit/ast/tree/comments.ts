import type { SourceComment } from './document.js';
import { outerSpan } from './grouping.js';
import { createHiddenField } from './hidden-field.js';
import { isGlimmer, type Node } from './node.js';
import type { Note, Origin } from './origin.js';

const notes = createHiddenField<Note>();

export const BLANK_LINE = /(?:\r\n|\r(?!\n)|\n)[ \t]*[\r\n]/;

/** Comments that speak of the file, even with no blank line below them. */
const HEADER =
  /^\/\*!|^\/\/\/\s*<|copyright|licen[cs]e|@(file|fileoverview|flow|format|generated|jest-environment|jsx\w*|noflow|preserve|prettier|providesModule|ts-check|ts-nocheck|vitest-environment)\b|eslint-(disable|env)(?!-)/i;

/** How a comment was parsed, where it was. */
export function noteOf(comment: unknown): Note | undefined {
  return notes.get(comment);
}

export function isBlockComment({ type }: Node): boolean {
  return type.endsWith('Block');
}

/**
 * Gives each comment that lies between a node's children to one of them, in
 * its `comments`, as jscodeshift does. One that touches no child dangles.
 */
export function attachComments(
  parent: Origin,
  children: readonly Origin[],
): void {
  const { document } = parent;
  const first = document.comments[document.commentIndex(parent.start)];

  if (!first || first.start >= parent.end || isGlimmer(parent.node)) return;

  let previous: Origin | undefined;
  let from = parent.start;

  for (const next of [...children, undefined]) {
    const to = next?.start ?? parent.end;

    if (from < to)
      attachGap(parent, previous, next, document.commentsIn(from, to));
    if (next && next.end >= from) [previous, from] = [next, next.end];
  }
}

function attachGap(
  parent: Origin,
  previous: Origin | undefined,
  next: Origin | undefined,
  comments: readonly SourceComment[],
): void {
  if (comments.length === 0) return;

  const { document } = parent;
  const { source } = document;
  const left = previous && canHoldComments(previous) ? previous : undefined;
  const right = next && canHoldComments(next) ? next : undefined;
  const leftEnd = left ? outerSpan(left)[1] : 0;
  const rightStart = right ? outerSpan(right)[0] : 0;
  const isFileStart = parent.node.type === 'Program' && !left;
  const headerEnd =
    isFileStart && right ? findHeaderEnd(source, comments, rightStart) : 0;

  /** Whether at most one of the separators stands between two offsets. */
  function touches(from: number, to: number, separators: string): boolean {
    const token = document.nextToken(from);

    return (
      token >= to ||
      (separators.includes(source[token] ?? '.') &&
        document.nextToken(token + 1) >= to)
    );
  }

  for (const comment of comments) {
    const touchesLeft = left && touches(leftEnd, comment.start, ',;');
    const touchesRight = right && touches(comment.end, rightStart, ',;|&');
    const isOnLeftLine =
      left && !/[\r\n]/.test(source.slice(left.end, comment.start));
    const isBeforeRight =
      right &&
      document.nextToken(comment.end) >= rightStart &&
      !/[\r\n]/.test(source.slice(comment.end, rightStart));

    if (touchesLeft && (touchesRight ? isOnLeftLine && !isBeforeRight : true)) {
      attach(
        left,
        comment,
        'trailing',
        !isOnLeftLine && comment.start >= leftEnd,
      );
    } else if (touchesRight) {
      attach(right, comment, 'leading', comment.end <= headerEnd);
    } else {
      attach(parent, comment, 'dangling', false);
    }
  }
}

function canHoldComments({ node: { type } }: Origin): boolean {
  return ![
    'Hashbang',
    'InterpreterDirective',
    'JSXText',
    'TemplateElement',
  ].includes(type);
}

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

  // A run of line comments is one text.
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
  role: Note['role'],
  isPinned: boolean,
): void {
  const { dialect, source } = owner.document;
  const type =
    (dialect.startsWith('bab') ? 'Comment' : '') + (isBlock ? 'Block' : 'Line');
  const value = source.slice(start + 2, isBlock ? end - 2 : end);
  const comment = {
    type,
    value,
    start,
    end,
    leading: role === 'leading',
    trailing: role === 'trailing',
  };
  const note = { comment, end, isPinned, owner, role, start, type, value };

  notes.set(comment, note);
  owner.notes = [...owner.notes, note];
  (owner.node['comments'] ??= []).push(comment);
}

export function roleOf(comment: Node): Note['role'] {
  if (comment['trailing'] && !comment['leading']) return 'trailing';

  return !comment['leading'] && noteOf(comment)?.role === 'dangling'
    ? 'dangling'
    : 'leading';
}

export function isEdited({ comment, type, value }: Note): boolean {
  return comment.type !== type || comment['value'] !== value;
}
