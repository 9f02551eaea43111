// Gives one file's own export another name.
import type { Collection } from '../../ast/facade/collection.js';
import type { NodePath } from '../../ast/paths/path.js';
import { listDeclaredNames } from '../../ast/names/module-uses.js';
import { listStatements } from '../../ast/edit/imports.js';
import { topScopeOf, tryToRename } from '../../ast/edit/names.js';
import { nameOf, toKey } from '../../ast/syntax/literals.js';
import type { Node } from '../../ast/syntax/node.js';
import { listDeclarationTargets } from '../../modules/read-exports.js';

function listNames(statement: NodePath): string[] {
  return statement.peek().declaration
    ? listDeclarationTargets(statement.get('declaration')).flatMap((target) =>
        listDeclaredNames(target.peek()),
      )
    : [];
}

function isImported(root: Collection, name: string): boolean {
  const [declaration] = topScopeOf(root).getBindings()[name] ?? [];

  return declaration?.parent.peek().type.startsWith('Import') ?? false;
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
      exported: toKey(name === from ? to : name),
      local: toKey(name),
    })),
  });

  for (const statement of statements) {
    const { comments, declaration } = statement.node;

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
  const declarations = statements.filter((statement) =>
    listNames(statement).includes(from),
  );
  const exporters: Node[] = statements
    .flatMap(({ node }) => [node, ...(node.specifiers ?? [])])
    .filter(({ exported }) => exported && nameOf(exported) === from);
  const exportsOwnName = statements.some(
    ({ node }) =>
      !node.source &&
      node.specifiers?.some(
        (each: Node) => exporters.includes(each) && each['local'].name === from,
      ),
  );
  const hasVariable =
    declarations.length > 0 || (exportsOwnName && !isImported(root, from));
  const isRenamed = hasVariable && tryToRename(root, from, to);

  for (const node of exporters) node['exported'] = toKey(to);
  if (declarations.length > 0 && !isRenamed)
    exportUnderAlias(root, declarations, from, to);
}
