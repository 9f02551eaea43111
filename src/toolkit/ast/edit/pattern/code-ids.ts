// Numbers for code, so that a map can find what `isSame` would have to search for.
import { isText } from '../../syntax/kinds.js';
import { isNode, type Node } from '../../syntax/node.js';
import { collapseWhitespace, keyNameOf } from './equality.js';
import { canonicalTypeOf, fieldOf, isAbsent, keysOf } from './fields.js';
import { textOf, withoutWhitespace } from './text.js';

/** Gives the same number to nodes that are the same code. They must not change meanwhile. */
export function createCodeIds(): (node: Node) => number {
  const byDescription = new Map<string, number>();
  const byNode = new Map<Node, number>();

  function describeValue(value: unknown, parent: Node): string {
    if (isNode(value)) return String(idOf(value));

    if (Array.isArray(value))
      return withoutWhitespace(value, parent)
        .map((item) => describeValue(item, parent))
        .join();

    if (typeof value === 'string' || typeof value === 'bigint')
      return String(value);

    return JSON.stringify(value) ?? '';
  }

  function describeFields(node: Node): string {
    if (isText(node)) return collapseWhitespace(textOf(node));

    return keysOf(node)
      .sort()
      .map((key) => {
        const value = keyNameOf(node, key) ?? fieldOf(node, key);
        const text = isAbsent(value, key) ? '' : describeValue(value, node);

        return text && `${key}:${text};`;
      })
      .join('');
  }

  function idOf(node: Node): number {
    const known = byNode.get(node);

    if (known !== undefined) return known;

    const description = `${canonicalTypeOf(node)} ${describeFields(node)}`;
    const id = byDescription.get(description) ?? byDescription.size;

    byDescription.set(description, id);
    byNode.set(node, id);

    return id;
  }

  return idOf;
}
