// A list of imported things under their names: the template registry, and the test app's modules.
import type { Collection } from '../../toolkit/ast/api/collection.js';
import type { NodePath } from '../../toolkit/ast/api/path.js';
import { z } from '../../toolkit/ast/api/z.js';
import {
  addDefaultImport,
  addNamedImport,
  findImport,
  type Imported,
  listImports,
  listStatements,
} from '../../toolkit/ast/helpers/imports.js';
import { findFreeName, findUses } from '../../toolkit/ast/helpers/names.js';
import { nameOf } from '../../toolkit/ast/tree/literals.js';
import { toKey } from './edit-script.js';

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
  readonly key: string;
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

/** Gives `false` where there is no list, or the key is taken. */
export function addListed(
  root: Collection,
  listing: Listing,
  { identifier, isNamed, key, source }: Listed,
): boolean {
  const list = listing.find(root);
  const members: any[] = list?.value ?? [];

  if (
    !list ||
    members.some((member) => member.key && nameOf(member.key) === key)
  )
    return false;

  const local = isNamed
    ? importByName(root, source, identifier)
    : addDefaultImport(root, source, identifier, listing)[1];

  // Before a spread, so that the app's own files still win.
  list.insertAt(
    members.findLastIndex(({ type }) => type !== 'SpreadElement') + 1,
    listing.build(toKey(key), local),
  );

  return true;
}

function importByName(root: Collection, source: string, name: string): string {
  addNamedImport(root, source, name, { as: findFreeName(root, name) });

  return findImport(root, source, name) as string;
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
