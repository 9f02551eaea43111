// Gives one file's own export another name.
import { listStatements } from '../../ast/edit/imports.js';
import { topScopeOf, tryToRename } from '../../ast/edit/names.js';
import type { Collection } from '../../ast/facade/collection.js';
import { z } from '../../ast/facade/z.js';
import type { NodePath } from '../../ast/paths/path.js';
import { isImportSpecifier } from '../../ast/syntax/kinds.js';
import { listDeclarations } from '../../modules/read-exports.js';
import { nameOf, syntaxAt, type SyntaxOf } from '../../modules/syntax.js';

type Exporter = SyntaxOf<'ExportAllDeclaration' | 'ExportSpecifier'>;

type Commented = { comments?: unknown[] };

/** The names that an `export` declares. */
function listNames(statement: NodePath): string[] {
  const node = syntaxAt(statement);

  return node.type === 'ExportNamedDeclaration' && node.declaration
    ? listDeclarations(statement.get('declaration')).map(({ name }) => name)
    : [];
}

function isImported(root: Collection, name: string): boolean {
  const [declaration] = topScopeOf(root).getBindings()[name] ?? [];

  return (
    declaration !== undefined && isImportSpecifier(syntaxAt(declaration.parent))
  );
}

/** `export const a = 1;` becomes `const a = 1; export { a as b };`. Overloads and merged declarations go together. */
function exportUnderAlias(
  root: Collection,
  statements: readonly NodePath[],
  from: string,
  to: string,
): void {
  const names = [...new Set(statements.flatMap(listNames))];
  const isType = names.every((name) => !topScopeOf(root).declares(name));

  statements.at(-1)?.insertAfter({
    type: 'ExportNamedDeclaration',
    exportKind: isType ? 'type' : 'value',
    specifiers: names.map((name) => ({
      type: 'ExportSpecifier',
      exported: z.identifier(name === from ? to : name),
      local: z.identifier(name),
    })),
  });

  for (const statement of statements) {
    const { comments, declaration } = statement.node as Commented & {
      declaration: Commented;
    };

    if (comments)
      declaration.comments = [...comments, ...(declaration.comments ?? [])];
    statement.replace(declaration);
  }
}

/** The variable takes the new name too, unless that would change the meaning of some name. */
export function renameInExporter(
  root: Collection,
  from: string,
  to: string,
): void {
  const statements = listStatements(root, /^Export(All|Named)Declaration$/);
  const nodes = statements.map(
    ({ node }) =>
      node as SyntaxOf<'ExportAllDeclaration' | 'ExportNamedDeclaration'>,
  );
  const declarations = statements.filter((statement) =>
    listNames(statement).includes(from),
  );
  const exporters = nodes
    .flatMap((node): Exporter[] =>
      'specifiers' in node ? node.specifiers : [node],
    )
    .filter(({ exported }) => exported && nameOf(exported) === from);
  const exportsOwnName = nodes
    .flatMap((node) =>
      'specifiers' in node && !node.source ? node.specifiers : [],
    )
    .some((each) => exporters.includes(each) && nameOf(each.local) === from);
  const hasVariable =
    declarations.length > 0 || (exportsOwnName && !isImported(root, from));
  const isRenamed = hasVariable && tryToRename(root, from, to);

  for (const node of exporters)
    Object.assign(node, { exported: z.identifier(to) });
  if (declarations.length > 0 && !isRenamed)
    exportUnderAlias(root, declarations, from, to);
}
