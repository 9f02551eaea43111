import type { Collection } from '../toolkit/ast/api/collection.js';
import type { NodePath } from '../toolkit/ast/api/path.js';
import { z } from '../toolkit/ast/api/z.js';
import type { Source } from '../toolkit/code-frame.js';
import type { Project } from '../toolkit/project/types.js';

/** The TypeScript or JavaScript file of that name. */
export function findScript(project: Project, stem: string): string | undefined {
  return [`${stem}.ts`, `${stem}.js`].find(
    (path) => project.kindOf(path) === 'file',
  );
}

export function openScript({ path, text }: Source): Collection {
  return z(text, { path });
}

export function editScript(
  source: Source,
  edit: (root: Collection) => void,
): string {
  const root = openScript(source);

  edit(root);

  return root.toSource({
    // A file with no string gives no hint, and the generated Prettier config asks for single quotes.
    ...(root.find(z.Literal).length === 0 && { quote: 'single' }),
    // Prettier never breaks an import or export of one name.
    wrapColumn: Infinity,
  });
}

/** Whether a specifier in `src/` names that module, with or without an extension. */
export function pointsTo(specifier: unknown, module: string): boolean {
  return String(specifier).replace(/\.g?[jt]s$/, '') === `./${module}`;
}

/** Where `key` belongs among keys that are in order, and otherwise the end. */
export function findPlace(keys: readonly string[], key: string): number {
  const isSorted = keys.every((own, index) => (keys[index - 1] ?? '') <= own);
  const index = isSorted ? keys.findIndex((own) => own > key) : -1;

  return index < 0 ? keys.length : index;
}

/** The comments above an entry are the user's, so they pass to its neighbour. */
export function removeEntry(path: NodePath): void {
  const comments: any[] = path.node.comments ?? [];
  const siblings: any[] = path.parentPath.value;
  const index = siblings.indexOf(path.node);
  const next = siblings[index + 1];

  if (next && comments.some(({ leading }) => leading))
    next.comments = [
      ...comments.filter(({ leading }) => leading),
      ...(next.comments ?? []),
    ];
  path.replace();
}

/** A key as Prettier writes it: quoted only where it must be. */
export function toKey(name: string): any {
  return /^[a-z_$][\w$]*$/i.test(name) ? z.identifier(name) : z.literal(name);
}
