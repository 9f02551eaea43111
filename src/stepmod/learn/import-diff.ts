// Imports are compared by what they bind, since their order and grouping differ from file to file.
import type { Collection } from '../../toolkit/ast/api/collection.js';
import {
  listImports,
  listStatements,
} from '../../toolkit/ast/helpers/imports.js';

/** One imported name. For `import 'a'`, both `name` and `local` are empty. */
export type Import = {
  readonly isType: boolean;
  readonly local: string;
  /** The exported name, `default` or `*`. */
  readonly name: string;
  readonly source: string;
};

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

export function readImports(root: Collection): Import[] {
  const bindings = listImports(root).map(({ isType, local, name, source }) => ({
    isType,
    local,
    name,
    source,
  }));
  const sideEffects = listStatements(root, /^ImportDeclaration$/)
    .filter(({ node }) => !node.specifiers?.length)
    .map(({ node }) => ({
      isType: false,
      local: '',
      name: '',
      source: node.source.value as string,
    }));

  return [...bindings, ...sideEffects];
}

export function keyOfImport({ local, name, source }: Import): string {
  return JSON.stringify([source, name, local]);
}

export function isSideEffectImport({ name }: Import): boolean {
  return name === '';
}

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

/** Where all of a module's names went unchanged to one other module, the module itself has moved. */
function detectRepaths(
  edits: readonly ImportEdit[],
  after: readonly Import[],
): ImportEdit[] {
  function hasModuleMoved(from: string, to: string): boolean {
    if (after.some(({ source }) => source === from)) return false;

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
    edit.kind === 'move' && hasModuleMoved(edit.item.source, edit.to.source)
      ? { ...edit, kind: 'repath' }
      : edit,
  );
}
