// The nodes of a match, or of its replacement, read as if they were a file. A
// name that they do not declare is the same one before and after the edit.
import { readOwnership, type Ownership } from '../../../names/owners.js';
import { resolveAt, roleOf } from '../../../names/references.js';
import { NodePath } from '../../../paths/path.js';
import type { Scope } from '../../../paths/scope.js';
import { walk } from '../../../paths/walk.js';
import { isIdentifier } from '../../../syntax/kinds.js';
import type { Node } from '../../../syntax/node.js';

/** A variable or a type, with the places that declare it. */
export type Binding = {
  readonly declarations: readonly NodePath[];
  readonly mentions: NodePath[];
  readonly name: string;
  /** Whether the code around the region sees it too. */
  readonly isOuter: boolean;
};

/** A place that declares or uses a name. */
export type Mention = {
  /** Absent where the region does not declare the name. */
  readonly binding: Binding | undefined;
  readonly name: string;
  readonly path: NodePath;
};

export type Region = {
  readonly bindings: readonly Binding[];
  readonly mentions: readonly Mention[];
  readonly nodes: readonly Node[];
  /** Code such as `this` and `return`, by its path. */
  readonly owned: ReadonlyMap<NodePath, Ownership>;
};

function declarationsOf(
  scope: Scope<NodePath>,
  path: NodePath,
  name: string,
): NodePath[] {
  const [values, types] = [scope.getBindings()[name], scope.getTypes()[name]];

  return (roleOf(path) === 'type' ? (types ?? values) : (values ?? types))!;
}

export function readRegion(nodes: readonly Node[]): Region {
  const bindings = new Map<NodePath | undefined, Binding>();
  const mentions: Mention[] = [];
  const owned = new Map<NodePath, Ownership>();

  function findBinding(path: NodePath, name: string): Binding | undefined {
    const scope = resolveAt(path, name);

    if (!scope) return undefined;

    const declarations = declarationsOf(scope, path, name);
    const binding = bindings.get(declarations[0]) ?? {
      declarations,
      isOuter: scope.isGlobal,
      mentions: [],
      name,
    };

    bindings.set(declarations[0], binding);
    binding.mentions.push(path);

    return binding;
  }

  walk<NodePath>(
    new NodePath({ type: 'Program', body: nodes }),
    (node, getPath) => {
      const path = getPath();
      const ownership = readOwnership(path);

      if (ownership) owned.set(path, ownership);
      else if (isIdentifier(node) && roleOf(path))
        mentions.push({
          binding: findBinding(path, node.name),
          name: node.name,
          path,
        });
    },
  );

  return { bindings: [...bindings.values()], mentions, nodes, owned };
}
