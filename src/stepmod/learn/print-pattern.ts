// Prints a pattern or a replacement: the example's own text, with the holes spliced in.
import { isSame } from '../../toolkit/ast/edit/pattern/equality.js';
import {
  isFunction,
  isGlimmer,
  isJsx,
  isText,
} from '../../toolkit/ast/syntax/kinds.js';
import type { Span } from '../../toolkit/ast/syntax/node.js';
import { applySplices, indentAt, type Splice } from '../../toolkit/lines.js';
import type { Holes, ListHole } from './choose-holes.js';
import type { Edit } from './edit.js';
import { isGlimmerCall } from './lists.js';
import { isElement } from './node-groups.js';
import { stringOf } from './similarity.js';
import { childrenAt, sourceOf, spanOf, type Subtree } from './subtree.js';

/** Stands on both sides of tentative code, until anti-unification has decided on it. */
export const TENTATIVE_MARK = '\u0000';

type Context = {
  readonly edit: Edit;
  readonly holes: Holes;
  readonly side: 'after' | 'before';
};

/** A pattern that leaves these fields out matches code with any, and keeps them. */
const OMITTABLE_KEYS = new Set(['returnType', 'typeArguments']);

const BLOCK_PARAMS = /\s+as\s+\|[^|]*\|/;

/** @param side `before` gives the pattern, and `after` the replacement. */
export function printPattern(
  edit: Edit,
  holes: Holes,
  side: Context['side'],
): string {
  const context = { edit, holes, side };
  const roots = edit[side];
  const first = roots[0];
  const last = roots.at(-1);

  if (!first || !last) return '';

  const span = { start: spanOf(first).start, end: spanOf(last).end };
  const splices = roots.map((root) => ({
    ...spanOf(root),
    text: print(context, root),
  }));

  return dedent(
    printSpan(context, span, splices),
    indentAt(first.file.source, span.start),
  );
}

function dedent(text: string, indent: string): string {
  return text
    .split(/\r\n?|\n/)
    .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line))
    .map((line) => line.trimEnd())
    .join('\n');
}

function encloses(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** A stretch of the example with splices applied. A match keeps its own comments, so only those that the edit adds are printed. */
function printSpan(
  { edit, side }: Context,
  span: Span,
  splices: readonly Splice[],
): string {
  const { comments, source } = (edit[side][0] as Subtree).file;
  const sourceBefore = (edit.before[0] as Subtree).file.source;
  const commentRemovals = comments
    .filter(
      (comment) =>
        encloses(span, comment) &&
        !splices.some((splice) => encloses(splice, comment)) &&
        sourceBefore.includes(source.slice(comment.start, comment.end)),
    )
    .map(({ end, start }) => ({
      start,
      end: source[end] === ' ' ? end + 1 : end,
      text: '',
    }));
  const relativeSplices = [...splices, ...commentRemovals]
    .sort((a, b) => a.start - b.start || a.end - b.end)
    .map(({ end, start, text }) => ({
      start: start - span.start,
      end: end - span.start,
      text,
    }));

  return applySplices(source.slice(span.start, span.end), relativeSplices);
}

function print(context: Context, tree: Subtree): string {
  const { holes } = context;
  const hole = holes.nodes.get(tree);
  const text = holes.texts.get(tree);

  if (hole) return printNodeHole(context, tree, hole);
  if (text) return text;
  if (holes.tentative.has(tree) && !isText(tree.node))
    return printTentative(context, tree);
  if (tree.node.shorthand) return printShorthand(context, tree);

  const printed = printSpan(context, spanOf(tree), listSplices(context, tree));
  const block = childrenAt(tree, 'program')[0] ?? tree;
  const canOmitBlockParams =
    Boolean(block.node.blockParams?.length) &&
    isFieldUnchanged(context, block, 'blockParams');

  return canOmitBlockParams ? printed.replace(BLOCK_PARAMS, '') : printed;
}

function printNodeHole({ side }: Context, tree: Subtree, hole: string): string {
  const { key, node, parent } = tree;
  const isNewText = side === 'after' && key === 'children' && isText(node);
  const needsBraces =
    parent !== undefined &&
    isJsx(parent.node) &&
    (key === 'value' || isNewText);
  const text = needsBraces ? `{${hole}}` : hole;

  // Text between tags keeps the whitespace around it.
  return isText(node) && key !== 'value'
    ? sourceOf(tree).replace(/\S([^]*\S)?/, () => text)
    : text;
}

function printTentative({ holes, side }: Context, tree: Subtree): string {
  const mark = (text: string) => TENTATIVE_MARK + text + TENTATIVE_MARK;

  // In `a.b` to `get(a, 'b')`, the quotes stay outside, so that both marks hold the same text.
  const isQuotedName =
    side === 'after' &&
    tree.key !== 'property' &&
    !holes.fixedLiterals.has(sourceOf(tree)) &&
    /^[\w$]+$/.test(stringOf(tree.node) ?? '');

  return isQuotedName
    ? sourceOf(tree).replace(/[\w$]+/, mark)
    : mark(sourceOf(tree));
}

/** `{ a }` is spelled out as `{ a: $A }` where its value becomes a hole. */
function printShorthand(context: Context, property: Subtree): string {
  const key = childrenAt(property, 'key')[0] as Subtree;
  const value = childrenAt(property, 'value')[0] as Subtree;
  const printed = print(context, value);

  return printed === sourceOf(value)
    ? sourceOf(property)
    : `${sourceOf(key)}: ${printed}`;
}

/** In `import { a }`, the imported and the local name are the same text. */
function isImpliedImportName({ key, node, parent }: Subtree): boolean {
  return key === 'imported' && node.start === parent?.node.local?.start;
}

function listSplices(context: Context, tree: Subtree): Splice[] {
  const listHoles = context.holes.lists.filter(({ owner }) => owner === tree);
  const forLists = listHoles.map((list) => spliceListHole(context, list));
  const forChildren = tree.children
    .filter((child) => !listHoles.some(({ key }) => key === child.key))
    .filter((child) => !isImpliedImportName(child))
    .map((child): Splice => {
      const { end, start } = spanOf(child);
      const canOmit =
        OMITTABLE_KEYS.has(child.key) &&
        isFieldUnchanged(context, tree, child.key);
      const text = canOmit ? '' : print(context, child);
      const overlap = forLists.find((splice) => splice.start < end);

      // `<a />` is given children, and their splice takes the place of its `/>`.
      if (overlap && child.key === 'openingElement')
        return { start, end: overlap.start, text: text.replace(/\s*\/>$/, '') };

      return { start, end, text };
    });

  return [...forChildren, ...forLists];
}

/** The root of one side of an edit, and the Glimmer block or the method's function in it. */
function listHeads(root: Subtree | undefined): Subtree[] {
  if (!root) return [];

  return [
    root,
    ...root.children.filter(({ key }) => key === 'program' || key === 'value'),
  ];
}

/** Whether a field at the top of a replaced node is the same on the other side of the edit. */
function isFieldUnchanged(
  { edit, side }: Context,
  tree: Subtree,
  key: string,
): boolean {
  if (edit.operation !== 'replace') return false;

  const otherSide = side === 'before' ? edit.after : edit.before;
  const index = listHeads(edit[side][0]).indexOf(tree);
  const other = listHeads(otherSide[0])[index];

  if (!other || other.node.type !== tree.node.type) return false;

  return key === 'blockParams'
    ? String(other.node[key]) === String(tree.node[key])
    : isSame(other.node[key], tree.node[key]);
}

/** Prints a whole list anew. The hole goes where its first item was, or else last. */
function spliceListHole(context: Context, list: ListHole): Splice {
  const { hole, items, key, owner } = list;
  const all = childrenAt(owner, key);

  if (all.length === 0) return spliceIntoEmptyList(list);

  const parts: string[] = [];

  for (const item of all) {
    if (!items.includes(item)) parts.push(print(context, item));
    // A Glimmer call only takes the hole as its last argument.
    else if (item === items[0] && !isGlimmerCall(owner)) parts.push(hole);
  }

  if (!parts.includes(hole)) parts.push(hole);

  // A hole for children also stands for the whitespace around them.
  const holdsChildren =
    key === 'children' || owner.node.type === 'GlimmerBlock';
  const spans = holdsChildren ? (owner.node[key] as Span[]) : all.map(spanOf);

  return {
    start: spans[0]!.start,
    end: spans.at(-1)!.end,
    text: parts.join(separatorOf(list)),
  };
}

/** What the example has between the first two items, or else what is usual for the list. */
function separatorOf({ key, owner }: ListHole): string {
  const [first, second] = childrenAt(owner, key).map(spanOf);
  const gap =
    first && second ? owner.file.source.slice(first.end, second.start) : '';

  if (/^,?\s+$/.test(gap)) return gap;

  const isMarkup = isGlimmer(owner.node) || isJsx(owner.node);

  return isMarkup || key === 'body' ? ' ' : ', ';
}

function tagNameOf(element: Subtree): string {
  const [openingTag] = childrenAt(element, 'openingElement');

  return openingTag
    ? sourceOf(childrenAt(openingTag, 'name')[0] as Subtree)
    : String(element.node.tag);
}

function spliceIntoEmptyList(list: ListHole): Splice {
  const { hole, key, owner } = list;
  const { end } = spanOf(owner);
  const isSelfClosing = isElement(owner.node) && sourceOf(owner).endsWith('/>');

  if (key === 'children' && isSelfClosing) {
    const start = owner.file.source.slice(0, end - 2).trimEnd().length;

    return { start, end, text: `>${hole}</${tagNameOf(owner)}>` };
  }

  const offset = findEmptyListOffset(list);
  const needsSpace = key === 'attributes' || isGlimmerCall(owner);

  return { start: offset, end: offset, text: needsSpace ? ` ${hole}` : hole };
}

/** Where the first item of an empty list would go. */
function findEmptyListOffset({ key, owner }: ListHole): number {
  const { file, node } = owner;
  const { end, start } = spanOf(owner);

  if (isGlimmerCall(owner)) return node.path?.end ?? start;
  if (node.type === 'GlimmerBlock') return start;
  if (key === 'children') return file.source.lastIndexOf('</', end - 1);

  if (key === 'attributes') {
    return node.type === 'JSXOpeningElement'
      ? ((node.typeArguments ?? node.name).end ?? start)
      : start + '<'.length + tagNameOf(owner).length;
  }

  if (isFunction(node)) {
    const nameEnd = (node.typeParameters ?? node.id)?.end ?? start;

    return file.source.indexOf('(', nameEnd) + 1;
  }

  // Before the closing `)` or `}`.
  return end - 1;
}
