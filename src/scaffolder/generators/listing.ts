// A list of imported things under their names: the template registry, and the test app's modules.
import { ensureImport, insertImport } from '../../toolkit/ast/edit/imports.js';
import { findFreeName, programOf } from '../../toolkit/ast/edit/names.js';
import type { Collection } from '../../toolkit/ast/facade/collection.js';
import { findUses } from '../../toolkit/ast/facade/helpers/find-uses.js';
import { z } from '../../toolkit/ast/facade/z.js';
import { isIdentifierName } from '../../toolkit/ast/syntax/identifier-name.js';
import type { Span } from '../../toolkit/ast/syntax/node.js';
import type { Import } from '../../toolkit/modules/read-imports.js';
import type { Module } from '../../toolkit/modules/read-module.js';
import { Script } from '../../toolkit/modules/script.js';
import {
  dottedNameOf,
  findNodes,
  keyOf,
  type Syntax,
  syntaxAt,
} from '../../toolkit/modules/syntax.js';
import { openScript } from './edit-script.js';
import { findPlace } from './find-place.js';

export type Listing = {
  build(key: string, local: string): object;
  /** The members, as the tree holds them. */
  find(script: Script): Syntax[] | undefined;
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

/** A key as Prettier writes it: quoted only where it must be. */
function buildKey(name: string) {
  return isIdentifierName(name) ? z.identifier(name) : z.literal(name);
}

export const templateRegistry: Listing = {
  build: (key, local) =>
    z.tsPropertySignature(
      buildKey(key),
      z.tsTypeAnnotation(z.tsTypeQuery(z.identifier(local))),
    ),
  find(script) {
    const exported = script.defaultExport;
    const declared = script
      .find('TSInterfaceDeclaration', 'TSTypeAliasDeclaration')
      .find(
        (own) => own === exported || own.id.name === dottedNameOf(exported),
      );

    if (declared?.type === 'TSInterfaceDeclaration') return declared.body.body;

    return declared?.typeAnnotation.type === 'TSTypeLiteral'
      ? declared.typeAnnotation.members
      : undefined;
  },
  isType: true,
};

export const appModules: Listing = {
  build: (key, local) => z.property('init', buildKey(key), z.identifier(local)),
  find: (script) =>
    script
      .find('PropertyDefinition')
      .filter((field) => keyOf(field) === 'modules')
      .map(({ value }) => value)
      .find((value) => value?.type === 'ObjectExpression')?.properties,
  isType: false,
};

export function listKeys(script: Script, listing: Listing): string[] {
  return (listing.find(script) ?? []).flatMap((member) => keyOf(member) ?? []);
}

/** The variable of `key: value`, or of `key: typeof value`. */
function variableOf(member: Syntax): string | undefined {
  return dottedNameOf(
    member.type === 'Property'
      ? member.value
      : findNodes(member, 'TSTypeQuery')[0]?.exprName,
  );
}

/**
 * Gives `false` where there is no list, or a key is taken.
 *
 * @param root A tree of `module`, as yet unchanged.
 */
export function addListed(
  root: Collection,
  module: Module,
  listing: Listing,
  entry: Listed,
): boolean {
  const script = new Script(root);
  const members = listing.find(script);
  const taken = listKeys(script, listing);

  if (!members || entry.keys.some((key) => taken.includes(key))) return false;

  const peers = module.imports
    .filter(({ source }) => source.includes(entry.peerFolder))
    .map(({ local }) => local);
  const local = addImport(root, module, entry, listing.isType);
  // Before a spread, so that the app's own files still win.
  const listed = members.slice(
    0,
    members.findLastIndex(({ type }) => type !== 'SpreadElement') + 1,
  );
  const index = findPlace(
    listed.map((member) => ({
      isPeer: peers.includes(variableOf(member) ?? ''),
      keys: [toSortKey(keyOf(member) ?? '', entry)],
    })),
    [toSortKey(entry.keys[0] as string, entry)],
  );

  members.splice(
    index,
    0,
    ...entry.keys.map((key) => listing.build(key, local) as Syntax),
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
  { imports, links }: Module,
  { identifier, isNamed, peerFolder, source }: Listed,
  isType: boolean,
): string {
  const name = isNamed ? identifier : 'default';
  const present = imports.find(
    (own) =>
      own.source === source && own.name === name && (isType || !own.isType),
  );

  if (present) return present.local;

  const local = findFreeName(root, identifier);
  const statements = links.filter(({ kind }) => kind === 'import');

  if (isNamed && statements.some((own) => own.source === source))
    return ensureImport(root, source, name, local, { isType });

  const declaration = z.importDeclaration(
    [
      isNamed
        ? z.importSpecifier(z.identifier(name), z.identifier(local))
        : z.importDefaultSpecifier(z.identifier(local)),
    ],
    z.literal(source),
    isType ? 'type' : 'value',
  );
  const isLocal = (specifier: string) => /^[.#]/.test(specifier);
  const group = statements.filter(
    (own) => own.specifiers[0] && isLocal(own.source) === isLocal(source),
  );
  const index = findPlace(
    group.map((own) => ({
      isPeer: own.source.includes(peerFolder),
      keys: [own.source, own.specifiers[0]?.local ?? ''],
    })),
    [source, local],
  );
  const body = programOf(root).get('body');
  const previous = group[index - 1];

  if (previous) body.get(previous.index).insertAfter(declaration);
  else if (group[0]) body.get(group[0].index).insertBefore(declaration);
  else insertImport(root, declaration);

  return local;
}

/** The members that use a module, and its import unless other code needs that. */
export function findListed(
  module: Module,
  listing: Listing,
  isItem: (imported: Import) => boolean,
): Span[] {
  const root = openScript(module);
  const members = listing.find(new Script(root)) ?? [];
  const found = new Set<Span>();

  for (const link of module.links.filter(({ kind }) => kind === 'import')) {
    for (const specifier of link.specifiers.filter(isItem)) {
      const holders = findUses(root, specifier.local)
        .paths()
        .map(syntaxAt)
        .map((use) =>
          members.find(
            ({ end, start }) => start <= use.start && use.end <= end,
          ),
        );

      for (const member of holders) if (member) found.add(member);
      if (holders.every(Boolean))
        found.add(link.specifiers.length === 1 ? link : specifier);
    }
  }

  return [...found];
}
