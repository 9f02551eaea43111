// A match beside what would take its place, and which of its nodes are in both.
import { NodePath } from '../../../paths/path.js';
import { walk } from '../../../paths/walk.js';
import type { Node } from '../../../syntax/node.js';
import type { LocatedMatch } from '../find-matches.js';
import type { Instance } from '../instantiate.js';
import {
  type Binding,
  type Mention,
  readRegion,
  type Region,
} from './region.js';

export type Comparison = {
  readonly after: Region;
  readonly before: Region;
  readonly found: LocatedMatch;
  /** The rule's replacement, with its holes. */
  readonly replacement: readonly Node[];
  /** What a captured name was in the match. */
  readonly findOld: (path: NodePath) => Mention | undefined;
  /** Whether a hole captured the node, or one around it. */
  readonly isCarried: (path: NodePath) => boolean;
  /** The variables of the match that one of the result stands for. */
  readonly listSources: (binding: Binding) => Binding[];
};

function listCapturedNodes({ match }: LocatedMatch): Set<Node> {
  const nodes = new Set<Node>();

  walk<NodePath>(new NodePath([...match.captures.values()]), (node) => {
    nodes.add(node);
  });

  return nodes;
}

export function compare(
  found: LocatedMatch,
  replacement: readonly Node[],
  instance: Instance,
): Comparison {
  const captured = listCapturedNodes(found);
  const before = readRegion(found.match.nodes);
  const after = readRegion(instance.preview(captured));
  const oldByNode = new Map<Node, Mention>();

  for (const mention of before.mentions) {
    const node = mention.path.peek();

    if (!captured.has(node)) continue;
    oldByNode.set(node, mention);
    oldByNode.set(instance.conversions.get(node) ?? node, mention);
  }

  const findOld = (path: NodePath) => oldByNode.get(path.peek());
  const listCarriedSources = ({ declarations }: Binding) =>
    declarations.flatMap((name) => findOld(name)?.binding ?? []);
  const carried = new Set(after.bindings.flatMap(listCarriedSources));

  // A declaration that the rule spells, or that was converted, is known by its name.
  function listSources(binding: Binding): Binding[] {
    const sources = listCarriedSources(binding);

    if (sources.length > 0) return sources;

    const namesakes = before.bindings.filter(
      (old) => old.name === binding.name && !carried.has(old),
    );
    const used = namesakes.filter((old) =>
      binding.mentions.some((path) => findOld(path)?.binding === old),
    );

    return used.length > 0 ? used : namesakes.slice(0, 1);
  }

  const sources = new Map(
    after.bindings.map((binding) => [binding, listSources(binding)]),
  );

  return {
    after,
    before,
    findOld,
    found,
    isCarried: (path) => captured.has(path.peek()),
    listSources: (binding) => sources.get(binding) ?? [],
    replacement,
  };
}
