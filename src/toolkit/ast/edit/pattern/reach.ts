// Which code a declaration would reach, if it stood in the place of a match.
import { isAsParsed } from '../../names/capture.js';
import {
  findMentions,
  refreshScopes,
  resolveAt,
} from '../../names/references.js';
import type { NodePath } from '../../paths/path.js';
import { isVarScope } from '../../paths/scope.js';
import { isFunction } from '../../syntax/kinds.js';
import type { Node } from '../../syntax/node.js';
import type { LocatedMatch } from './find-matches.js';
import { listHoles } from './holes.js';
import { anchorOf, isInList } from './position.js';

export function isWithin(
  path: NodePath | null,
  nodes: readonly unknown[],
): boolean {
  return (
    path !== null &&
    (nodes.includes(path.peek()) || isWithin(path.parent, nodes))
  );
}

export function capturedBy(
  { match }: LocatedMatch,
  nodes: readonly Node[],
): Node[] {
  return listHoles(nodes).flatMap(
    ({ name = '' }) => match.captures.get(name) ?? [],
  );
}

/** The node whose code a declaration in the match's place would reach. */
export function findReach(found: LocatedMatch, isVar = false): NodePath {
  const anchor = anchorOf(found);
  let reach = anchor.parent;

  if (isVar) {
    while (reach.parent && !isVarScope(reach.peek())) reach = reach.parent;

    return reach;
  }

  // A lone branch gets a block of its own.
  if (!isInList(anchor)) return anchor;

  const owner = reach.parent?.peek();
  const sharesScope =
    isFunction(owner) ||
    owner?.type === 'CatchClause' ||
    owner?.type === 'SwitchStatement';

  return sharesScope ? reach.parent : reach;
}

/** The mentions below `reach` that a declaration there would take over, or clash with. */
export function findReached(reach: NodePath, name: string): NodePath[] {
  refreshScopes(reach);

  return findMentions(reach, name).filter((mention) => {
    const scope = resolveAt(mention, name);

    if (!scope) return isAsParsed(mention);

    return scope.path === reach || !isWithin(scope.path, [reach.peek()]);
  });
}
