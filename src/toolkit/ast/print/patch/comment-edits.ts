// Edits to the comments that stand in the source.
import { insertAt, type Splice } from '../../../lines.js';
import {
  BLANK_LINE,
  isBlockComment,
  isEdited,
  roleOf,
} from '../../tree/comments.js';
import type { Item, Node } from '../../tree/node.js';
import type { Origin, ParentLink, ParsedComment } from '../../tree/origin.js';
import { commentsAroundChild } from '../comment-index.js';
import {
  printComment,
  printJsxComments,
  printLeadingComments,
  printTrailingComments,
} from '../comments.js';
import { stringContextOf } from '../layouts/jsx-text.js';
import { LINE_END, whitespaceAfter, whitespaceBefore } from '../text.js';
import type { Printer } from '../types.js';
import type { ChildSpan } from './child-span.js';

/** What turns the comments in a child's span into those of the item that is there now. */
export type CommentEdits = {
  readonly splices: readonly Splice[];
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
  let leading = '';
  let trailing = '';

  for (const comment of wanted) {
    if (kept.has(comment) || staysOutsideSpan(comment, span, item)) continue;

    if (roleOf(comment) === 'trailing') {
      trailing += isJsxChild
        ? printJsxComments([comment])
        : printTrailingComments([comment]);
      continue;
    }

    const print = () => printLeadingComments([comment], item, printer.style);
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

  return { endsInLineComment, leading, splices, trailing };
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
      : isReplaced && printer.comments.isOrphan(parsed);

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

/** Edits to the headers and footers among a node's children, which lie in no child's span. */
export function editPinnedComments(
  printer: Printer,
  { children = [] }: Origin,
): Splice[] {
  return children.flatMap(({ comments }) =>
    comments.flatMap((parsed) => {
      if (!parsed.isPinned) return [];
      if (!printer.comments.staysPinned(parsed)) return removeComment(parsed);

      return isEdited(parsed) ? rewriteComment(printer, parsed) : [];
    }),
  );
}

/**
 * The comments to keep when a child is removed: those with a blank line between
 * them and it, which are not about it.
 */
export function detachedComments(
  printer: Printer,
  { comments, origin }: ChildSpan,
): string {
  const { source } = origin.document;
  const lastDetached = comments.findLastIndex(
    ({ end, role }) =>
      role === 'leading' && BLANK_LINE.test(whitespaceAfter(source, end)),
  );

  return comments
    .slice(0, lastDetached + 1)
    .filter((parsed) => printer.comments.isOrphan(parsed))
    .map(
      ({ start, end }) =>
        source.slice(start, end) + whitespaceAfter(source, end),
    )
    .join('');
}

function rewriteComment(
  printer: Printer,
  { comment, end, owner, start }: ParsedComment,
): Splice {
  const text = printer.indentTo(owner, start, () => printComment(comment));

  return { start, end, text: isBlockComment(comment) ? text : text + LINE_END };
}

/** Removes the whitespace between the comment and its node too. */
function removeComment({ end, owner, role, start }: ParsedComment): Splice {
  const { source } = owner.document;

  return role === 'leading'
    ? { start, end: end + whitespaceAfter(source, end).length, text: '' }
    : { start: start - whitespaceBefore(source, start).length, end, text: '' };
}
