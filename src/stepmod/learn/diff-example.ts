// What changes in one example: its imports, and the rest of its code.
import { tryOnExamples, withoutImports } from './check-examples.js';
import { diffImports, type ImportEdit, readImports } from './import-diff.js';
import { printTransform } from './print-transform.js';
import { leavesOf } from './similarity.js';
import type { Subtree } from './subtree.js';
import { type Edit, findEdits, type Operation } from './tree-diff.js';

export type ExampleDiff = {
  readonly edits: readonly Edit[];
  readonly imports: readonly ImportEdit[];
};

export async function diffExample(
  before: Subtree,
  after: Subtree,
  operation: Operation | undefined,
): Promise<ExampleDiff> {
  const oldImports = readImports(before.file.root);
  const newImports = readImports(after.file.root);
  const renames = diffImports(oldImports, newImports, { assumeRenames: true });

  if (await isExplainedByRenames(renames, before, after))
    return { edits: [], imports: renames };

  const imports = diffImports(oldImports, newImports, { assumeRenames: false });
  const oldCode = withoutImports(before);
  const newCode = withoutImports(after);

  // As from `require` to `import`. The module's name comes out of other code, so a rule must build the import.
  const isImportBuiltFromCode = imports.some(
    ({ item, kind }) =>
      kind === 'add' &&
      leavesOf(oldCode).has(item.source) &&
      !leavesOf(newCode).has(item.source),
  );

  if (isImportBuiltFromCode) {
    const edits = findEdits(before.children, after.children, operation);

    return { edits, imports: [] };
  }

  return { edits: findEdits(oldCode, newCode, operation), imports };
}

/** To rename an import also renames its uses, which may be all that an example shows. */
async function isExplainedByRenames(
  imports: readonly ImportEdit[],
  before: Subtree,
  after: Subtree,
): Promise<boolean> {
  if (!imports.some(({ kind }) => kind === 'rename')) return false;

  const trials = await tryOnExamples(printTransform({ imports, rules: [] }), [
    { after: after.file, before: before.file },
  ]);

  return trials.every(({ verdict }) => verdict !== 'wrong');
}
