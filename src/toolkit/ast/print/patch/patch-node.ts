// Patches a parsed node's text. The node is laid out as it was and as it is,
// and only what differs between the two layouts is changed in the source.
import type { Splice } from '../../../lines.js';
import { snapshot } from '../../syntax/expose.js';
import type { Node } from '../../syntax/node.js';
import { type Origin, originOf, type ParentLink } from '../../syntax/origin.js';
import { semicolonBeforeKeyword } from '../asi-hazards.js';
import { joinWithin } from '../generate/generate-node.js';
import { findInnerComments, withInnerComments } from '../inner-comments.js';
import { type ChildPart, linkTo, type ListPart, type Part } from '../layout.js';
import { layOut } from '../layouts/index.js';
import { isPatchable } from '../reuse.js';
import { copySource, hasLineBreak } from '../text.js';
import type { Printer } from '../types.js';
import { alignTokens } from './align-tokens.js';
import { editGapComments, findGapComments } from './gap-comments.js';
import { locateTokens, type SourceToken } from './locate-tokens.js';
import { patchChild } from './patch-child.js';
import { patchElementChildren } from './patch-element-children.js';
import { patchList } from './patch-list.js';
import { type NodePatch, replaceTokens } from './replace-tokens.js';
import { spliceRange } from './splice-range.js';
import { type Token, tokenize } from './tokens.js';

/**
 * Turns `origin`'s text into that of `node`. Gives text in place, or
 * `undefined` if the old text is of no use.
 */
export function patchNode(
  printer: Printer,
  origin: Origin,
  node: Node,
  link: ParentLink | undefined,
): string | undefined {
  const { renamedBindings, style } = printer;

  if (!isPatchable(origin)) return undefined;

  // Both layouts get semicolons. One that stays is copied if the source has it, and a new one follows the file's style.
  const oldParts = layOut(snapshot(origin), {
    fieldsOf: fieldsAsParsed,
    link: origin.link,
    origin,
    renamedBindings,
    semicolon: ';',
    style,
  });
  const newParts = layOut(node, {
    fieldsOf: (child) => child,
    link,
    origin,
    renamedBindings,
    semicolon: ';',
    style,
  });
  const oldLeaf = leafText(oldParts);
  const newLeaf = leafText(newParts);

  if (oldLeaf !== newLeaf) return oldLeaf === undefined ? undefined : newLeaf;
  if (oldLeaf !== undefined)
    return copySource(origin.document, origin.start, origin.end);

  // Mostly only children have changed, and the node's own tokens need not be found.
  const hasSameParts =
    oldParts.length === newParts.length &&
    oldParts.every((part, index) => isSamePart(part, newParts[index]));
  const oldChildren = locateTokens(origin, tokenize(oldParts, true), true);

  if (!oldChildren) return undefined;

  const inner = new Set(findInnerComments(printer, node, newParts));
  const gapComments = findGapComments(origin, oldChildren);
  const inSource = new Set([
    ...gapComments.map(({ comment }) => comment),
    ...oldChildren.flatMap(pinnedCommentsInList),
  ]);
  const added = [...inner].filter((comment) => !inSource.has(comment));
  const childrenOnly = hasSameParts && added.length === 0;
  const oldTokens = childrenOnly
    ? oldChildren
    : locateTokens(origin, tokenize(oldParts, false), false);

  if (!oldTokens) return undefined;

  const newTokens = tokenize(
    withInnerComments(printer, node, newParts, added, link),
    childrenOnly,
  );
  const pairs = childrenOnly
    ? oldTokens.map((_token, index): [number, number] => [index, index])
    : alignTokens(oldTokens, newTokens);
  const commentEdits = editGapComments(
    printer,
    gapComments,
    inner,
    pairs.map(([from, to]) => [oldTokens[from]!, newTokens[to]!]),
  );
  const copyGap = (start: number, end: number) =>
    copyWithEdits(origin, start, end, commentEdits);

  return patchTokens(
    { copyGap, link, origin, printer },
    oldTokens,
    newTokens,
    pairs,
  );
}

/** The list keeps these, whatever becomes of its items. */
function pinnedCommentsInList({ listSpan }: SourceToken): Node[] {
  return (listSpan?.children ?? [])
    .flatMap(({ comments }) => comments)
    .filter(({ isPinned }) => isPinned)
    .map(({ comment }) => comment);
}

function fieldsAsParsed(node: Node): Node {
  const origin = originOf(node);

  return origin ? snapshot(origin) : node;
}

function leafText([first]: readonly Part[]): string | undefined {
  return typeof first === 'object' && first.kind === 'leaf'
    ? first.text
    : undefined;
}

/** Whether two parts are the same text, or stand for the same field. */
function isSamePart(a: Part, b: Part | undefined): boolean {
  if (typeof a === 'string' || typeof b !== 'object') return a === b;

  return a.kind === b.kind && (a as ChildPart).key === (b as ChildPart).key;
}

function copyWithEdits(
  { document }: Origin,
  start: number,
  end: number,
  edits: readonly Splice[],
): string {
  const within = edits.filter((edit) => edit.start < end && edit.end > start);

  return within.length > 0
    ? spliceRange(document.source, start, end, within)
    : copySource(document, start, end);
}

/**
 * Prints each pair of tokens that stays, and before it whatever lies between it
 * and the previous pair.
 */
function patchTokens(
  patch: NodePatch,
  oldTokens: readonly SourceToken[],
  newTokens: readonly Token[],
  pairs: readonly [number, number][],
): string {
  const { origin } = patch;
  const endOfNode = [oldTokens.length, newTokens.length] as const;
  let oldFrom = 0;
  let newFrom = 0;
  let text = '';

  for (const [oldIndex, newIndex] of [...pairs, endOfNode]) {
    const oldNext = oldTokens[oldIndex];
    const newNext = newTokens[newIndex];
    const start = oldTokens[oldFrom - 1]?.end ?? origin.start;
    const end = oldNext?.start ?? origin.end;
    const between =
      oldIndex === oldFrom && newIndex === newFrom
        ? patch.copyGap(start, end)
        : replaceTokens(patch, {
            start,
            end,
            removed: oldTokens.slice(oldFrom, oldIndex),
            added: newTokens.slice(newFrom, newIndex),
            oldNext,
            newNext,
            precedingText: text,
          });

    text = joinWithin(origin.node, text, between);

    if (oldNext && newNext) {
      const isLast = oldIndex === oldTokens.length - 1;

      text = joinWithin(
        origin.node,
        text,
        printKeptToken(patch, oldNext, newNext, isLast),
      );
    }

    oldFrom = oldIndex + 1;
    newFrom = newIndex + 1;
  }

  return text;
}

function printKeptToken(
  { link: parent, origin, printer }: NodePatch,
  { childSpan, end, listSpan, start }: SourceToken,
  { part }: Token,
  isLast: boolean,
): string {
  const { document } = origin;

  if (!part) return document.source.slice(start, end);

  const link = linkTo(part, parent);

  if (listSpan) {
    const list = part as ListPart;
    const { arrangement } = list.shape;

    return arrangement === 'jsx' || arrangement === 'text'
      ? patchElementChildren(printer, listSpan, list, link)
      : patchList(printer, listSpan, list, link);
  }

  const { item } = part as ChildPart;
  const { before, body, after } = patchChild(printer, childSpan!, item, link);
  const endsLine =
    !isLast &&
    hasLineBreak(document.source.slice(end, document.nextToken(end)));
  const semicolon = endsLine ? '' : semicolonBeforeKeyword(item, body, link);

  return joinWithin(origin.node, before, body) + semicolon + after;
}
