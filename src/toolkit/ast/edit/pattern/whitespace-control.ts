// A `~` in a mustache strips the whitespace beside it. Where a rewrite drops one,
// or gives it another neighbour, that whitespace would come back on the page.
import { isGlimmer } from '../../syntax/kinds.js';
import type { Node } from '../../syntax/node.js';
import type { Alignment } from './align.js';
import { flatten } from './fields.js';
import { holeOf } from './holes.js';
import type { Match } from './match.js';
import { withoutWhitespace } from './text.js';
import { UnsafeRewrite } from './unsafe-rewrite.js';

const STRIP_KEYS = ['closeStrip', 'inverseStrip', 'openStrip', 'strip'];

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

function lostTilde(): UnsafeRewrite {
  return new UnsafeRewrite('its ~ would no longer strip the same whitespace');
}
