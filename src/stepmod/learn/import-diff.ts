// Imports are compared by what they bind, since their order and grouping differ from file to file.
import type { Import } from '../../toolkit/modules/read-imports.js';
import { isSideEffectImport, keyOfImport } from './imports.js';

/**
 * - `move`: one name comes from another module.
 * - `rename`: a module exports it under another name.
 * - `repath`: the whole module has another path.
 */
export type ImportEdit =
  | { readonly kind: 'add' | 'remove'; readonly item: Import }
  | {
      readonly kind: 'move' | 'rename' | 'repath';
      readonly item: Import;
      readonly to: Import;
    };

function isNamedImport({ name }: Import): boolean {
  return !['', '*', 'default'].includes(name);
}

function subtract(items: readonly Import[], others: readonly Import[]) {
  const keys = new Set(others.map(keyOfImport));

  return items.filter((item) => !keys.has(keyOfImport(item)));
}

/** @param assumeRenames Takes a new name from the same module for the old one renamed, even where the local name changes too. */
export function diffImports(
  before: readonly Import[],
  after: readonly Import[],
  { assumeRenames }: { readonly assumeRenames: boolean },
): ImportEdit[] {
  const added = subtract(after, before);
  const removed = subtract(before, after);
  const edits: ImportEdit[] = [];

  for (const item of removed) {
    // Side-effect imports all have the same empty name, which only tells something where one is removed.
    const hasSameLocal = (other: Import) =>
      other.local === item.local && (item.local !== '' || removed.length === 1);
    const isRename = (other: Import) =>
      other.source === item.source &&
      isNamedImport(item) &&
      isNamedImport(other) &&
      (assumeRenames || other.local === item.local);
    const to = added.find(hasSameLocal) ?? added.find(isRename);

    if (to) {
      added.splice(added.indexOf(to), 1);
      edits.push({ item, kind: isRename(to) ? 'rename' : 'move', to });
    } else {
      edits.push({ item, kind: 'remove' });
    }
  }

  return [
    ...detectRepaths(edits, after),
    ...added.map((item): ImportEdit => ({ item, kind: 'add' })),
  ];
}

/** As from `react-query` to `@tanstack/react-query`. */
function isSamePackageInOtherScope(from: string, to: string): boolean {
  const withoutScope = (source: string) => source.replace(/^@[^/]+\//, '');

  return !from.startsWith('.') && withoutScope(from) === withoutScope(to);
}

/** An example shows that its own names have moved. Only a new scope suggests that the whole module has. */
function detectRepaths(
  edits: readonly ImportEdit[],
  after: readonly Import[],
): ImportEdit[] {
  function hasModuleMoved(from: string, to: string): boolean {
    if (after.some(({ source }) => source === from)) return false;
    if (!isSamePackageInOtherScope(from, to)) return false;

    return edits
      .filter(({ item }) => item.source === from)
      .every(
        (edit) =>
          edit.kind === 'move' &&
          edit.to.source === to &&
          edit.to.name === edit.item.name,
      );
  }

  return edits.map((edit) =>
    edit.kind === 'move' &&
    (isSideEffectImport(edit.item) ||
      hasModuleMoved(edit.item.source, edit.to.source))
      ? { ...edit, kind: 'repath' }
      : edit,
  );
}
