// Aligns a replacement's nodes with the pattern's: in `foo($A)` to `bar($A)`, the
// two calls are aligned. The code that an aligned node matched is edited in place,
// which keeps its layout, its comments and the fields that the pattern left out.
import { isNode, type Node } from '../../syntax/node.js';
import { isSame } from './equality.js';
import { fieldOf, flatten, keysOf } from './fields.js';
import { holeOf, listHoles } from './holes.js';
import { isWhitespace } from './text.js';

/** From nodes of the replacement to nodes of the pattern, one to one. */
export type Alignment = ReadonlyMap<Node, Node>;

type Draft = {
  readonly alignment: Map<Node, Node>;
  readonly takenPatternNodes: Set<Node>;
};

const cache = new WeakMap<
  readonly Node[],
  WeakMap<readonly Node[], Alignment>
>();

export function align(
  pattern: readonly Node[],
  replacement: readonly Node[],
): Alignment {
  const byReplacement =
    cache.get(pattern) ?? new WeakMap<readonly Node[], Alignment>();
  const alignment =
    byReplacement.get(replacement) ?? computeAlignment(pattern, replacement);

  byReplacement.set(replacement, alignment);
  cache.set(pattern, byReplacement);

  return alignment;
}

/** Four greedy passes, from the surest evidence to the weakest. */
function computeAlignment(
  pattern: readonly Node[],
  replacement: readonly Node[],
): Alignment {
  const draft: Draft = { alignment: new Map(), takenPatternNodes: new Set() };
  const patternNodes = listAlignable(pattern);
  const nodes = listAlignable(replacement);
  const innerNodes = nodes.filter((node) => flatten(node).length > 1);

  alignEqual(draft, innerNodes, patternNodes);
  alignBySharedHoles(draft, nodes, patternNodes);
  alignByPosition(draft, replacement, pattern);
  alignEqual(draft, nodes, patternNodes);

  // Of several statements, the first takes the match's place, with the comments and the blank line above it.
  for (const node of pattern.length === 1 ? replacement.slice(1) : []) {
    if (node.type === 'ExpressionStatement' && !isSame(node, pattern[0]))
      draft.alignment.delete(node);
  }

  return draft.alignment;
}

function isAlignable(node: unknown): node is Node {
  return isNode(node) && !holeOf(node) && !isWhitespace(node);
}

function listAlignable(roots: readonly Node[]): Node[] {
  return roots.flatMap((root) => flatten(root, holeOf)).filter(isAlignable);
}

function canLink(draft: Draft, node: Node, patternNode: Node): boolean {
  return (
    !draft.alignment.has(node) &&
    !draft.takenPatternNodes.has(patternNode) &&
    alignedTypeOf(node) === alignedTypeOf(patternNode)
  );
}

/** A modifier matches like a mustache, and a tag's name like a variable, but neither can take the other's place. */
function alignedTypeOf({ type }: Node): string {
  return type.replace(/^Optional/, '');
}

function link(draft: Draft, node: Node, patternNode: Node): void {
  draft.alignment.set(node, patternNode);
  draft.takenPatternNodes.add(patternNode);
}

function alignEqual(
  draft: Draft,
  nodes: readonly Node[],
  patternNodes: readonly Node[],
): void {
  for (const node of nodes) {
    const equal = patternNodes.find(
      (other) => canLink(draft, node, other) && isSame(node, other),
    );

    if (!equal) continue;
    link(draft, node, equal);
    alignChildren(draft, node);
  }
}

/** Gives each node the first free one of its type in the same list, and goes on below. */
function alignByPosition(
  draft: Draft,
  nodes: readonly unknown[],
  patternNodes: readonly unknown[],
): void {
  const candidates = patternNodes.filter(isAlignable);

  for (const node of nodes.filter(isAlignable)) {
    const free = candidates.find((other) => canLink(draft, node, other));

    if (free) link(draft, node, free);
    alignChildren(draft, node);
  }
}

function alignChildren(draft: Draft, node: Node): void {
  const patternNode = draft.alignment.get(node);

  for (const key of keysOf(node))
    alignByPosition(
      draft,
      [fieldOf(node, key)].flat(),
      patternNode ? [fieldOf(patternNode, key)].flat() : [],
    );
}

/** Links the nodes that have the same holes below the same fields, the most similar first. */
function alignBySharedHoles(
  draft: Draft,
  nodes: readonly Node[],
  patternNodes: readonly Node[],
): void {
  const patternFeatures = patternNodes.map(
    (patternNode) => [patternNode, listFeatures(patternNode)] as const,
  );
  const candidates = nodes.flatMap((node) => {
    const features = listFeatures(node);

    return patternFeatures.map(([patternNode, others]) => ({
      node,
      patternNode,
      score: similarity(features, others),
    }));
  });

  candidates.sort((a, b) => b.score - a.score);

  for (const { node, patternNode, score } of candidates) {
    if (score > 0 && canLink(draft, node, patternNode))
      link(draft, node, patternNode);
  }
}

/** One entry for each hole below a node, with the field that leads to it. A direct child gets a second entry. */
function listFeatures(node: Node): Set<string> {
  const features = new Set<string>();

  for (const key of keysOf(node)) {
    for (const child of [fieldOf(node, key)].flat().filter(isNode)) {
      for (const { name } of listHoles([child])) {
        features.add(`${key} holds ${name}`);
        if (holeOf(child)) features.add(`${key} is ${name}`);
      }
    }
  }

  return features;
}

/** The Jaccard index, with 1 added to the divisor so that a larger overlap wins a tie. */
function similarity(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  const shared = [...a].filter((feature) => b.has(feature)).length;

  return shared / (a.size + b.size - shared + 1);
}
