import { forEachChild, isNode, type Node } from '../../tree/node.js';
import { originOf, rootOf } from '../../tree/origin.js';
import type { LayoutContext } from '../layout.js';

/** The name that a child has, where it is a plain identifier. */
export function nameOf(
  item: unknown,
  context: LayoutContext,
): string | undefined {
  if (typeof item === 'string') return item;

  return isNode(item) && context.fieldsOf(item).type === 'Identifier'
    ? context.fieldsOf(item)['name']
    : undefined;
}

/**
 * Whether a transform renamed the variable of `import { a }` or `const { a } = b`
 * by changing only `imported` or `key`. In jscodeshift that renames the variable
 * too, so transforms go on to rename its uses. Where one has done so, printing
 * `b as a` would break the file.
 *
 * @param outer The `imported` or the `key`.
 */
export function isBindingRenamed(
  outer: unknown,
  local: unknown,
  context: LayoutContext,
): boolean {
  const origin = originOf(local);
  const parsed = origin?.parent?.fields;
  const wasShorthand =
    originOf(parsed?.['imported'] ?? parsed?.['key'])?.start === origin?.start;
  const newName = nameOf(outer, context);
  const oldName = nameOf(local, context);

  if (!origin || !wasShorthand || origin.document.dialect === 'oxc')
    return false;
  if (newName === oldName || oldName !== origin.text) return false;

  const used = namesUsedIn(rootOf(origin).node, [outer, local]);

  return used.has(newName) && !used.has(oldName);
}

/** The names in a tree, apart from property names and those of the `ignored` nodes. */
function namesUsedIn(root: Node, ignored: readonly unknown[]): Set<unknown> {
  const names = new Set<unknown>();

  function visit(node: Node): void {
    forEachChild(node, (child, key) => {
      const isPropertyName =
        (key === 'key' || key === 'property') && !node['computed'];

      if (!isPropertyName && !ignored.includes(child)) names.add(child['name']);
      visit(child);
    });
  }

  visit(root);

  return names;
}
