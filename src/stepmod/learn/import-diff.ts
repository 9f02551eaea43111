// Imports are compared by what they bind, since their order and grouping differ from file to file.
import type { Collection } from '../../toolkit/ast/api/collection.js';
import {
  listImports,
  listStatements,
} from '../../toolkit/ast/helpers/imports.js';

/** `name` is the exported one, `default` or `*`. It is empty for an import that binds nothing. */
export type Import = {
  readonly isType: boolean;
  readonly local: string;
  readonly name: string;
  readonly source: string;
};

export type ImportEdit =
  | { readonly kind: 'add' | 'remove'; readonly item: Import }
  | {
      readonly kind: 'move' | 'rename' | 'repath';
      readonly item: Import;
      readonly to: Import;
    };

export function readImports(root: Collection): Import[] {
  return [
    ...listImports(root).map(({ isType, local, name, source }) => ({
      isType,
      local,
      name,
      source,
    })),
    ...listStatements(root, /^ImportDeclaration$/)
      .filter(({ node }) => !node.specifiers?.length)
      .map(({ node }) => ({
        isType: false,
        local: '',
        name: '',
        source: node.source.value as string,
      })),
  ];
}

export const idOf = ({ local, name, source }: Import): string =>
  JSON.stringify([source, name, local]);

/** A relative path differs from file to file, so it tells nothing. */
export function findGuard(
  root: Collection,
  words: readonly string[],
): Import | undefined {
  return readImports(root).find(
    ({ local, source }) => words.includes(local) && !source.startsWith('.'),
  );
}

/** @param mayRename Whether a name that takes another's place is the same thing renamed. */
export function compareImports(
  before: readonly Import[],
  after: readonly Import[],
  mayRename: boolean,
): ImportEdit[] {
  const missingIn = (list: readonly Import[]) => (item: Import) =>
    !list.some((other) => idOf(other) === idOf(item));
  const added = after.filter(missingIn(before));
  const removed = before.filter(missingIn(after));

  const edits = removed.map((item): ImportEdit => {
    const isRenamed = (other: Import) =>
      other.source === item.source &&
      ![other.name, item.name].some((name) => /^(default|\*|)$/.test(name)) &&
      (mayRename || other.local === item.local);
    const to =
      added.find(
        (other) =>
          other.local === item.local &&
          (item.local !== '' || removed.length === 1),
      ) ?? added.find(isRenamed);

    if (!to) return { item, kind: 'remove' };
    added.splice(added.indexOf(to), 1);

    return { item, kind: isRenamed(to) ? 'rename' : 'move', to };
  });

  // Where all of a module's names went to one other, the module itself has moved.
  const isRepath = ({ source }: Import, to: Import) =>
    !after.some((other) => other.source === source) &&
    edits.every(
      (edit) =>
        edit.item.source !== source ||
        (edit.kind === 'move' &&
          edit.to.source === to.source &&
          edit.to.name === edit.item.name),
    );

  return [
    ...edits.map((edit) =>
      edit.kind === 'move' && isRepath(edit.item, edit.to)
        ? { ...edit, kind: 'repath' as const }
        : edit,
    ),
    ...added.map((item) => ({ item, kind: 'add' as const })),
  ];
}
