// Learns a transform from pairs of examples: the widest one that reproduces them all.
import { CodemodError } from '../../toolkit/errors.js';
import { DEFAULT_EXTENSIONS } from '../../toolkit/runner/transform.js';
import {
  isSameCode,
  type Pair,
  type Trial,
  tryOnExamples,
  withoutImports,
} from './check-examples.js';
import { type Restraint, restraints } from './choose-holes.js';
import { type Edit, findEdits, type Operation } from './find-edits.js';
import {
  compareImports,
  type ImportEdit,
  readImports,
} from './import-edits.js';
import { printTransform } from './print-transform.js';
import { createRules, hasRival, type LearnedRule } from './rules.js';
import { leavesOf, readSites, type Site } from './sites.js';

export type Learned = {
  readonly code: string;
  readonly notes: readonly string[];
  readonly rules: readonly LearnedRule[];
  readonly trials: readonly Trial[];
};

type Reading = {
  readonly edits: readonly Edit[];
  readonly imports: readonly ImportEdit[];
};

const MAX_EXAMPLE_SIZE = 100_000;

/** Each choice of restraints, the smaller ones first. */
const NARROWINGS = restraints
  .reduce<Restraint[][]>(
    (all, next) => [...all, ...all.map((some) => [...some, next])],
    [[]],
  )
  .sort((a, b) => a.length - b.length);

/** `import map from 'lodash/map'` to `import { map } from 'lodash'` is about every such name. */
function toDeepImportRule(edit: ImportEdit): LearnedRule | undefined {
  if (edit.kind !== 'move') return undefined;

  const { item, to } = edit;
  const [, folder, name] = /^([\w@/.-]+\/)([^/]+)$/.exec(item.source) ?? [];

  return item.name === 'default' &&
    name === to.name &&
    /^[\w@/.-]+$/.test(to.source)
    ? {
        as: undefined,
        doubts: [],
        guard: undefined,
        operation: 'replace',
        pattern: `import $LOCAL from '${folder}$NAME'`,
        replacement: `import { $NAME as $LOCAL } from '${to.source}'`,
      }
    : undefined;
}

function read(
  before: Site,
  after: Site,
  operation: Operation | undefined,
  mayRename: boolean,
): Reading {
  const imports = compareImports(
    readImports(before.side.root),
    readImports(after.side.root),
    mayRename,
  );
  const [old, fresh] = [withoutImports(before), withoutImports(after)];

  if (mayRename) return { edits: [], imports };

  // As from `require` to `import`: the module's name comes out of other code.
  const isImportMade = imports.some(
    ({ item, kind }) =>
      kind === 'add' &&
      leavesOf(old).has(item.source) &&
      !leavesOf(fresh).has(item.source),
  );

  return isImportMade
    ? {
        edits: findEdits(before.children, after.children, operation) ?? [],
        imports: [],
      }
    : { edits: findEdits(old, fresh, operation) ?? [], imports };
}

function describeDoubts(rules: readonly LearnedRule[]): string[] {
  return [...new Set(rules.flatMap(({ doubts }) => doubts))].map(
    (name) =>
      `It only fits where the object is called ${name}. If any object is meant, add an example with another.`,
  );
}

/** @param operation Settles what the examples leave open. */
export async function learn(
  pairs: readonly Pair[],
  operation?: Operation,
): Promise<Learned> {
  for (const { path, source } of pairs.flatMap(({ after, before }) => [
    before,
    after,
  ]))
    if (source.length > MAX_EXAMPLE_SIZE)
      throw new CodemodError(
        `${path} has more than ${MAX_EXAMPLE_SIZE} characters. Cut it down to the code that changes.`,
        { path },
      );

  const trees = pairs
    .map(({ after, before }) => [readSites(before), readSites(after)] as const)
    .filter(([before, after]) => !isSameCode(before, after));

  if (trees.length === 0)
    throw new CodemodError(
      'There is nothing to learn: the code is the same before and after, but for its layout and comments.',
    );

  async function attempt(
    readings: readonly Reading[],
    exact: readonly (readonly Restraint[])[],
    isWide: boolean,
  ): Promise<Learned> {
    const allImports = readings.flatMap(({ imports }) => imports);
    const deep = isWide ? allImports.filter(toDeepImportRule) : [];
    const idOf = (edit: ImportEdit) =>
      JSON.stringify(
        edit.kind === 'repath' ? [edit.item.source, edit.to.source] : edit,
      );
    const imports = [
      ...new Map(
        allImports
          .filter((edit) => !deep.includes(edit))
          .map((edit) =>
            edit.kind === 'repath' && !isWide
              ? { ...edit, kind: 'move' as const }
              : edit,
          )
          .map((edit) => [idOf(edit), edit]),
      ).values(),
    ];
    const rules = [
      ...createRules(
        readings.flatMap(({ edits }) => edits),
        exact,
      ),
      ...new Map(
        deep
          .map(toDeepImportRule)
          .map((rule) => [rule?.pattern, rule as LearnedRule]),
      ).values(),
    ];
    const templates = rules.filter(({ as }) => as === 'template').length;
    const extensions =
      templates === 0 || imports.length > 0
        ? undefined
        : templates === rules.length
          ? ['gjs', 'gts', 'hbs']
          : [...DEFAULT_EXTENSIONS, 'hbs'];
    const code = printTransform({ extensions, imports, rules });

    return {
      code,
      notes: describeDoubts(rules),
      rules,
      trials: await tryOnExamples(code, pairs),
    };
  }

  const countWrong = ({ trials }: Learned) =>
    trials.filter(({ verdict }) => verdict === 'wrong').length;
  const readings: Reading[] = [];

  // A renamed import takes its uses along, which may be all that an example shows.
  for (const [before, after] of trees) {
    const renames = read(before, after, operation, true);
    const [trial] = renames.imports.some(({ kind }) => kind === 'rename')
      ? await tryOnExamples(
          printTransform({ ...renames, extensions: undefined, rules: [] }),
          [{ after: after.side, before: before.side }],
        )
      : [];

    readings.push(
      trial && trial.verdict !== 'wrong'
        ? renames
        : read(before, after, operation, false),
    );
  }

  const edits = readings.flatMap((reading) => reading.edits);
  const count = edits.length;
  let best: Learned | undefined;

  for (const narrowing of NARROWINGS) {
    for (const isWide of readings.some(({ imports }) => imports.length > 0)
      ? [true, false]
      : [true]) {
      let exact = Array.from({ length: count }, () => narrowing);
      let learned = await attempt(readings, exact, isWide);

      if (!best || countWrong(learned) < countWrong(best)) best = learned;
      if (countWrong(learned) > 0) continue;

      // Only the rules that need it stay narrow.
      for (let index = 0; index < count && narrowing.length > 0; index++) {
        if (hasRival(edits, index)) continue;

        const wider = await attempt(readings, exact.with(index, []), isWide);

        if (countWrong(wider) === 0)
          [exact, learned] = [exact.with(index, []), wider];
      }

      return learned;
    }
  }

  return best as Learned;
}
