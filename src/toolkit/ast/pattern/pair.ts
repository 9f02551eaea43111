// Where a replacement looks like its pattern, the matched node is edited and not
// built anew. That keeps its layout, its comments and what the pattern left out.
import { isNode, type Node } from '../tree/node.js';
import { holeOf, listHoles } from './holes.js';
import { fieldOf, flatten, isSame, isSpace, keysOf, typeOf } from './shape.js';

/** For nodes of a replacement, the node of the pattern that each goes on from. */
export type Twins = ReadonlyMap<Node, Node>;

const cache = new WeakMap<readonly Node[], WeakMap<readonly Node[], Twins>>();

export function pairNodes(
  pattern: readonly Node[],
  replacement: readonly Node[],
): Twins {
  const known = cache.get(pattern) ?? new WeakMap<readonly Node[], Twins>();
  const twins = known.get(replacement) ?? findTwins(pattern, replacement);

  cache.set(pattern, known.set(replacement, twins));

  return twins;
}

const isPairable = (node: unknown): node is Node =>
  isNode(node) && !holeOf(node) && !isSpace(node);

/** The holes below a node, each with the field that it lies in. Its own children count twice. */
function profileOf(node: Node): Set<string> {
  return new Set(
    keysOf(node).flatMap((key) =>
      [fieldOf(node, key)]
        .flat()
        .filter(isNode)
        .flatMap((child) =>
          listHoles([child]).flatMap(({ name }) => [
            `${key} ${name}`,
            ...(holeOf(child) ? [`${key}=${name}`] : []),
          ]),
        ),
    ),
  );
}

function findTwins(
  pattern: readonly Node[],
  replacement: readonly Node[],
): Twins {
  const [old, fresh] = [pattern, replacement].map((roots) =>
    roots.flatMap((root) => flatten(root, holeOf)).filter(isPairable),
  ) as [Node[], Node[]];
  const twins = new Map<Node, Node>();
  const used = new Set<Node>();
  const isFree = (node: Node, other: Node) =>
    !twins.has(node) && !used.has(other) && typeOf(node) === typeOf(other);

  function join(node: Node, other: Node): void {
    twins.set(node, other);
    used.add(other);
  }

  /** Pairs what is left by its place, here and below. */
  function joinInOrder(
    nodes: readonly unknown[],
    others: readonly unknown[],
  ): void {
    for (const node of nodes.filter(isPairable)) {
      const other = others
        .filter(isPairable)
        .find((candidate) => isFree(node, candidate));

      if (other) join(node, other);
      joinChildren(node);
    }
  }

  function joinChildren(node: Node): void {
    const twin = twins.get(node);

    for (const key of keysOf(node))
      joinInOrder(
        [fieldOf(node, key)].flat(),
        twin ? [fieldOf(twin, key)].flat() : [],
      );
  }

  const joinSame = (isWanted: (node: Node) => boolean) => {
    for (const node of fresh.filter(isWanted)) {
      const other = old.find(
        (candidate) => isFree(node, candidate) && isSame(node, candidate),
      );

      if (!other) continue;
      join(node, other);
      joinChildren(node);
    }
  };

  joinSame((node) => flatten(node).length > 1);

  const profiles = new Map(
    [...old, ...fresh].map((node) => [node, profileOf(node)]),
  );
  const scored = fresh.flatMap((node) =>
    old.map((other) => {
      const [own, theirs] = [node, other].map((item) => [
        ...(profiles.get(item) ?? []),
      ]) as [string[], string[]];

      return {
        node,
        other,
        score:
          own.filter((entry) => theirs.includes(entry)).length /
          new Set([...own, ...theirs, '']).size,
      };
    }),
  );

  for (const { node, other, score } of scored.sort((a, b) => b.score - a.score))
    if (score > 0 && isFree(node, other)) join(node, other);

  joinInOrder(replacement, pattern);
  joinSame(() => true);

  return twins;
}
