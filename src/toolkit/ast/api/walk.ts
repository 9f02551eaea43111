import { childKeys, type Node } from '../tree/node.js';
import { originOf } from '../tree/origin.js';

/** A field's name, or an index in a list. */
export type Key = string | number;

/** What a walk needs of `NodePath`, which is itself built on walks. */
export interface WalkablePath<Path> {
  /** @internal */
  child(key: Key): Path;
  /** @internal */
  peek(): any;
}

/**
 * Visits the nodes below a path in source order. Paths are made only for the
 * nodes that ask for one, which is what makes a search fast.
 *
 * @param visit Returns `false` to skip what lies below the node.
 * @param mayHoldMatch Asked about each untouched node of the root's own file, to skip it whole.
 */
export function walk<Path extends WalkablePath<Path>>(
  root: Path,
  visit: (node: Node, getPath: () => Path) => boolean | void,
  mayHoldMatch?: (node: Node) => boolean,
): void {
  const start = root.peek();
  const document = originOf(start)?.document;

  // The way from the root to the node at hand. Its paths are valid down to `pathDepth`.
  const keys: Key[] = [];
  const paths = [root];
  let depth = 0;
  let pathDepth = 0;
  let isInUntouched = isUntouched(start);

  /** Whether no transform can have changed the node or anything below it. */
  function isUntouched(node: unknown): boolean {
    const origin = originOf(node);

    return (
      origin !== undefined && origin.document === document && !origin.fields
    );
  }

  function getPath(): Path {
    for (; pathDepth < depth; pathDepth++)
      paths[pathDepth + 1] = paths[pathDepth]!.child(keys[pathDepth]!);

    return paths[depth]!;
  }

  function enter(key: Key, value: any): void {
    const wasInUntouched = isInUntouched;
    const isList = Array.isArray(value);

    if (!isList && typeof value.type !== 'string') return;

    if (mayHoldMatch && !isList && (isInUntouched || isUntouched(value))) {
      if (!mayHoldMatch(value)) return;
      isInUntouched = true;
    }

    if (pathDepth > depth) pathDepth = depth;
    keys[depth] = key;
    depth++;
    if (isList || visit(value, getPath) !== false) descend(value);
    depth--;
    isInUntouched = wasInUntouched;
  }

  function descend(value: any): void {
    if (Array.isArray(value)) {
      for (let index = 0; index < value.length; index++) {
        const item = value[index];

        if (typeof item === 'object' && item !== null) enter(index, item);
      }
    } else {
      for (const key of childKeys(value)) {
        const child = value[key];

        if (typeof child === 'object' && child !== null && child.length !== 0)
          enter(key, child);
      }
    }
  }

  if (typeof start === 'object' && start !== null) descend(start);
}
