import { isIdentifier, isSpecifier } from '../../syntax/kinds.js';
import { isNode, type Node } from '../../syntax/node.js';
import { originOf } from '../../syntax/origin.js';
import type { LayoutContext } from '../layout.js';

/** The name that a child is printed as, where it is only a name. */
export function nameOf(
  item: unknown,
  context: LayoutContext,
): string | undefined {
  if (typeof item === 'string') return item;
  if (!isNode(item)) return undefined;

  const node = context.fieldsOf(item);

  if (isIdentifier(node)) return node.name;
  if (!isSpecifier(node)) return undefined;

  // Transforms put a whole specifier in the place of a name.
  const [name, ...others] = [node.imported, node.exported, node.local]
    .filter(Boolean)
    .map((half) => nameOf(half, context));

  return others.every((other) => other === name) ? name : undefined;
}

/**
 * Whether a transform renamed the variable of `import { a }` or `const { a } = b`
 * by changing only `imported` or `key`. renamed-bindings.ts explains.
 *
 * @param outer The `imported` or the `key`.
 */
export function isBindingRenamed(
  outer: unknown,
  local: unknown,
  context: LayoutContext,
): boolean {
  const origin = originOf(local);
  const holder = origin?.key === 'left' ? origin.parent : origin;
  const parsed = holder?.parent?.fields;
  const wasShorthand =
    originOf(parsed?.imported ?? parsed?.key)?.start === origin?.start;
  const newName = nameOf(outer, context);
  const oldName = nameOf(local, context);

  if (!origin || !wasShorthand || origin.document.dialect === 'oxc')
    return false;
  if (!newName || newName === oldName || oldName !== origin.text) return false;

  return context.renamedBindings.has(local as Node, newName);
}
