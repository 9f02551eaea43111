// A list of imported things under their names: the template registry, and the test app's modules.
import {
  createSpecifier,
  ensureImport,
  type Imported,
  insertImport,
  listDeclarations,
  listImports,
  listStatements,
} from '../../toolkit/ast/edit/imports.js';
import { findFreeName } from '../../toolkit/ast/edit/names.js';
import type { Collection } from '../../toolkit/ast/facade/collection.js';
import { findUses } from '../../toolkit/ast/facade/helpers/find-uses.js';
import { z } from '../../toolkit/ast/facade/z.js';
import type { NodePath } from '../../toolkit/ast/paths/path.js';
import { keyOf } from '../../toolkit/ast/syntax/literals.js';
import { toKey } from './edit-script.js';
import { findPlace } from './find-place.js';

export type Listing = {
  build(key: any, local: string): object;
  /** The path of the list of members. */
  find(root: Collection): NodePath | undefined;
  readonly isType: boolean;
};

export type Listed = {
  readonly identifier: string;
  /** Whether `source` exports it under `identifier`, and not as its default. */
  readonly isNamed: boolean;
  readonly keys: readonly string[];
  /** What the specifiers of its kind hold, such as `helpers/`. */
  readonly peerFolder: string;
  readonly source: string;
};

export const templateRegistry: Listing = {
  build: (key, local) =>
    z.tsPropertySignature(
      key,
      z.tsTypeAnnotation(z.tsTypeQuery(z.identifier(local))),
    ),
  find(root) {
    const exported = listStatements(root, /^ExportDefaultDeclaration$/)[0]?.node
      .declaration;
    const filter = { id: { name: (exported?.id ?? exported)?.name } };
    const [declared] = root.find(z.TSInterfaceDeclaration, filter).paths();
    const [alias] = root.find(z.TSTypeAliasDeclaration, filter).paths();

    if (declared) return declared.get('body', 'body');

    return alias?.node.typeAnnotation.type === 'TSTypeLiteral'
      ? alias.get('typeAnnotation', 'members')
      : undefined;
  },
  isType: true,
};

export const appModules: Listing = {
  build: (key, local) => z.property('init', key, z.identifier(local)),
  find: (root) =>
    root
      .find(z.ClassProperty, {
        key: { name: 'modules' },
        value: { type: 'ObjectExpression' },
      } as any)
      .paths()[0]
      ?.get('value', 'properties'),
  isType: false,
};

export function listKeys(root: Collection, listing: Listing): string[] {
  const members: any[] = listing.find(root)?.value ?? [];

  return members.flatMap((member) => keyOf(member) ?? []);
}

/** Gives `false` where there is no list, or a key is taken. */
export function addListed(
  root: Collection,
  listing: Listing,
  entry: Listed,
): boolean {
  const list = listing.find(root);
  const taken = listKeys(root, listing);

  if (!list || entry.keys.some((key) => taken.includes(key))) return false;

  const peers = listImports(root)
    .filter(({ source }) => source.includes(entry.peerFolder))
    .map(({ local }) => local);
  const local = addImport(root, entry, listing.isType);
  const members: any[] = list.value;
  // Before a spread, so that the app's own files still win.
  const listed = members.slice(
    0,
    members.findLastIndex(({ type }) => type !== 'SpreadElement') + 1,
  );
  const index = findPlace(
    listed.map((member) => ({
      isPeer: peers.includes(
        (member.typeAnnotation?.typeAnnotation.exprName ?? member.value)?.name,
      ),
      keys: [toSortKey(keyOf(member) ?? '', entry)],
    })),
    [toSortKey(entry.keys[0] as string, entry)],
  );

  list.insertAt(
    index,
    ...entry.keys.map((key) => listing.build(toKey(key), local)),
  );

  return true;
}

/** `Form::TextInput` and `form/text-input` stand together in a list that has both. */
function toSortKey(key: string, { keys }: Listed): string {
  return keys.length > 1
    ? key.replaceAll('::', '/').replaceAll('-', '').toLowerCase()
    : key;
}

/** Puts the import among those of packages, or among the relative ones. Gives its local name. */
function addImport(
  root: Collection,
  { identifier, isNamed, peerFolder, source }: Listed,
  isType: boolean,
): string {
  const name = isNamed ? identifier : 'default';
  const present = listImports(root, source).find(
    (own) => own.name === name && (isType || !own.isType),
  );

  if (present) return present.local;

  const local = findFreeName(root, identifier);

  if (isNamed && listDeclarations(root, source).length > 0)
    return ensureImport(root, source, name, local, { isType });

  const declaration = z.importDeclaration(
    [createSpecifier(name, local)],
    z.literal(source),
    isType ? 'type' : 'value',
  );
  const isLocal = (specifier: string) => /^[.#]/.test(specifier);
  const group = listDeclarations(root).filter(
    ({ node }) =>
      node.specifiers?.length > 0 &&
      isLocal(node.source.value) === isLocal(source),
  );
  const index = findPlace(
    group.map(({ node }) => ({
      isPeer: node.source.value.includes(peerFolder),
      keys: [node.source.value, node.specifiers[0].local.name],
    })),
    [source, local],
  );

  if (index > 0) group[index - 1]?.insertAfter(declaration);
  else if (group[0]) group[0].insertBefore(declaration);
  else insertImport(root, declaration);

  return local;
}

/** The members that use a module, and its import unless other code needs that. */
export function findListed(
  root: Collection,
  listing: Listing,
  isItem: (imported: Imported) => boolean,
): NodePath[] {
  const list = listing.find(root);
  const imports = listImports(root).filter(isItem);

  const found = imports.flatMap(({ local, path }) => {
    const members = findUses(root, local)
      .paths()
      .map((use) => {
        let member: NodePath | undefined = use;

        while (member && member.parentPath?.value !== list?.value)
          member = member.parentPath;

        return list && member;
      });
    const isAlone = path.parent.node.specifiers.length === 1;

    return [
      ...members,
      members.every(Boolean) && (isAlone ? path.parent : path),
    ];
  });

  return [...new Set(found)].filter((path) => typeof path === 'object');
}
