// A file that passes on the exports of others, such as src/index.ts.
import type { Collection } from '../../toolkit/ast/facade/collection.js';
import type { NodePath } from '../../toolkit/ast/paths/path.js';
import { z } from '../../toolkit/ast/facade/z.js';
import { listStatements } from '../../toolkit/ast/edit/imports.js';
import { programOf } from '../../toolkit/ast/edit/names.js';
import { nameOf } from '../../toolkit/ast/syntax/literals.js';
import { findPlace } from './find-place.js';
import { targetOf } from './module-paths.js';

/** `export { default as A }`, `export { A }` or `export *`. */
export type ExportStyle = 'default' | 'named' | 'star';

export type Reexport = {
  readonly isType: boolean;
  /** Those that it exports. */
  readonly names: readonly string[];
  readonly path: NodePath;
  readonly source: string;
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

export function listReexports(root: Collection, file: string): Reexport[] {
  return listStatements(root, /^Export(All|Named)Declaration$/)
    .filter(({ node }) => node.source)
    .map((path) => {
      const { exportKind, source, specifiers = [], type } = path.node;
      const takesDefault = specifiers.some(
        ({ local }: any) => nameOf(local) === 'default',
      );
      const listStyle = takesDefault ? 'default' : 'named';

      return {
        isType: exportKind === 'type',
        names: specifiers.map(({ exported }: any) => nameOf(exported)),
        path,
        source: source.value,
        style: type === 'ExportAllDeclaration' ? 'star' : listStyle,
        target: targetOf(file, source.value),
      };
    });
}

export function hasExports(root: Collection): boolean {
  return listStatements(root, /^Export/).some(
    ({ node }) => node.source ?? node.declaration ?? node.specifiers?.length,
  );
}

export function listExportedNames(root: Collection): string[] {
  return listStatements(root, /^Export(All|Named)Declaration$/).flatMap(
    ({ node }) =>
      [
        node.exported,
        ...(node.specifiers ?? []).map(({ exported }: any) => exported),
        ...(node.declaration?.declarations ?? [node.declaration]).map(
          (declaration: any) => declaration?.id,
        ),
      ]
        .filter(Boolean)
        .map(nameOf),
  );
}

/** The name under which a statement passes on the default export, or else its first one. */
export function mainNameOf({ names, path }: Reexport): string | undefined {
  const index = (path.node.specifiers ?? []).findIndex(
    ({ local }: any) => nameOf(local) === 'default',
  );

  return names[Math.max(index, 0)];
}

export function addExport(
  root: Collection,
  file: string,
  { folder, identifier, source, style }: NewExport,
): void {
  const present = listReexports(root, file);
  const specifier = z.exportSpecifier.from({
    exported: z.identifier(identifier),
    local: z.identifier(style === 'default' ? 'default' : identifier),
  });
  const host = present.find(
    (own) =>
      own.target === targetOf(file, source) &&
      own.style === 'named' &&
      !own.isType,
  );

  if (host) {
    const names = host.names.map((name) => ({ isPeer: true, keys: [name] }));

    host.path
      .get('specifiers')
      .insertAt(findPlace(names, [identifier]), specifier);

    return;
  }

  const index = findPlace(
    present.map((own) => ({
      isPeer: Boolean(own.target?.startsWith(`${folder}/`)),
      keys: [own.source, own.names[0] ?? ''],
    })),
    present.every(({ names }) => names[0]) ? [source, identifier] : [source],
  );
  const statement =
    style === 'star'
      ? z.exportAllDeclaration(z.literal(source), null)
      : z.exportNamedDeclaration(null, [specifier], z.literal(source));

  if (index > 0) present[index - 1]?.path.insertAfter(statement);
  else if (present[0]) present[0].path.insertBefore(statement);
  else programOf(root).get('body').push(statement);
}

/** The specifier of that name in a statement, or the statement if it has no other. */
export function findSpecifier(
  { names, path }: Reexport,
  name: string,
): NodePath[] {
  if (!names.includes(name)) return [];

  return [
    names.length === 1 ? path : path.get('specifiers', names.indexOf(name)),
  ];
}
