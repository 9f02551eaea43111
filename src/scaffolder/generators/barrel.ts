// The addon's src/index file.
import type { Collection } from '../../toolkit/ast/api/collection.js';
import type { NodePath } from '../../toolkit/ast/api/path.js';
import { z } from '../../toolkit/ast/api/z.js';
import { listStatements } from '../../toolkit/ast/helpers/imports.js';
import { programOf } from '../../toolkit/ast/helpers/names.js';
import { nameOf } from '../../toolkit/ast/tree/literals.js';
import { findPlace, pointsTo } from './edit-script.js';

function listReexports(root: Collection): NodePath[] {
  return listStatements(root, /^Export(All|Named)Declaration$/).filter(
    ({ node }) => node.source,
  );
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

/** The name under which a module's default export is passed on. */
export function findExportOf(
  root: Collection,
  module: string,
): string | undefined {
  const specifier = findExportsFrom(root, module)
    .flatMap(({ node }) => node.specifiers ?? [])
    .find(({ local }) => nameOf(local) === 'default');

  return specifier && nameOf(specifier.exported);
}

export function addExport(
  root: Collection,
  identifier: string,
  source: string,
): void {
  const present = listReexports(root);
  const index = findPlace(
    present.map(({ node }) => node.source.value),
    source,
  );
  const statement = z.exportNamedDeclaration(
    null,
    [
      z.exportSpecifier.from({
        exported: z.identifier(identifier),
        local: z.identifier('default'),
      }),
    ],
    z.literal(source),
  );

  if (index > 0) present[index - 1]?.insertAfter(statement);
  else if (present[0]) present[0].insertBefore(statement);
  else programOf(root).get('body').push(statement);
}

export function findExportsFrom(root: Collection, module: string): NodePath[] {
  return listReexports(root).filter(({ node }) =>
    pointsTo(node.source.value, module),
  );
}
