// Prints the stretch of a node in which tokens were removed or added, such as
// ` extends B` in a class. Comments there survive, and so does the author's
// whitespace wherever the layouts agree about it.
import { indentAt, startsLine } from '../../../lines.js';
import { oneOf } from '../../syntax/kinds.js';
import type { Span } from '../../syntax/node.js';
import type { Origin, ParentLink } from '../../syntax/origin.js';
import { generateList } from '../generate/generate-list.js';
import { generatePart, joinWithin } from '../generate/generate-node.js';
import { type Arrangement, linkTo, type ListPart } from '../layout.js';
import { endsInModifier } from '../line-break-hazards.js';
import { hasLineBreak, LINE_END } from '../text.js';
import type { Printer } from '../types.js';
import { detachedComments } from './comment-edits.js';
import type { SourceToken } from './locate-tokens.js';
import type { Token } from './tokens.js';

/** The node that is being patched. */
export type NodePatch = {
  /** The source between two of its tokens, with any edits to the comments there. */
  readonly copyGap: (start: number, end: number) => string;
  readonly link: ParentLink | undefined;
  readonly origin: Origin;
  readonly printer: Printer;
};

/** What differs between two tokens that stay. The span runs from the one to the other. */
type TokenChange = Span & {
  readonly removed: readonly SourceToken[];
  readonly added: readonly Token[];
  /** The next token that stays, in the old layout and in the new. Absent at the node's end. */
  readonly oldNext: SourceToken | undefined;
  readonly newNext: Token | undefined;
  /** The node's new text so far. */
  readonly precedingText: string;
};

const isTopLevel = oneOf('GlimmerTemplate', 'Program');

export function replaceTokens(patch: NodePatch, change: TokenChange): string {
  const { node } = patch.origin;
  const { added, end, removed, start } = change;
  const oldLeft = keptTextBefore(patch, change);
  const oldRight = withoutSeparators(
    patch.copyGap(removed.at(-1)?.end ?? start, end),
  );
  const insertedPart =
    removed.length === 0 && added.length === 1 ? added[0]?.part : undefined;

  if (insertedPart?.kind === 'list') {
    if (isTopLevel(node) && insertedPart.shape.arrangement === 'lines')
      return fillEmptyFile(patch, change, insertedPart, oldRight);
    if (hasComment(oldRight))
      return fillEmptyBrackets(patch, change, insertedPart, oldRight);
  }

  const isCommentLineLeft =
    hasComment(oldLeft) && /[\r\n][ \t]*$/.test(oldLeft);

  if (added.length === 0 && isCommentLineLeft && !hasComment(oldRight))
    return isTopLevel(node) ? oldLeft : trimGap(oldLeft) + oldRight;

  const middle = indentHere(patch, change, () => generateTokens(patch, change));

  // Nothing may part the `/>` of a tag, so the gap before the `>` moves in front of the slash.
  if (middle === '/' && change.oldNext?.id === '>' && removed.length === 0)
    return `${oldRight || ' '}/`;

  const left = chooseLeftGap(patch, change, oldLeft);
  const right = chooseRightGap(patch, change, { left, middle, oldRight });

  return joinWithin(node, joinWithin(node, left, middle), right);
}

/**
 * The gap before the removed tokens, and the comments among them that belong to
 * no removed child.
 */
function keptTextBefore(
  { copyGap, printer }: NodePatch,
  { removed, start }: TokenChange,
): string {
  let text = '';

  for (const [index, token] of removed.entries()) {
    const gap = copyGap(removed[index - 1]?.end ?? start, token.start);
    const children = token.listSpan?.children ?? [];
    const detached = children
      .map((child) => detachedComments(printer, child))
      .join('');

    if (index === 0 || hasComment(gap)) text += withoutSeparators(gap);
    if (detached) text += detached.trimEnd() + LINE_END;
  }

  return text;
}

/** The first statements of a file go on a new line, below any comments that it has. */
function fillEmptyFile(
  patch: NodePatch,
  change: TokenChange,
  list: ListPart,
  gap: string,
): string {
  const { link, origin, printer } = patch;
  const eol = printer.eolAt(origin.document.source, change.end);
  const isAtLineStart = /(^\uFEFF?|[\r\n])$/.test(change.precedingText + gap);
  const statements = indentHere(patch, change, () =>
    generatePart(printer, list, link),
  );

  return gap + (isAtLineStart ? '' : eol) + statements + eol;
}

/** The first items of a list go after the comments in its brackets. */
function fillEmptyBrackets(
  patch: NodePatch,
  change: TokenChange,
  list: ListPart,
  gap: string,
): string {
  const { link, printer } = patch;
  const items = indentHere(patch, change, () =>
    generateList(printer, list, linkTo(list, link), hasLineBreak(gap)),
  );

  return trimGap(gap) + (/^\s/.test(items) ? '' : ' ') + items;
}

function generateTokens(
  { link, origin, printer }: NodePatch,
  { added, newNext }: TokenChange,
): string {
  let text = '';

  for (const [index, { id, part, space }] of added.entries()) {
    const endsNode = !newNext && index === added.length - 1;
    let next = id;

    if (part) next = generatePart(printer, part, link);
    else if (id === ';' && endsNode) next = printer.style.semicolon;

    if (index > 0 && !text.endsWith('\n')) text += space;
    text = joinWithin(origin.node, text, next);
  }

  return text;
}

/** What goes before the added tokens. */
function chooseLeftGap(
  patch: NodePatch,
  change: TokenChange,
  oldLeft: string,
): string {
  const { origin } = patch;
  const [firstRemoved] = change.removed;
  const [firstAdded] = change.added;
  const startsNode = change.start === origin.start;

  if (hasComment(oldLeft)) return oldLeft;
  if (!firstAdded) return startsNode && isTopLevel(origin.node) ? oldLeft : '';
  if (startsNode && !firstRemoved) return '';

  const isSpacedAlike =
    firstRemoved?.space === firstAdded.space &&
    !padsItself(firstRemoved) &&
    !padsItself(firstAdded);

  return isSpacedAlike
    ? oldLeft
    : indentHere(patch, change, () => firstAdded.space);
}

/** What goes before the next token that stays. */
function chooseRightGap(
  patch: NodePatch,
  change: TokenChange,
  {
    left,
    middle,
    oldRight,
  }: { left: string; middle: string; oldRight: string },
): string {
  const { origin, printer } = patch;
  const { source } = origin.document;
  const { added, oldNext, removed, start } = change;

  if (hasComment(oldRight) || (isTopLevel(origin.node) && !oldNext))
    return oldRight;

  // Tokens removed from the start of the node leave no space behind.
  if (start === origin.start && added.length === 0 && !left) return '';

  const space = spaceBeforeNextToken(patch, change, middle, oldRight);
  const [firstRemoved] = removed;

  if (!middle && hasLineBreak(space) && endsInModifier(change.precedingText))
    return ' ';

  if (
    firstRemoved &&
    space &&
    !hasLineBreak(space) &&
    inheritsLineStart(source, firstRemoved, change)
  )
    return (
      printer.eolAt(source, firstRemoved.start) +
      indentAt(source, firstRemoved.start)
    );

  return space;
}

function spaceBeforeNextToken(
  patch: NodePatch,
  change: TokenChange,
  middle: string,
  oldRight: string,
): string {
  const { added, newNext, oldNext, removed } = change;
  const layoutSpace = () =>
    indentHere(patch, change, () => newNext?.space ?? '');

  if (padsItself(oldNext))
    return padsItself(newNext) ? oldRight : layoutSpace();
  if (padsItself(newNext) && arrangementOf(newNext) !== 'attributes') return '';

  const isSpacedAlike =
    oldNext?.space === newNext?.space &&
    !padsItself(removed.at(-1)) &&
    !padsItself(added.at(-1));

  if (isSpacedAlike) return oldRight;

  return /\n[ \t]*$/.test(middle) ? '' : layoutSpace();
}

/** Whether the removed tokens started a line, which the next token then starts in their place. */
function inheritsLineStart(
  source: string,
  firstRemoved: SourceToken,
  { added, oldNext, removed }: TokenChange,
): boolean {
  if (added.length > 0 || !oldNext || firstRemoved.listSpan) return false;

  const closesEmptiedTag =
    arrangementOf(removed.at(-1)) === 'attributes' && oldNext.id === '/';

  return (
    !padsItself(oldNext) &&
    !closesEmptiedTag &&
    startsLine(source, firstRemoved.start)
  );
}

function indentHere(
  { origin, printer }: NodePatch,
  { removed, start }: TokenChange,
  print: () => string,
): string {
  return printer.indentTo(origin, removed[0]?.start ?? start, print);
}

function arrangementOf(token: Token | undefined): Arrangement | undefined {
  return token?.part?.kind === 'list'
    ? token.part.shape.arrangement
    : undefined;
}

/**
 * Whether a token is a list that, when generated, prints the whitespace between
 * itself and its brackets.
 */
function padsItself(token: Token | undefined): boolean {
  const arrangement = arrangementOf(token);

  return (
    arrangement !== undefined &&
    arrangement !== 'inline' &&
    arrangement !== 'lines'
  );
}

function hasComment(gap: string): boolean {
  return /\/[/*]/.test(gap);
}

/** Drops the optional separators of removed tokens. */
function withoutSeparators(gap: string): string {
  return gap.replace(/(\/\*[^]*?\*\/|\/\/.*)|[,;|&]/g, '$1');
}

/** A gap without the whitespace at its end. A line comment there still ends its line. */
function trimGap(gap: string): string {
  const last = gap.match(/\/\*[^]*?\*\/|\/\/.*/g)?.at(-1);

  return gap.trimEnd() + (last?.startsWith('//') ? LINE_END : '');
}
