// `o.m()` gives its function `o` for `this`, and `eval(…)` sees the variables around
// it. Both depend on where the code stands, so carried code must keep its place.
import { skipWrappers } from '../../../names/module-uses.js';
import { NodePath } from '../../../paths/path.js';
import { walk } from '../../../paths/walk.js';
import {
  isCall,
  isMemberExpression,
  isTransparent,
} from '../../../syntax/kinds.js';
import type { Node } from '../../../syntax/node.js';
import type { LocatedMatch } from '../find-matches.js';
import { holeOf } from '../holes.js';
import type { Instance } from '../instantiate.js';
import { UnsafeRewrite } from '../unsafe-rewrite.js';

/** `explicit` is the `f` of `f.call(o)`, where the rule itself says what `this` is. */
type Place = 'callee' | 'explicit' | 'value';

function unwrap(node: Node): Node {
  return isTransparent(node) ? unwrap(node.expression as Node) : node;
}

function dependsOnPlace(given: Node): boolean {
  const node = unwrap(given);

  return isMemberExpression(node) || node.name === 'eval';
}

/** @param outer The place of the whole, for a path at the top of a replacement. */
function placeOf(path: NodePath, outer: Place = 'value'): Place {
  const own = path.parent ? skipWrappers(path) : path;
  const parent = own.parent?.peek();

  if (!parent) return outer;
  if ((isCall(parent) && own.name === 'callee') || own.name === 'tag')
    return 'callee';

  return own.name === 'object' &&
    ['apply', 'bind', 'call'].includes(parent.property?.name as string)
    ? 'explicit'
    : 'value';
}

function listPlaces(
  nodes: readonly Node[],
  wanted: ReadonlySet<Node>,
  outer: Place,
): Map<Node, Place[]> {
  const places = new Map<Node, Place[]>();

  walk<NodePath>(new NodePath(nodes), (node, getPath) => {
    if (wanted.has(node))
      places.set(node, [
        ...(places.get(node) ?? []),
        placeOf(getPath(), outer),
      ]);
  });

  return places;
}

function describe(node: Node): UnsafeRewrite {
  return new UnsafeRewrite(
    unwrap(node).name === 'eval'
      ? 'its "eval" would see other variables'
      : 'a method would be called with another "this"',
  );
}

export function checkCalls(
  { match, path, pattern }: LocatedMatch,
  replacement: readonly Node[],
  instance: Instance,
): void {
  const outer = match.nodes.length === 1 ? placeOf(path) : 'value';
  const captures = new Set([...match.captures.values()].flat() as Node[]);

  // Where neither side calls a hole or is called, no place changes.
  const mayChange =
    outer === 'callee' ||
    ([...captures].some(dependsOnPlace) &&
      [...pattern, ...replacement].some(callsHole));

  if (!mayChange) return;

  const result = instance.preview(captures);
  const wanted = new Set([...captures].filter(dependsOnPlace));
  const before = listPlaces(match.nodes, wanted, outer);

  for (const [node, places] of listPlaces(result, wanted, outer)) {
    const all = [...places, ...(before.get(node) ?? [])];

    if (
      !all.includes('explicit') &&
      places.includes('callee') !== (before.get(node) ?? []).includes('callee')
    )
      throw describe(node);
  }

  // The whole match is called: its object, if that is carried code, must stay its object.
  const [was, is] = [match.nodes[0], result[0]].map((node) => {
    const object =
      node && isMemberExpression(unwrap(node)) && unwrap(node).object;

    return object && captures.has(object) ? object : undefined;
  });
  const keepsObject = was && result[0] && isMemberExpression(unwrap(result[0]));
  const isBound =
    isCall(result[0]) && result[0].callee.property?.name === 'bind';

  const isDropped = was && listPlaces(result, new Set([was]), outer).size === 0;

  if (
    outer === 'callee' &&
    was !== is &&
    !keepsObject &&
    !isBound &&
    !isDropped
  )
    throw describe(match.nodes[0]!);
}

function callsHole(node: Node): boolean {
  let isFound = false;

  walk<NodePath>(new NodePath([node]), (own) => {
    const callee = own.callee ?? own.tag;

    isFound ||=
      typeof callee === 'object' &&
      Boolean(callee && holeOf(unwrap(callee as Node)));
  });

  return isFound;
}
