// A replacement that unwraps or adds a block moves the declarations that it has captured.
import type { NodePath } from '../api/path.js';
import { walk } from '../api/walk.js';
import { listDeclaredNames } from '../bindings/module-uses.js';
import { isFunction, isStatement, type Node } from '../tree/node.js';
import { type LocatedMatch } from './find-matches.js';
import { parseHole } from './holes.js';
import { capturedBy, findReach, findReached, isWithin } from './reach.js';
import { listOccurrences } from './snippet-names.js';
import { UnsafeRewrite } from './unsafe-rewrite.js';

function listLexicalNames(statement: Node): string[] {
  if (!isStatement(statement) || statement['kind'] === 'var') return [];

  return (statement['declarations'] ?? [statement]).flatMap(({ id }: Node) =>
    listDeclaredNames(id),
  );
}

function findPathOf(node: Node, found: LocatedMatch): NodePath {
  let result = found.path;

  walk(found.path.parent, (each, getPath) => {
    if (each === node) result = getPath();
  });

  return result;
}

/** Throws where captured statements move to another block, and their declarations would reach other code than before. */
export function checkMovedDeclarations(
  found: LocatedMatch,
  replacement: readonly Node[],
): void {
  const { match } = found;

  for (const { isHole, name: hole, path } of listOccurrences(replacement)) {
    const statement = path.parent;

    if (!isHole || statement.peek().type !== 'ExpressionStatement') continue;

    const captured = [
      match.captures.get(parseHole(hole)?.name ?? '') ?? [],
    ].flat();
    const isTop = replacement.includes(statement.peek());

    for (const node of captured) {
      for (const name of listLexicalNames(node)) {
        const wasTop = match.nodes.includes(node);
        const others = capturedBy(
          found,
          isTop ? replacement : [statement.parent.peek()],
        );
        const block = findPathOf(node, found).parent;
        const home = isFunction(block.parent?.peek()) ? block.parent : block;
        const isAffected = (mention: NodePath) =>
          wasTop
            ? !isTop && !isWithin(mention, others)
            : !isWithin(mention, [home.peek()]) &&
              (isWithin(mention, others) ||
                (isTop && !isWithin(mention, match.nodes)));
        const isNamedByRule =
          !wasTop &&
          listOccurrences(replacement).some((each) => each.name === name) &&
          !listOccurrences(found.pattern).some((each) => each.name === name);
        const reach = wasTop || isTop ? findReach(found) : found.path.parent;

        if (isNamedByRule || findReached(reach, name).some(isAffected))
          throw new UnsafeRewrite(
            `its declaration of ${name} would reach other code than it does now`,
          );
      }
    }
  }
}
