// Learns a transform from examples of code before and after a change.
//
// 1. Diff. Each example's two trees are compared, which gives small edits such as
//    `track(name, data)` to `log.send(name, data)` (tree-diff.ts). Imports are
//    compared apart (import-diff.ts).
// 2. Generalize. The values and lists that an edit carries over become holes
//    (choose-holes.ts, align-lists.ts). That gives a rule, here `track($$$ARGS)`
//    to `log.send($$$ARGS)` (print-pattern.ts).
// 3. Anti-unify. Rules that differ only in a name or a literal become one, with a
//    hole there (anti-unify.ts).
// 4. Check. The rules are printed as a transform, which is run on all examples
//    (print-transform.ts, check-examples.ts).
//
// The first candidate generalizes over spelling alone: what may carry meaning, such
// as a literal or a receiver, stays as a condition. While a candidate gets an example
// wrong, steps 2 to 4 are repeated with more constraints (constraints.ts).
import { CodemodError } from '../../toolkit/errors.js';
import {
  type ExamplePair,
  isSameCode,
  type Trial,
  tryOnExamples,
} from './check-examples.js';
import { listConstraintSets } from './constraints.js';
import {
  type ConstrainedEdit,
  createRules,
  findConflictingEdits,
  toDeepImportRule,
} from './create-rules.js';
import { describeTransform } from './describe-transform.js';
import { diffExample, type ExampleDiff } from './diff-example.js';
import type { ImportEdit } from './import-diff.js';
import { keyOfImport } from './imports.js';
import type { LearnedRule } from './learned-rule.js';
import { printTransform, type TransformParts } from './print-transform.js';
import { type ExampleFile, parseExample } from './subtree.js';
import type { Edit, Operation } from './edit.js';
import { uniqueBy } from './unique-by.js';

export type Learned = {
  /** The transform, as a TypeScript module. */
  readonly code: string;
  readonly notes: readonly string[];
  readonly rules: readonly LearnedRule[];
  readonly trials: readonly Trial[];
};

type ImportParts = Pick<TransformParts, 'imports' | 'rules'>;

/** One way to read the examples. */
type Candidate = {
  readonly edits: readonly ConstrainedEdit[];
  readonly importParts: ImportParts;
  readonly variables: TransformParts['variables'];
};

/** The edits that are left after these keep their constraints, and so match less. */
const MAX_RELAXING_TRIALS = 32;

const MAX_EXAMPLE_SIZE = 100_000;

/**
 * Gives the first transform that reproduces all examples. If there is
 * none, it gives the one with the fewest `wrong` trials.
 *
 * @param operation Decides which neighbour inserted code belongs to.
 */
export async function learn(
  pairs: readonly ExamplePair[],
  operation?: Operation,
): Promise<Learned> {
  const diffs = await diffExamples(pairs, operation);
  let best: Learned | undefined;

  for (const candidate of listCandidates(diffs)) {
    const learned = await evaluate(candidate, pairs);

    if (countWrong(learned) === 0) return relax(candidate, learned, pairs);
    if (!best || countWrong(learned) < countWrong(best)) best = learned;
  }

  return best as Learned;
}

function checkSize({ path, source }: ExampleFile): void {
  if (source.length > MAX_EXAMPLE_SIZE)
    throw new CodemodError(
      `${path} has more than ${MAX_EXAMPLE_SIZE} characters. Cut it down to the code that changes.`,
      { path },
    );
}

/** An example without a change has no diff. It only shows what the transform must leave alone. */
async function diffExamples(
  pairs: readonly ExamplePair[],
  operation: Operation | undefined,
): Promise<ExampleDiff[]> {
  for (const { after, before } of pairs) {
    checkSize(before);
    checkSize(after);
  }

  const changed = pairs
    .map((pair) => ({
      before: parseExample(pair.before),
      after: parseExample(pair.after),
    }))
    .filter(({ after, before }) => !isSameCode(before, after));

  if (changed.length === 0)
    throw new CodemodError(
      'There is nothing to learn: the code is the same before and after, but for its layout and comments.',
    );

  const diffs: ExampleDiff[] = [];

  for (const { after, before } of changed)
    diffs.push(await diffExample(before, after, operation));

  return diffs;
}

/** From the most general to the most specific. */
function listCandidates(diffs: readonly ExampleDiff[]): Candidate[] {
  const edits = diffs.flatMap((diff) => diff.edits);
  const imports = diffs.flatMap((diff) => diff.imports);
  const importChoices = [generalizeImports(imports)];

  if (imports.length > 0) importChoices.push(restrictImports(imports));

  return listConstraintSets().flatMap((constraints) =>
    importChoices.map((importParts) => ({
      edits: edits.map((edit) => ({ constraints, edit })),
      importParts,
      variables: diffs.some(({ variables }) => variables)
        ? diffs.flatMap(({ variables = [] }) => variables)
        : undefined,
    })),
  );
}

function keyOfImportEdit(edit: ImportEdit): string {
  return JSON.stringify(
    edit.kind === 'repath' ? [edit.item.source, edit.to.source] : edit,
  );
}

/** Takes an import edit to hold for all names of its module, where it suggests that. */
function generalizeImports(edits: readonly ImportEdit[]): ImportParts {
  const rules = edits.flatMap((edit) => toDeepImportRule(edit) ?? []);
  const others = edits.filter((edit) => !toDeepImportRule(edit));

  return {
    imports: uniqueBy(others, keyOfImportEdit),
    rules: uniqueBy(rules, ({ pattern }) => pattern),
  };
}

/** Takes them to hold only for the names that the examples show. */
function restrictImports(edits: readonly ImportEdit[]): ImportParts {
  const moves = edits.map((edit): ImportEdit =>
    edit.kind === 'repath' ? { ...edit, kind: 'move' } : edit,
  );

  return { imports: uniqueBy(moves, keyOfImportEdit), rules: [] };
}

/** A rule adds the imports that its replacement needs, and removes those that it leaves unused. */
function isDoneByRules(
  edit: ImportEdit,
  rules: readonly LearnedRule[],
): boolean {
  const key = keyOfImport('to' in edit ? edit.to : edit.item);

  return (
    edit.kind !== 'repath' &&
    rules
      .flatMap((rule) =>
        edit.kind === 'remove' ? rule.imports : rule.newImports,
      )
      .some((item) => keyOfImport(item) === key)
  );
}

async function evaluate(
  { edits, importParts, variables }: Candidate,
  pairs: readonly ExamplePair[],
): Promise<Learned> {
  const rules = [...createRules(edits), ...importParts.rules];
  const imports = importParts.imports.filter(
    (edit) => !isDoneByRules(edit, rules),
  );
  const parts = { imports, variables, rules };
  const code = printTransform(parts);

  return {
    code,
    notes: describeTransform(parts),
    rules,
    trials: await tryOnExamples(code, pairs),
  };
}

function countWrong({ trials }: Learned): number {
  return trials.filter(({ verdict }) => verdict === 'wrong').length;
}

/**
 * A candidate constrains all edits alike. This frees those that the examples
 * allow. Each trial runs on all examples, so a group is only halved if it fails.
 */
async function relax(
  candidate: Candidate,
  learned: Learned,
  pairs: readonly ExamplePair[],
): Promise<Learned> {
  let { edits } = candidate;
  let result = learned;
  let trialsLeft = MAX_RELAXING_TRIALS;

  if (edits.every(({ constraints }) => constraints.length === 0)) return result;

  async function tryToFree(group: readonly Edit[]): Promise<void> {
    if (group.length === 0 || trialsLeft === 0) return;
    trialsLeft--;

    const freed = new Set(group);
    const relaxed = edits.map((each) =>
      freed.has(each.edit) ? { constraints: [], edit: each.edit } : each,
    );
    const attempt = await evaluate({ ...candidate, edits: relaxed }, pairs);

    // Freeing one of two edits that had become one rule would part them again.
    if (
      countWrong(attempt) === 0 &&
      attempt.rules.length <= result.rules.length
    ) {
      edits = relaxed;
      result = attempt;
    } else if (group.length > 1) {
      await tryToFree(group.slice(0, group.length >> 1));
      await tryToFree(group.slice(group.length >> 1));
    }
  }

  const all = edits.map(({ edit }) => edit);
  const conflicting = new Set(findConflictingEdits(all));

  await tryToFree(all.filter((edit) => !conflicting.has(edit)));

  return result;
}
