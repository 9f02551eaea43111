import { childKeys, META_KEYS, type Node } from '../tree/node.js';
import { originOf } from '../tree/origin.js';
import { fieldOf } from '../types/definitions.js';
import { NodePath } from './path.js';

/**
 * Visits the nodes below a path in source order. Paths are made only for the
 * nodes that ask for one, which is what makes a search fast.
 *
 * @param visit Returns `false` to skip what lies below the node.
 * @param mayHoldMatch Asked about each untouched node of the root's own file, to skip it whole.
 */
export function walk(
  root: NodePath,
  visit: (node: Node, path: () => NodePath) => boolean | void,
  mayHoldMatch?: (node: Node) => boolean,
): void {
  const keys: (string | number)[] = [];
  const paths = [root];
  let depth = 0;
  let made = 0;

  const document = originOf(NodePath.peek(root))?.document;
  const isPristine = (node: unknown) =>
    originOf(node)?.document === document &&
    document !== undefined &&
    !originOf(node)?.fields;
  let isUntouched = isPristine(NodePath.peek(root));

  function path(): NodePath {
    for (; made < depth; made++)
      paths[made + 1] = NodePath.child(
        paths[made] as NodePath,
        keys[made] as string,
      );

    return paths[depth] as NodePath;
  }

  function enter(key: string | number, value: any): void {
    const wasUntouched = isUntouched;
    const isList = Array.isArray(value);

    if (!isList && typeof value.type !== 'string') return;

    if (mayHoldMatch && !isList) {
      isUntouched ||= isPristine(value);
      if (isUntouched && !mayHoldMatch(value))
        return void (isUntouched = wasUntouched);
    }

    if (made > depth) made = depth;
    keys[depth++] = key;
    if (isList || visit(value, path) !== false) descend(value);
    depth--;
    isUntouched = wasUntouched;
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

  const start = NodePath.peek(root);

  if (typeof start === 'object' && start !== null) descend(start);
}

/**
 * Whether a value has all that a filter asks for. A function in the filter
 * decides for its place.
 *
 * @param expose Called before a transform's function is given part of the tree.
 */
export function matches(value: any, filter: any, expose?: () => void): boolean {
  const isObject = typeof value === 'object' && value !== null;

  if (typeof filter === 'function') {
    if (isObject) expose?.();

    return Boolean(filter(value));
  }

  if (!isObject || typeof filter !== 'object' || filter === null)
    return value === filter;

  for (const key of Object.keys(filter)) {
    if (META_KEYS.has(key)) expose?.();

    const field = fieldOf(value, key);

    // A function is not asked about a field that the node does not have.
    if (
      (field === undefined && !(key in value)) ||
      !matches(field, filter[key], expose)
    )
      return false;
  }

  return true;
}
