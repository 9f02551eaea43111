// A rule such as `var` to `let` asks for the uses of each variable in a file. A
// search for each would be quadratic, so each scope is read once. The edits that
// follow keep every name's meaning, and so leave the answers true.
import {
  resolve,
  resolveAt,
  roleOf,
  variableNameOf,
} from '../../../names/references.js';
import type { NodePath } from '../../../paths/path.js';
import type { Scope } from '../../../paths/scope.js';
import { walk } from '../../../paths/walk.js';
import { isGlimmer } from '../../../syntax/kinds.js';

export type UseIndex = {
  /** The places that declare or use the variable that a name means at a path. */
  readonly listMentions: (path: NodePath, name: string) => readonly NodePath[];
  /** The places that use a declared name as a value. */
  readonly listUses: (name: NodePath) => readonly NodePath[];
};

function readScope(scope: Scope<NodePath>): Map<string, NodePath[]> {
  const mentions = new Map<string, NodePath[]>();

  walk(scope.path, (node, getPath) => {
    const name = variableNameOf(node);

    if (!name || !scope.declares(name)) return;

    const path = getPath();
    const isValue = isGlimmer(node) || roleOf(path) === 'value';

    if (!isValue || resolveAt(path, name) !== scope) return;
    if (!mentions.has(name)) mentions.set(name, []);
    mentions.get(name)?.push(path);
  });

  return mentions;
}

export function createUseIndex(): UseIndex {
  const byScope = new Map<Scope<NodePath>, Map<string, NodePath[]>>();
  const declarations = new Set<NodePath>();

  function listMentions(path: NodePath, name: string): readonly NodePath[] {
    const scope = resolve(path, name);

    if (!scope) return [];

    if (!byScope.has(scope)) {
      byScope.set(scope, readScope(scope));
      for (const each of Object.values(scope.getBindings()).flat())
        declarations.add(each);
    }

    return byScope.get(scope)?.get(name) ?? [];
  }

  return {
    listMentions,
    listUses: (name) =>
      listMentions(name, name.peek().name as string).filter(
        (mention) => !declarations.has(mention),
      ),
  };
}
