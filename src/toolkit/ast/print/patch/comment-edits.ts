// Edits to the comments that stand in the source.
import { indentAt, insertAt, type Splice } from '../../../lines.js';
import { governsNextLine } from '../../syntax/comment-kinds.js';
import { BLANK_LINE, isEdited, roleOf } from '../../syntax/comments.js';
import { isBlockComment } from '../../syntax/kinds.js';
import type { Item, Node } from '../../syntax/node.js';
import type { ParentLink, ParsedComment } from '../../syntax/origin.js';
import { commentsAroundChild } from '../comment-index.js';
import {
  isCast,
  printComment,
  printJsxComments,
  printLeadingComments,
  printTrailingComments,
} from '../comments.js';
import { stringContextOf } from '../layouts/jsx-text.js';
import { fitToPlace } from '../line-break-hazards.js';
import {
  hasLineBreak,
  LINE_END,
  whitespaceAfter,
  whitespaceBefore,
} from '../text.js';
import type { Printer } from '../types.js';
import type { ChildSpan } from './child-span.js';

/** What turns the comments in a child's span into those of the item that is there now. */
export type CommentEdits = {
  readonly splices: readonly Splice[];
  /** New JSDoc casts, each of which needs parentheses around the node. */
  readonly casts: readonly Node[];
  /** Whether a cast in the source stays, and so needs its parentheses. */
  readonly keepsCast: boolean;
  /** New comments to put just before the node, as relative text. */
  readonly leading: string;
  /** New comments to put after the span, as relative text. */
  readonly trailing: string;
  /** Whether the span still ends in a line comment, so that nothing may follow on its line. */
  readonly endsInLineComment: boolean;
};

export function editChildComments(
  printer: Printer,
  span: ChildSpan,
  item: Item,
  link: ParentLink,
): CommentEdits {
  const wanted = commentsAroundChild(printer, item, link);
  const { kept, splices } = editParsedComments(printer, span, item, wanted);
  const isJsxChild = stringContextOf(link) === 'jsxChild';
  const casts: Node[] = [];
  let leading = '';
  let trailing = '';

  for (const comment of wanted) {
    if (kept.has(comment) || staysOutsideSpan(comment, span, item)) continue;

    if (isCast(comment) && !isJsxChild) {
      casts.push(comment);
      continue;
    }

    if (roleOf(comment) === 'trailing') {
      trailing += isJsxChild
        ? printJsxComments([comment])
        : printTrailingComments([fitToPlace(comment, link)]);
      continue;
    }

    const print = () =>
      printLeadingComments([fitToPlace(comment, link)], item, printer.style);
    const nextKept = wanted
      .slice(wanted.indexOf(comment))
      .map((later) => kept.get(later))
      .find((parsed) => parsed?.role === 'leading');

    if (nextKept)
      splices.push(
        insertAt(
          nextKept.start,
          printer.indentTo(span.origin, nextKept.start, print),
        ),
      );
    else leading += isJsxChild ? printJsxComments([comment]) : print();
  }

  const last = span.comments.at(-1);
  const endsInLineComment =
    last?.end === span.end &&
    kept.has(last.comment) &&
    !isBlockComment(last.comment);

  if (trailing && endsInLineComment && !trailing.startsWith('\n'))
    trailing = `\n${trailing.replace(' ', '')}`;

  const keepsCast = [...kept.values()].some((parsed) => parsed.isCast);

  return { casts, endsInLineComment, keepsCast, leading, splices, trailing };
}

/**
 * Keeps, rewrites or removes each comment in the span. A replacement inherits
 * those that the transform left alone.
 */
function editParsedComments(
  printer: Printer,
  span: ChildSpan,
  item: Item,
  wanted: readonly Node[],
): { kept: Map<Node, ParsedComment>; splices: Splice[] } {
  const isReplaced = item !== span.origin.node;
  const kept = new Map<Node, ParsedComment>();
  const splices: Splice[] = [];

  for (const parsed of span.comments) {
    const stays = wanted.includes(parsed.comment)
      ? roleOf(parsed.comment) === parsed.role
      : (isReplaced && printer.comments.isOrphan(parsed)) ||
        (parsed.isPinned && printer.comments.staysPinned(parsed));

    if (stays) {
      kept.set(parsed.comment, parsed);
      if (isEdited(parsed)) splices.push(rewriteComment(printer, parsed));
    } else {
      splices.push(removeComment(parsed));
    }
  }

  return { kept, splices };
}

/**
 * Whether a comment of an unmoved node lies outside the node's span. It is then
 * copied with the parent's text.
 */
function staysOutsideSpan(
  comment: Node,
  { comments, origin }: ChildSpan,
  item: Item,
): boolean {
  return (
    item === origin.node &&
    origin.comments.some(
      (parsed) =>
        parsed.comment === comment &&
        !parsed.isPinned &&
        !comments.includes(parsed),
    )
  );
}

/**
 * The comments to keep when a child is removed or moved, as they are not about
 * it: those that govern a range, and those with a blank line below them.
 */
export function detachedComments(
  printer: Printer,
  { comments, origin }: ChildSpan,
): string {
  const { source } = origin.document;
  const lastDetached = comments.findLastIndex(
    ({ end, role, start }) =>
      role === 'leading' &&
      BLANK_LINE.test(whitespaceAfter(source, end)) &&
      !governsNextLine(source.slice(start, end)),
  );

  return comments
    .filter(
      (parsed, index) =>
        printer.comments.staysPinned(parsed) ||
        ((parsed.isPinned || index <= lastDetached) &&
          printer.comments.isOrphan(parsed)),
    )
    .map((parsed) => {
      const { text } = rewriteComment(printer, parsed);
      const space =
        parsed.role === 'leading'
          ? whitespaceAfter(source, parsed.end)
          : printer.eolAt(source, origin.start) +
            indentAt(source, origin.start);

      return (
        (isEdited(parsed) ? text : source.slice(parsed.start, parsed.end)) +
        space
      );
    })
    .join('');
}

export function rewriteComment(
  printer: Printer,
  { comment, end, owner, start }: ParsedComment,
): Splice {
  const text = printer.indentTo(owner, start, () => printComment(comment));

  return { start, end, text: isBlockComment(comment) ? text : text + LINE_END };
}

/** Removes the whitespace between the comment and its node too. */
export function removeComment({
  end,
  owner,
  role,
  start,
}: ParsedComment): Splice {
  const { document } = owner;
  const { source } = document;
  const before = whitespaceBefore(source, start);
  const after = whitespaceAfter(source, end);
  const previous = document.comments[document.commentIndex(start) - 1];
  const followsLineComment =
    previous?.isBlock === false && previous.end >= start - before.length;

  // The line break that ends a line comment must stay, and so must a space between two words.
  const takesSpaceAfter =
    role === 'leading' || (followsLineComment && !hasLineBreak(after));
  const from = takesSpaceAfter ? start : start - before.length;
  const to = takesSpaceAfter ? end + after.length : end;
  const joinsWords = /^[\w$]{2}$/.test(
    source.charAt(from - 1) + source.charAt(to),
  );

  return { start: from, end: to, text: joinsWords ? ' ' : '' };
}
