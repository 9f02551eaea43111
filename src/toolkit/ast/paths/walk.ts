import { childKeys, type Node } from '../syntax/node.js';
import { originOf } from '../syntax/origin.js';

/** A field's name, or an index in a list. */
export type Key = string | number;

/** What a walk needs of `NodePath`, which is itself built on walks. */
export interface WalkablePath<Path> {
  /** @internal */
  child(key: Key): Path;
  /** @internal */
  peek(): Node;
  /** @internal */
  peekValue(): unknown;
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
  const start = root.peekValue() as Node | unknown[] | null | undefined;
  const document = originOf(start)?.document;

  // The way from the root to the node at hand. Its paths are valid down to `pathDepth`.
  const keys: Key[] = [];
  const paths = [root];
  let depth = 0;
  let pathDepth = 0;

  /** Whether no transform can have changed the node or anything below it. */
  function isUntouched(node: unknown): boolean {
    const origin = originOf(node);

    return (
      origin !== undefined && origin.document === document && !origin.children
    );
  }

  function getPath(): Path {
    for (; pathDepth < depth; pathDepth++)
      paths[pathDepth + 1] = paths[pathDepth]!.child(keys[pathDepth]!);

    return paths[depth]!;
  }

  function push(key: Key): void {
    if (pathDepth > depth) pathDepth = depth;
    keys[depth++] = key;
  }

  function enter(
    key: Key,
    value: Node | unknown[],
    isInUntouched: boolean,
  ): void {
    if (Array.isArray(value)) {
      if (value.length === 0) return;
      push(key);
      enterItems(value, isInUntouched);
    } else {
      if (typeof value.type !== 'string') return;

      const isFiltered =
        mayHoldMatch !== undefined && (isInUntouched || isUntouched(value));

      if (isFiltered && !mayHoldMatch(value)) return;
      push(key);
      if (visit(value, getPath) !== false) enterFields(value, isFiltered);
    }

    depth--;
  }

  function enterItems(list: unknown[], isInUntouched: boolean): void {
    for (let index = 0; index < list.length; index++) {
      const item = list[index];

      if (typeof item === 'object' && item !== null)
        enter(index, item as Node, isInUntouched);
    }
  }

  function enterFields(node: Node, isInUntouched: boolean): void {
    const fields = childKeys(node);

    for (let index = 0; index < fields.length; index++) {
      const key = fields[index]!;
      const child = node[key];

      if (typeof child === 'object' && child !== null)
        enter(key, child as Node, isInUntouched);
    }
  }

  if (typeof start !== 'object' || start === null) return;
  if (Array.isArray(start)) return enterItems(start, false);

  const isFiltered = mayHoldMatch !== undefined && isUntouched(start);

  // A file that is passed over here never has its tree built.
  if (!isFiltered || mayHoldMatch(start)) enterFields(start, isFiltered);
}
