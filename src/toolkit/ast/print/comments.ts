// Which comments a node has, whether they have changed, and their text.
import { indentAt, startsLine } from '../../lines.js';
import { isEdited, parsedCommentOf, roleOf } from '../syntax/comments.js';
import {
  isBlockComment,
  isExport,
  isFileOrProgram,
  isLineComment,
  isMethod,
  isProperty,
  isStatement,
} from '../syntax/kinds.js';
import { hasItems, isNode, type Item, type Node } from '../syntax/node.js';
import { type Origin, originOf } from '../syntax/origin.js';
import { unprintable } from './layout.js';
import type { Style } from './style.js';
import {
  countLineBreaks,
  dedent,
  hasLineBreak,
  LINE_END,
  lineSuffix,
  whitespaceAfter,
} from './text.js';

const NO_COMMENTS: readonly Node[] = [];

/** What an item's `comments` holds now. */
export function ownComments(item: Item): readonly Node[] {
  const comments = typeof item === 'string' ? undefined : item.comments;

  return Array.isArray(comments) ? comments.filter(isNode) : NO_COMMENTS;
}

/** Whether a declaration's comments are printed before the `export` that now holds it. */
export function movesCommentsToExport(item: Item, owner: Node): boolean {
  if (!isExport(owner) || owner.declaration !== item) return false;

  const origin = originOf(item);

  return origin?.key !== 'declaration' || hasChangedComments(origin);
}

export function takesDeclarationComments(node: Node): boolean {
  const { declaration } = node;

  return (
    hasItems(declaration?.comments) && movesCommentsToExport(declaration, node)
  );
}

/** The comments that go before or after an item. An export has those of its declaration too. */
export function outerComments(item: Item): readonly Node[] {
  if (typeof item === 'string') return [];

  const all = takesDeclarationComments(item)
    ? [...new Set([...ownComments(item), ...ownComments(item.declaration!)])]
    : ownComments(item);

  return all.filter((comment) => roleOf(comment) !== 'dangling');
}

/** Whether a comment is a JSDoc cast of its node. */
export function isCast(comment: Node): boolean {
  return (
    Boolean(parsedCommentOf(comment)?.isCast) && roleOf(comment) === 'leading'
  );
}

/** Puts code in one pair of parentheses for each cast. */
export function applyCasts(casts: readonly Node[], code: string): string {
  return casts.reduceRight(
    (inner, cast) => `${printComment(cast)} (${inner})`,
    code,
  );
}

export function splitByRole(comments: readonly Node[]): {
  leading: Node[];
  trailing: Node[];
} {
  return {
    leading: comments.filter((comment) => roleOf(comment) === 'leading'),
    trailing: comments.filter((comment) => roleOf(comment) === 'trailing'),
  };
}

export function hasChangedComments({ comments, node }: Origin): boolean {
  if (comments.length === 0) return hasItems(node.comments);

  const current = ownComments(node);

  return (
    current.length !== comments.length ||
    comments.some(
      (parsed, index) =>
        current[index] !== parsed.comment ||
        isEdited(parsed) ||
        roleOf(parsed.comment) !== parsed.role,
    )
  );
}

/** Dangling comments lie within the node's own text, so a change to one changes the node. */
export function hasChangedDanglingComments({
  comments,
  node,
}: Origin): boolean {
  // Any comment on the empty expression in JSX's `{}` is printed inside it.
  if (comments.length === 0)
    return node.type === 'JSXEmptyExpression' && hasItems(node.comments);

  return comments.some(
    (parsed) =>
      parsed.role === 'dangling' &&
      (isEdited(parsed) ||
        roleOf(parsed.comment) !== 'dangling' ||
        !ownComments(node).includes(parsed.comment)),
  );
}

/** A comment as relative text. */
export function printComment(comment: Node): string {
  const value = String(comment.value);

  if (!isBlockComment(comment)) {
    const lines = value.split(/\r\n?|[\n\u2028\u2029]/);

    return lines.map((line) => `//${line}`).join('\n');
  }

  if (value.includes('*/'))
    throw unprintable('a block comment', 'its text holds "*/"');

  const parsed = parsedCommentOf(comment);
  const text = `/*${value}*/`;

  return parsed
    ? dedent(text, indentAt(parsed.owner.document.source, parsed.start))
    : text;
}

/** Comments as relative text to put before an item. */
export function printLeadingComments(
  comments: readonly Node[],
  item: Item,
  style: Style,
): string {
  return comments
    .map((comment) => {
      const text = printComment(comment);

      return text + spaceAfterLeadingComment(comment, text, item, style);
    })
    .join('');
}

function spaceAfterLeadingComment(
  comment: Node,
  text: string,
  item: Item,
  style: Style,
): string {
  const parsed = parsedCommentOf(comment);

  if (comment.isInline) return ' ';

  if (parsed) {
    const lineBreaks = countLineBreaks(
      whitespaceAfter(parsed.owner.document.source, parsed.end),
    );

    if (lineBreaks > 0) return lineBreaks > 1 ? '\n\n' : '\n';
  } else if (
    style.isJscodeshift ||
    takesCommentsAbove(item) ||
    hasLineBreak(text)
  ) {
    // jscodeshift ends the line after any new comment, and `eslint-disable-next-line` relies on that.
    return '\n';
  }

  return isBlockComment(comment) ? ' ' : '\n';
}

function takesCommentsAbove(item: Item): boolean {
  return (
    typeof item !== 'string' &&
    (isStatement(item) ||
      isMethod(item) ||
      isProperty(item) ||
      isFileOrProgram(item))
  );
}

/** Comments as relative text to put after an item. */
export function printTrailingComments(comments: readonly Node[]): string {
  return comments
    .map((comment, index) => {
      const parsed = parsedCommentOf(comment);
      const previous = comments[index - 1];
      const followsLineComment = previous && !isBlockComment(previous);
      const hadOwnLine =
        parsed?.role === 'trailing' &&
        startsLine(parsed.owner.document.source, parsed.start);
      const text =
        (followsLineComment || hadOwnLine ? '\n' : ' ') + printComment(comment);

      if (isBlockComment(comment)) return text;

      return hasLineBreak(text) ? text + LINE_END : lineSuffix(text);
    })
    .join('');
}

/** Comments as the only content of a pair of brackets. */
export function printInnerComments(comments: readonly Node[]): string {
  return comments
    .map(
      (comment) =>
        printComment(comment) + (isLineComment(comment) ? LINE_END : ''),
    )
    .join(' ');
}

/** Among JSX children a bare comment would be text, so it gets braces. */
export function printJsxComments(comments: readonly Node[]): string {
  return comments.length > 0 ? `{${printInnerComments(comments)}}` : '';
}
