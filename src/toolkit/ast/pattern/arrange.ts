// The order of a new list's items, and the space between them.
import type { Node } from '../tree/node.js';
import { Unfit } from './fit.js';
import { holeOf } from './holes.js';
import type { Match } from './match.js';
import { isSpace, isText, significant, textOf } from './shape.js';

/** An item of the replacement, and the nodes that it gave. */
export type Piece = readonly [model: Node, nodes: readonly Node[]];

/** The list that the new one takes the place of. */
export type Former = {
  readonly items: readonly Node[];
  readonly match: Match;
  readonly pattern: readonly Node[];
  readonly twin: Node;
};

function nameOfItem(node: Node | null): unknown {
  if (
    !/^(GlimmerAttrNode|GlimmerHashPair|JSXAttribute|ObjectProperty|Property)$/.test(
      node?.type ?? '',
    )
  )
    return undefined;

  const name = node?.['name'] ?? node?.['key'];

  return node?.['computed'] ? undefined : (name.name ?? name.value ?? name);
}

/** A replacement must not add an attribute or a property that a list brings along. */
function refuseDoubles(pieces: readonly Piece[]): void {
  const brought = pieces
    .flatMap(([model, nodes]) => (holeOf(model)?.isList ? nodes : []))
    .map(nameOfItem);

  for (const [model] of pieces) {
    const name = holeOf(model) ? undefined : nameOfItem(model);

    if (typeof name === 'string' && brought.includes(name))
      throw new Unfit(`it has ${name} already`);
  }
}

export function arrange(
  pieces: readonly Piece[],
  owner?: Node,
  former?: Former,
): Node[] {
  const own = pieces.filter(([model]) => !isSpace(model, owner));
  const pattern = significant(former?.pattern, owner);

  refuseDoubles(own);

  if (former?.match.reordered.includes(former.twin))
    return inFormerOrder(
      own.flatMap(([, nodes]) => nodes),
      former.items,
    );

  // With as many items as before, each takes its forerunner's place, and the space between stays.
  if (
    former?.items.some((item) => isSpace(item, owner)) &&
    own.length === pattern.length
  ) {
    const result: Node[] = [];
    let next = 0;

    for (const [index, model] of pattern.entries()) {
      const part = former.match.parts.get(model);

      while (!Array.isArray(part) && isSpace(former.items[next]))
        result.push(former.items[next++] as Node);
      result.push(...(own[index] as Piece)[1]);
      next += Array.isArray(part) ? part.length : 1;
    }

    return [...result, ...former.items.slice(next)];
  }

  // Captured children bring their own line breaks.
  const bringsBreak = (
    piece: Piece | undefined,
    index: number,
    edge: RegExp,
  ) => {
    const node =
      piece && holeOf(piece[0])?.isList ? piece[1].at(index) : undefined;

    return node !== undefined && isText(node) && edge.test(textOf(node));
  };

  return pieces.flatMap(([model, nodes], index) =>
    isSpace(model, owner) &&
    (bringsBreak(pieces[index - 1], -1, /\n[ \t]*$/) ||
      bringsBreak(pieces[index + 1], 0, /^[ \t]*\r?\n/))
      ? []
      : nodes,
  );
}

/** Items that stay keep their order. A new one takes the place of one that went, or else comes last. */
function inFormerOrder(nodes: readonly Node[], items: readonly Node[]): Node[] {
  const fresh = nodes.filter((node) => !items.includes(node));
  const kept = items.flatMap((item) =>
    nodes.includes(item) ? item : fresh.splice(0, 1),
  );

  return [...kept, ...fresh];
}
