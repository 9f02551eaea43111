// What changes in one example: its imports, and the rest of its code.
import { isDeclared } from '../../toolkit/ast/edit/names.js';
import { findUses } from '../../toolkit/ast/facade/helpers/find-uses.js';
import { listDeclaredNames } from '../../toolkit/ast/names/module-uses.js';
import { isRequireStatement } from '../../toolkit/modules/read-imports.js';
import type { Syntax } from '../../toolkit/modules/syntax.js';
import { tryOnExamples, withoutImports } from './check-examples.js';
import type { Edit, Operation } from './edit.js';
import { diffImports, type ImportEdit } from './import-diff.js';
import { keyOfImport, listImports } from './imports.js';
import { printTransform } from './print-transform.js';
import { leavesOf } from './similarity.js';
import { preorder, type Subtree } from './subtree.js';
import { findEdits } from './tree-diff.js';

export type ExampleDiff = {
  readonly edits: readonly Edit[];
  readonly imports: readonly ImportEdit[];
  /** Where a variable of the example goes or is renamed: the names that come in its place. */
  readonly variables: readonly string[] | undefined;
};

export async function diffExample(
  before: Subtree,
  after: Subtree,
  operation: Operation | undefined,
): Promise<ExampleDiff> {
  const oldImports = listImports(before.file.module);
  const newImports = listImports(after.file.module);
  const renames = diffImports(oldImports, newImports, { assumeRenames: true });

  if (await isExplainedByRenames(renames, before, after))
    return { edits: [], imports: renames, variables: undefined };

  const imports = diffImports(oldImports, newImports, { assumeRenames: false });
  const skipsRequires = requiresFollowCode(before, after);
  const isCode = ({ node }: Subtree) =>
    !skipsRequires || !isRequireStatement(node as Syntax);
  const oldCode = withoutImports(before).filter(isCode);
  const newCode = withoutImports(after).filter(isCode);
  const [declaredBefore = [], declaredAfter = []] = [
    oldCode,
    after.children,
  ].map(listDeclared);
  const variables = declaredBefore.every((name) => declaredAfter.includes(name))
    ? undefined
    : listDeclared(newCode).filter((name) => !declaredBefore.includes(name));

  // As from `require` to `import`. The module's name comes out of other code, so a rule must build the import.
  const isImportBuiltFromCode = imports.some(
    ({ item, kind }) =>
      kind === 'add' &&
      leavesOf(oldCode).has(item.source) &&
      !leavesOf(newCode).has(item.source),
  );

  if (isImportBuiltFromCode) {
    const edits = findEdits(before.children, after.children, operation);

    return { edits, imports: [], variables };
  }

  return {
    edits: findEdits(oldCode, newCode, operation),
    imports,
    variables,
  };
}

function listDeclared(trees: readonly Subtree[]): string[] {
  return preorder(trees)
    .filter(({ key }) => key === 'id' || key === 'local')
    .flatMap(({ node }) => listDeclaredNames(node));
}

/** Whether each `require` that comes or goes does so because other code starts or stops to use it. Rules then see to it. */
function requiresFollowCode(before: Subtree, after: Subtree): boolean {
  const follows = (own: Subtree, other: Subtree) => {
    const others = other.file.module.requires.map(keyOfImport);

    return own.file.module.requires.every(
      (item) =>
        others.includes(keyOfImport(item)) ||
        (findUses(own.file.root, item.local).length > 0 &&
          !isDeclared(other.file.root, item.local)),
    );
  };

  return follows(before, after) && follows(after, before);
}

/** To rename an import also renames its uses, which may be all that an example shows. */
async function isExplainedByRenames(
  imports: readonly ImportEdit[],
  before: Subtree,
  after: Subtree,
): Promise<boolean> {
  if (!imports.some(({ kind }) => kind === 'rename')) return false;

  const trials = await tryOnExamples(
    printTransform({ imports, variables: undefined, rules: [] }),
    [{ after: after.file, before: before.file }],
  );

  return trials.every(({ verdict }) => verdict !== 'wrong');
}
