// A file that passes on the exports of others, such as src/index.ts.
import { programOf } from '../../toolkit/ast/edit/names.js';
import type { Collection } from '../../toolkit/ast/facade/collection.js';
import { z } from '../../toolkit/ast/facade/z.js';
import type { Span } from '../../toolkit/ast/syntax/node.js';
import type { Link } from '../../toolkit/modules/read-imports.js';
import type { Module } from '../../toolkit/modules/read-module.js';
import { findPlace } from './find-place.js';
import { targetOf } from './module-paths.js';

/** `export { default as A }`, `export { A }` or `export *`. */
export type ExportStyle = 'default' | 'named' | 'star';

export type Reexport = Link & {
  readonly style: ExportStyle;
  /** The module, from the root. Absent for a package. */
  readonly target: string | undefined;
};

export type NewExport = {
  /** The folder of its kind, from the root. */
  readonly folder: string;
  readonly identifier: string;
  readonly source: string;
  readonly style: ExportStyle;
};

function styleOf({ kind, specifiers }: Link): ExportStyle {
  if (kind === 'star') return 'star';

  return specifiers.some(({ name }) => name === 'default')
    ? 'default'
    : 'named';
}

export function listReexports({ links, path }: Module): Reexport[] {
  return links
    .filter(({ kind }) => kind !== 'import')
    .map((link) => ({
      ...link,
      style: styleOf(link),
      target: targetOf(path, link.source),
    }));
}

export function hasExports({ exports }: Module): boolean {
  return exports.names.size + exports.stars.length > 0;
}

/** The name under which a statement passes on the default export, or else its first one. */
export function mainNameOf({ specifiers }: Reexport): string | undefined {
  const main =
    specifiers.find(({ name }) => name === 'default') ?? specifiers[0];

  return main?.local;
}

/** @param root A tree of `barrel`, as yet unchanged. */
export function addExport(
  root: Collection,
  barrel: Module,
  { folder, identifier, source, style }: NewExport,
): void {
  const body = programOf(root).get('body');
  const present = listReexports(barrel);
  const specifier = z.exportSpecifier.from({
    exported: z.identifier(identifier),
    local: z.identifier(style === 'default' ? 'default' : identifier),
  });
  const host = present.find(
    (own) =>
      own.target === targetOf(barrel.path, source) &&
      own.style === 'named' &&
      !own.isType,
  );

  if (host) {
    const names = host.specifiers.map(({ local }) => ({
      isPeer: true,
      keys: [local],
    }));

    body
      .get(host.index, 'specifiers')
      .insertAt(findPlace(names, [identifier]), specifier);

    return;
  }

  const index = findPlace(
    present.map((own) => ({
      isPeer: Boolean(own.target?.startsWith(`${folder}/`)),
      keys: [own.source, own.specifiers[0]?.local ?? ''],
    })),
    present.every(({ specifiers }) => specifiers[0])
      ? [source, identifier]
      : [source],
  );
  const statement =
    style === 'star'
      ? z.exportAllDeclaration(z.literal(source), null)
      : z.exportNamedDeclaration(null, [specifier], z.literal(source));

  const previous = present[index - 1];

  if (previous) body.get(previous.index).insertAfter(statement);
  else if (present[0]) body.get(present[0].index).insertBefore(statement);
  else body.push(statement);
}

/** The specifier of that name in a statement, or the statement if it has no other. */
export function findSpecifier(reexport: Reexport, name: string): Span[] {
  const { specifiers } = reexport;
  const specifier = specifiers.find(({ local }) => local === name);

  if (!specifier) return [];

  return [specifiers.length === 1 ? reexport : specifier];
}
