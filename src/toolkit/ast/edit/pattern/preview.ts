import { childKeys, isList, isNode, type Node } from '../../syntax/node.js';
import { setField } from './fields.js';

/**
 * Copies of nodes, with edits that are not made yet.
 *
 * @param isKept Tells the nodes that no edit concerns. They are not copied.
 */
export function previewNodes(
  nodes: readonly Node[],
  fieldChanges: ReadonlyMap<Node, ReadonlyMap<string, unknown>>,
  isKept: (node: Node) => boolean,
): Node[] {
  function preview(value: unknown): unknown {
    if (isList(value)) return value.map(preview);
    if (!isNode(value)) return value;

    const changes = fieldChanges.get(value);

    if (!changes && isKept(value)) return value;

    const copy = { ...value };

    if (copy.hash) copy.hash = { ...copy.hash };
    for (const [key, field] of changes ?? []) setField(copy, key, field);
    for (const key of childKeys(copy)) copy[key] = preview(copy[key]);

    return copy;
  }

  return preview(nodes) as Node[];
}
