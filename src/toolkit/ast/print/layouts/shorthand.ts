import { forEachChild, isNode, type Node } from '../../tree/node.js';
import { originOf } from '../../tree/origin.js';
import type { Context } from '../layout.js';

/** The name that a child has, where it is a plain identifier. */
export function nameOf(item: unknown, context: Context): string | undefined {
  if (typeof item === 'string') return item;

  return isNode(item) && context.fields(item).type === 'Identifier'
    ? context.fields(item)['name']
    : undefined;
}

/**
 * In jscodeshift, changing `imported` in `import { a }`, or of the
 * key in `const { a } = b`, renames the variable too. Transforms rely on that
 * and rename its uses. Where one has done so, an alias would break the file.
 */
export function isRenamedWhole(
  outer: unknown,
  local: unknown,
  context: Context,
): boolean {
  const origin = originOf(local);
  const parsed = origin?.parent?.fields;
  const wasShort =
    originOf(parsed?.['imported'] ?? parsed?.['key'])?.start === origin?.start;
  const [newName, oldName] = [nameOf(outer, context), nameOf(local, context)];

  if (!origin || !wasShort || origin.document.dialect === 'oxc') return false;
  if (newName === oldName || oldName !== origin.text) return false;

  const used = new Set<unknown>();
  let root = origin;

  function collect(node: Node): void {
    forEachChild(node, (child, key) => {
      if (
        child !== outer &&
        child !== local &&
        (!/^(key|property)$/.test(key) || node['computed'])
      )
        used.add(child['name']);
      collect(child);
    });
  }

  while (root.parent) root = root.parent;
  collect(root.node);

  return used.has(newName) && !used.has(oldName);
}
