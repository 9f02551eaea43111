// Among the children of a JSX or Glimmer element, the whitespace between tags is
// itself a child. It is added and removed with the tags, so that lines stay tidy.
import { indentAt } from '../../../lines.js';
import { isJsxText } from '../../syntax/kinds.js';
import { isNode, type Item } from '../../syntax/node.js';
import { type Origin, originOf, type ParentLink } from '../../syntax/origin.js';
import { generateItemAt, joinPrinted } from '../generate/generate-item.js';
import { generateList } from '../generate/generate-list.js';
import {
  isJsxTag,
  joinJsxPieces,
  reindentText,
  splitOffSpace,
} from '../jsx-spaces.js';
import type { ListPart } from '../layout.js';
import { joinContent } from '../template/join-content.js';
import { isPreformatted } from '../template/text.js';
import { hasLineBreak, MARK_PATTERN } from '../text.js';
import type { Printer } from '../types.js';
import { assignSpans } from './assign-spans.js';
import type { ChildSpan } from './child-span.js';
import type { ListSpan } from './list-span.js';
import { patchChild } from './patch-child.js';

type ElementChild = {
  readonly isTag: boolean;
  readonly isText: boolean;
  readonly isInserted: boolean;
  /** Whether its line breaks are those of a source, and not the transform's choice. */
  readonly hasOldLayout: boolean;
  /** Whether it follows the same child as in the source. */
  readonly hasSamePredecessor: boolean;
  text: string;
};

const ONLY_WHITESPACE = new RegExp(`^([ \\t\\r\\n]|${MARK_PATTERN})*$`);
const STARTS_WITH_LINE_BREAK = /^[ \t]*[\r\n]/;

export function patchElementChildren(
  printer: Printer,
  { children: spans }: ListSpan,
  list: ListPart,
  link: ParentLink,
): string {
  const { items, shape } = list;
  const isJsx = shape.arrangement === 'jsx';
  const anchor = (spans[0] as ChildSpan).origin;
  const { source } = anchor.document;
  const isMultiline =
    isText(anchor.fields ?? anchor.node) &&
    STARTS_WITH_LINE_BREAK.test(anchor.text);

  // In Glimmer, a new line break would be new content.
  const mayAddLines = isMultiline && isJsx;
  const mayDropLines = !isPreformatted(link);

  if (
    mayAddLines &&
    !items.some(
      (item) => originOf(item)?.parent === anchor.parent && isText(item),
    )
  )
    return generateOnLines(printer, anchor, list, link);

  const offset = isMultiline
    ? anchor.start + anchor.text.search(/\S|$/)
    : anchor.start;
  const wasBlank = isMultiline && spans.length === 1 && !/\S/.test(anchor.text);
  const indentation = wasBlank
    ? indentAt(source, anchor.start) + printer.style.indentUnit
    : indentAt(source, offset);
  const eol = printer.eolAt(source, offset);
  const spanIndices = assignSpans(spans, items);

  const children = items.map((item, index): ElementChild => {
    const spanIndex = spanIndices[index] ?? -1;
    const span = spans[spanIndex];
    const printed = span
      ? patchChild(printer, span, item, link)
      : generateItemAt(printer, item, link, { anchor, indentation, offset });
    const hasSamePredecessor =
      spanIndex > 0 && spanIndices[index - 1] === spanIndex - 1;
    const gap = hasSamePredecessor
      ? source.slice(spans[spanIndex - 1]?.end, span?.start)
      : '';

    const isMovedText =
      item !== span?.origin.node &&
      mayAddLines &&
      isText(item) &&
      originOf(item) !== undefined;
    const body = isMovedText
      ? reindentText(item, printed.body, eol, indentation)
      : printed.body;

    return {
      hasOldLayout: Boolean(span) || isMovedText,
      hasSamePredecessor: hasSamePredecessor && !isMovedText,
      isInserted: !span,
      isTag: isJsxTag(item),
      isText: isText(item),
      text: gap + joinPrinted({ ...printed, body }),
    };
  });
  const lineBreak = eol + indentation;

  for (const [index, child] of children.entries()) {
    if (child.isText && mayDropLines)
      dropEmptiedLine(children[index - 1], child, isJsx);
    else if (child.isTag && mayAddLines)
      putOnOwnLine(children, index, lineBreak);
  }

  if (isJsx) return joinJsxPieces(children, printer.style);

  const texts = children.map(({ text }) => text);

  return joinContent(list, texts, link, printer.style);
}

/**
 * With all of the old whitespace gone, the children are laid out anew. A
 * leading line break keeps them off the tag's line.
 */
function generateOnLines(
  printer: Printer,
  anchor: Origin,
  list: ListPart,
  link: ParentLink,
): string {
  const items: Item[] = [{ type: 'JSXText', value: '\n' }, ...list.items];

  return printer.indentTo(anchor, anchor.parent?.start ?? 0, () =>
    generateList(printer, { ...list, items }, link),
  );
}

/** Two line breaks meet where the tag between them was removed. The first goes too. */
function dropEmptiedLine(
  previous: ElementChild | undefined,
  child: ElementChild,
  isJsx: boolean,
): void {
  if (
    !previous?.isText ||
    !previous.hasOldLayout ||
    !child.hasOldLayout ||
    child.hasSamePredecessor ||
    !STARTS_WITH_LINE_BREAK.test(child.text)
  )
    return;

  const { after } = splitOffSpace(previous.text);

  if (isLineBreak(previous)) previous.text = '';
  else if (isJsx && hasLineBreak(after))
    previous.text = previous.text.slice(0, -after.length);
}

/** Breaks the line before a tag that was inserted, or that follows an inserted one. */
function putOnOwnLine(
  children: readonly ElementChild[],
  index: number,
  lineBreak: string,
): void {
  const child = children[index] as ElementChild;
  const previous = children[index - 1];

  if (child.isInserted && previous && isLineBreak(previous)) {
    const isAppended = children
      .slice(index)
      .every((later) => later.isInserted && later.isTag);

    // That line break indents the closing tag, so it moves behind the appended tags.
    if (isAppended) {
      (children.at(-1) as ElementChild).text += previous.text;
      previous.text = lineBreak;
    }
  } else if (
    (!previous || previous.isTag) &&
    (child.isInserted || previous?.isInserted)
  ) {
    child.text = lineBreak + child.text;
  }
}

function isText(item: Item): boolean {
  return isJsxText(item) || (isNode(item) && item.type === 'GlimmerTextNode');
}

/** Whitespace that only lays out the source. */
function isLineBreak({ isText, text }: ElementChild): boolean {
  return isText && ONLY_WHITESPACE.test(text) && hasLineBreak(text);
}
