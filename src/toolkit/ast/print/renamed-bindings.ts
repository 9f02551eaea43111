// In jscodeshift both halves of `import { a }` and `const { a } = b` are one
// node, so renaming the outer half renames the variable too, and transforms go on
// to rename its uses. Here the halves are two nodes, and the uses tell which was meant.
import { isAsParsed } from '../names/capture.js';
import { findReferences, resolve } from '../names/references.js';
import { NodePath } from '../paths/path.js';
import type { Scope } from '../paths/scope.js';
import { walk } from '../paths/walk.js';
import type { Node } from '../syntax/node.js';
import { originOf, rootOf } from '../syntax/origin.js';
import { unprintable } from './layout.js';
import { isCopyOf } from './reuse.js';

export class RenamedBindings {
  readonly #root: Node;
  #shorthands: Map<Node, NodePath> | undefined;

  constructor(root: Node) {
    const origin = originOf(root);

    this.#root = origin ? rootOf(origin).node : root;
  }

  /** Whether the uses of the variable that `local` declares now have the new name. */
  has(local: Node, newName: string): boolean {
    const oldName = local.name as string;
    const path = this.#pathOf(local);

    if (!path || hasMoved(local, path)) return false;

    const scope = resolve(path, oldName);

    // In an assignment, the variable is declared elsewhere.
    if (!scope) return resolve(path, newName) !== null;

    const declarations = scope.getBindings()[oldName] ?? [];

    if (!declarations.includes(path) || scope.declares(newName)) return false;

    const uses = findReferences(scope, oldName).filter(
      (use) => use.peek() !== local,
    );
    const newUses = findCapturedUses(scope, oldName, newName);

    // A name that was there all along is another variable's, which this one would hide.
    if (newUses.length === 0 || newUses.some(isAsParsed)) return false;
    if (uses.length === 0) return true;
    if (resolve(path, newName)) return false;

    const { line } = originOf(local)!.document.positionAt(local.start!);

    throw unprintable(
      `the variable "${oldName}" of line ${line}`,
      `only some of its uses were renamed to "${newName}"`,
    );
  }

  #pathOf(local: Node): NodePath | undefined {
    if (!this.#shorthands) {
      const paths = new Map<Node, NodePath>();

      walk(new NodePath(this.#root), (node, getPath) => {
        const key = originOf(node)?.key;
        const mayBeInnerHalf =
          key === 'left' || key === 'local' || key === 'value';

        if (node.type === 'Identifier' && mayBeInnerHalf)
          paths.set(node, getPath());
      });
      this.#shorthands = paths;
    }

    return this.#shorthands.get(local);
  }
}

/** Whether a half stands in another specifier or property than the one that it was parsed in. */
function hasMoved(local: Node, path: NodePath): boolean {
  const owner = path.parent?.open();
  const home = originOf(local)?.parent;

  return !owner || !home || (owner !== home.node && !isCopyOf(owner, home));
}

/** The uses of `newName` that would refer to the variable, if it had that name. */
function findCapturedUses(
  scope: Scope<NodePath>,
  oldName: string,
  newName: string,
): NodePath[] {
  // The scope belongs to this module's own paths, so no transform sees the trial.
  const tables = [scope.getBindings(), scope.getTypes()].filter(
    (table) => oldName in table && !(newName in table),
  );

  for (const table of tables) table[newName] = table[oldName]!;

  const uses = findReferences(scope, newName);

  for (const table of tables) delete table[newName];

  return uses;
}
