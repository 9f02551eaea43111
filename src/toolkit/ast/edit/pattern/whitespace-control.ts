// A `~` in a mustache strips the whitespace beside it. Where a rewrite drops one,
// or gives it another neighbour, that whitespace would come back on the page.
import { isDirective } from '../../print/template/comment-subjects.js';
import { isGlimmer, isMustacheComment, isText } from '../../syntax/kinds.js';
import { type Node, statementsOf } from '../../syntax/node.js';
import type { Alignment } from './align.js';
import { flatten } from './fields.js';
import type { LocatedMatch } from './find-matches.js';
import { holeOf } from './holes.js';
import type { Match } from './match.js';
import { isMarkupChild } from './position.js';
import { isWhitespace, textOf, withoutWhitespace } from './text.js';
import { UnsafeRewrite } from './unsafe-rewrite.js';

const STRIP_KEYS = [
  'closeStrip',
  'inverseStrip',
  'openStrip',
  'strip',
] as const;

function hasTilde(node: Node): boolean {
  return STRIP_KEYS.some((key) => node[key]?.open || node[key]?.close);
}

/** The first node if it strips what is before it, and the last if it strips what is after it. */
function findOuterTildes(nodes: readonly Node[]): (Node | undefined)[] {
  const content = withoutWhitespace(nodes);
  const first = content[0];
  const last = content.at(-1);

  return [
    (first?.strip ?? first?.openStrip)?.open ? first : undefined,
    (last?.strip ?? last?.closeStrip)?.close ? last : undefined,
  ];
}

function dropsTilde(match: Match, alignment: Alignment): boolean {
  const kept = new Map([...alignment].map(([node, old]) => [old, node]));

  return [...match.codeByPatternNode].some(([patternNode, code]) => {
    if (holeOf(patternNode) || !hasTilde(code as Node)) return false;

    const node = kept.get(patternNode);

    return !node || Boolean(patternNode.inverse && !node.inverse);
  });
}

/** A rule that has a `~` of its own says what becomes of them. */
export function checkWhitespaceControl(
  match: Match,
  result: readonly Node[],
  alignment: Alignment,
  rule: readonly Node[],
): void {
  if (!isGlimmer(match.nodes[0] as Node)) return;
  if (rule.flatMap((node) => flatten(node)).some(hasTilde)) return;

  const before = findOuterTildes(match.nodes);
  const after = findOuterTildes(result);

  if (
    before.some((node, index) => node !== after[index]) ||
    dropsTilde(match, alignment)
  )
    throw lostTilde();
}

/** Code that is inserted beside a `~` would part it from the whitespace that it strips. */
export function checkInsertionBeside(
  { nodes }: Match,
  side: 'after' | 'before',
): void {
  if (findOuterTildes(nodes)[side === 'before' ? 0 : 1]) throw lostTilde();
}

/** Whether the tags that open and close a branch of a block strip the whitespace inside it. */
function findInnerTildes(branch: Node, block: Node): [boolean, boolean] {
  if (branch.type !== 'GlimmerBlock') return [false, false];
  if (branch !== block.program)
    return [!!block.inverseStrip?.close, !!block.closeStrip?.open];

  const elseTag = block.inverse?.chained
    ? statementsOf(block.inverse)[0]?.openStrip
    : block.inverseStrip;
  const closer = block.inverse ? elseTag : block.closeStrip;

  return [!!block.openStrip?.close, !!closer?.open];
}

/** A `~` that stripped the whitespace up to a removed node would go on to strip that beyond it. */
export function checkRemoval({ match, path }: LocatedMatch): void {
  if (!isGlimmer(path.open()) || !isMarkupChild(path)) return;

  const siblings = path.parentPath.value as Node[];
  const index = path.name as number;
  // A directive goes with its subject.
  const before = siblings
    .slice(0, index)
    .filter((node) => !isMustacheComment(node) || !isDirective(node));
  const after = siblings.slice(index + match.nodes.length);
  const [atStart, atEnd] = findInnerTildes(
    path.parent.open(),
    path.parent.parent?.open(),
  );
  const isStrippedBefore = before.every((node) => isWhitespace(node))
    ? atStart
    : findOuterTildes(before)[1] !== undefined;
  const isStrippedAfter = after.every((node) => isWhitespace(node))
    ? atEnd
    : findOuterTildes(after)[0] !== undefined;

  if (isStrippedBefore === isStrippedAfter) return;
  if (
    isStrippedBefore ? hasText(after[0], /^\s/) : hasText(before.at(-1), /\s$/)
  )
    throw lostTilde();
}

function hasText(node: Node | undefined, pattern: RegExp): boolean {
  return node !== undefined && isText(node) && pattern.test(textOf(node));
}

function lostTilde(): UnsafeRewrite {
  return new UnsafeRewrite('its ~ would no longer strip the same whitespace');
}
