// `o.m()` gives its function `o` for `this`, and `eval(…)` sees the variables around
// it. Both depend on where the code stands, so carried code must be called as it was.
import { skipWrappers } from '../../../names/module-uses.js';
import { NodePath } from '../../../paths/path.js';
import { walk } from '../../../paths/walk.js';
import {
  isCall,
  isMemberExpression,
  isTransparent,
} from '../../../syntax/kinds.js';
import type { Node } from '../../../syntax/node.js';
import { isSame } from '../equality.js';
import { flatten } from '../fields.js';
import type { LocatedMatch } from '../find-matches.js';
import { holeOf } from '../holes.js';
import type { Instance } from '../instantiate.js';
import { UnsafeRewrite } from '../unsafe-rewrite.js';

function unwrap(node: Node): Node {
  return isTransparent(node) ? unwrap(node.expression) : node;
}

function dependsOnPlace(node: Node): boolean {
  return isMemberExpression(unwrap(node)) || unwrap(node).name === 'eval';
}

function callsHole(code: Node): boolean {
  return flatten(code).some(
    (node) => isCall(node) && holeOf(unwrap(node.callee)) !== undefined,
  );
}

/**
 * Whether the code at a path is called on its own object, as in `o.m()` and `o.m.call(o)`.
 *
 * @param isTopCalled The answer for a path at the top of a match or a replacement.
 */
function isCalled(path: NodePath, isTopCalled = false): boolean {
  const own = path.parent ? skipWrappers(path) : path;
  const parent = own.parent?.peek();

  if (!parent) return isTopCalled;
  if ((isCall(parent) && own.name === 'callee') || own.name === 'tag')
    return true;

  const call = own.parent.parent?.peek();

  return (
    own.name === 'object' &&
    ['apply', 'bind', 'call'].includes(parent.property?.name as string) &&
    isCall(call) &&
    isSame(call.arguments[0], unwrap(path.peek()).object)
  );
}

/** The paths of some code within other code. A hole that is repeated has only one of them. */
function findCopies(nodes: readonly Node[], code: Node): NodePath[] {
  const found: NodePath[] = [];

  walk<NodePath>(new NodePath(nodes), (node, getPath) => {
    if (node.type === code.type && isSame(node, code)) found.push(getPath());
  });

  return found;
}

/** Where the whole match is called, it must keep its object, and gain none from carried code. */
function changesReceiver(
  old: Node,
  result: Node,
  captures: ReadonlySet<Node>,
): boolean {
  const [was, is] = [old, result]
    .map(unwrap)
    .map((node) => (isMemberExpression(node) ? node.object : undefined));

  if (!was) return is !== undefined && captures.has(is);

  // A rule that drops the object, or binds it, means that.
  return (
    !is &&
    findCopies([result], was).length > 0 &&
    !(isCall(result) && result.callee.property?.name === 'bind')
  );
}

export function checkCalls(
  { match, path, pattern }: LocatedMatch,
  replacement: readonly Node[],
  instance: Instance,
): void {
  const isTopCalled =
    match.nodes.length === 1 &&
    !isMemberExpression(path.parent?.peek()) &&
    isCalled(path);
  const captures = new Set([...match.captures.values()].flat());
  const carried = [...captures].filter(dependsOnPlace);

  if (
    !isTopCalled &&
    !(carried.length > 0 && [...pattern, ...replacement].some(callsHole))
  )
    return;

  const result = instance.preview(captures);
  const changed = carried.find((code) => {
    const [was, is] = [match.nodes, result].map((nodes) =>
      findCopies(nodes, code).map((own) => isCalled(own, isTopCalled)),
    );

    return is!.length > 0 && was!.includes(true) !== is!.includes(true);
  });

  if (changed && unwrap(changed).name === 'eval')
    throw new UnsafeRewrite('its "eval" would see other variables');
  if (
    changed ||
    (isTopCalled &&
      result[0] &&
      changesReceiver(match.nodes[0]!, result[0], captures))
  )
    throw new UnsafeRewrite('a method would be called with another "this"');
}
