// A replacement that unwraps or adds a block moves the declarations that it has captured.
import { listDeclaredNames } from '../../names/module-uses.js';
import type { NodePath } from '../../paths/path.js';
import { walk } from '../../paths/walk.js';
import { isFunction, isStatement } from '../../syntax/kinds.js';
import type { Node } from '../../syntax/node.js';
import type { LocatedMatch } from './find-matches.js';
import { parseHole } from './holes.js';
import { capturedBy, findReach, findReached, isWithin } from './reach.js';
import { listOccurrences } from './snippet-names.js';
import { UnsafeRewrite } from './unsafe-rewrite.js';

function listLexicalNames(statement: Node): string[] {
  if (!isStatement(statement) || statement.kind === 'var') return [];

  return (statement.declarations ?? [statement]).flatMap(({ id }: Node) =>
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

/** A hole among the replacement's statements, and the code that ends up in the same block. */
type Destination = {
  readonly isTop: boolean;
  readonly neighbours: readonly Node[];
};

/** Whether a captured declaration would hide or clash with other code, or no longer reach its own uses. */
function changesReach(
  found: LocatedMatch,
  statement: Node,
  name: string,
  { isTop, neighbours }: Destination,
): boolean {
  const { nodes } = found.match;

  if (nodes.includes(statement))
    return (
      !isTop &&
      findReached(findReach(found), name).some(
        (mention) => !isWithin(mention, neighbours),
      )
    );

  const block = findPathOf(statement, found).parent;
  const home = isFunction(block.parent?.peek()) ? block.parent : block;

  return findReached(isTop ? findReach(found) : found.path.parent, name).some(
    (mention) =>
      !isWithin(mention, [home.peek()]) &&
      (isWithin(mention, neighbours) || (isTop && !isWithin(mention, nodes))),
  );
}

/** Throws where captured statements move to another block, and their declarations would reach other code than before. */
export function checkMovedDeclarations(
  found: LocatedMatch,
  replacement: readonly Node[],
): void {
  const { match, pattern } = found;
  const occurrences = listOccurrences(replacement);
  const isNewName = (name: string) =>
    occurrences.some((each) => each.name === name) &&
    !listOccurrences(pattern).some((each) => each.name === name);

  for (const { isHole, name: hole, path } of occurrences) {
    const { parent } = path;

    if (!isHole || parent.peek().type !== 'ExpressionStatement') continue;

    const statements = [
      match.captures.get(parseHole(hole)?.name ?? '') ?? [],
    ].flat();
    const isTop = replacement.includes(parent.peek());
    const neighbours = capturedBy(
      found,
      isTop ? replacement : [parent.parent.peek()],
    );

    for (const statement of statements) {
      const wasTop = match.nodes.includes(statement);

      // Most often a block's content goes into another block, and stays by itself.
      const mayChange =
        isTop !== wasTop || (!wasTop && neighbours.length > statements.length);

      for (const name of listLexicalNames(statement)) {
        if (
          (!wasTop && isNewName(name)) ||
          (mayChange &&
            changesReach(found, statement, name, { isTop, neighbours }))
        )
          throw new UnsafeRewrite(
            `its declaration of ${name} would reach other code than it does now`,
          );
      }
    }
  }
}
