// Makes a rule of each edit, and merges the rules that are alike.
import type { PatternKind } from '../../toolkit/ast/edit/pattern/rule.js';
import { listWords } from '../../toolkit/ast/edit/pattern/words.js';
import { isGlimmer } from '../../toolkit/ast/syntax/kinds.js';
import { packageOf } from '../../toolkit/modules/specifier.js';
import { antiUnify, identityOf, skeletonOf } from './anti-unify.js';
import { chooseHoles } from './choose-holes.js';
import type { Constraint } from './constraints.js';
import { isMethodOfDefaultExport } from './edit-boundary.js';
import type { Edit } from './edit.js';
import type { ImportEdit } from './import-diff.js';
import { findImportsIn, keyOfImport } from './imports.js';
import type { LearnedRule } from './learned-rule.js';
import { isBareType, isMemberList } from './node-groups.js';
import { printPattern } from './print-pattern.js';
import type { Subtree } from './subtree.js';
import { uniqueBy } from './unique-by.js';

export type ConstrainedEdit = {
  readonly constraints: readonly Constraint[];
  readonly edit: Edit;
};

function kindOf({ node, parent }: Subtree): PatternKind | undefined {
  if (isGlimmer(node)) return 'template';
  if (isMemberList(parent?.node) || node.type === 'Property') return 'member';

  return isBareType(node) ? 'type' : undefined;
}

/** Its tentative parts are still marked. */
function toDraftRule({ constraints, edit }: ConstrainedEdit): LearnedRule {
  const holes = chooseHoles(edit, constraints);
  const root = edit.before[0] as Subtree;
  const pattern = printPattern(edit, holes, 'before');
  const replacement = printPattern(edit, holes, 'after');

  // A relative path differs from file to file, so it cannot tell which name is meant.
  const used = findImportsIn(pattern, root.file.module);
  const needed = edit.after[0]
    ? findImportsIn(replacement, edit.after[0].file.module)
    : [];

  return {
    as: kindOf(root),
    conditions: isMethodOfDefaultExport(root)
      ? [...holes.conditions, { kind: 'inDefaultExport' }]
      : holes.conditions,
    fixedLiterals: [...holes.fixedLiterals],
    fixedReceivers: [...holes.fixedReceivers],
    imports: used.filter(({ source }) => !source.startsWith('.')),
    newImports: needed.filter(
      (item) => !used.map(keyOfImport).includes(keyOfImport(item)),
    ),
    operation: edit.operation,
    pattern,
    replacement,
  };
}

/** A method is the same hook with `async` or without, where its body passes through. */
function withAsyncTwin(rule: LearnedRule): LearnedRule[] {
  const isRenaming =
    rule.as === 'member' &&
    [rule.pattern, rule.replacement].every((code) =>
      /^\w+\(\$\$\$\w+\)\s*\{\s*\$\$\$\w+\s*\}$/.test(code),
    );

  return isRenaming
    ? [
        rule,
        {
          ...rule,
          pattern: `async ${rule.pattern}`,
          replacement: `async ${rule.replacement}`,
        },
      ]
    : [rule];
}

export function createRules(edits: readonly ConstrainedEdit[]): LearnedRule[] {
  const groups = new Map<string, LearnedRule[]>();

  for (const edit of edits) {
    const draft = toDraftRule(edit);

    // Anti-unification must not make a hole of a receiver that is constrained.
    const key = edit.constraints.includes('receivers')
      ? identityOf(draft)
      : skeletonOf(draft);

    const group = groups.get(key) ?? [];

    group.push(draft);
    groups.set(key, group);
  }

  const rules = [...groups.values()].flatMap((drafts) => {
    const merged = antiUnify(drafts);

    // With no name left, the merged pattern would match nearly all code.
    return listWords(merged.pattern).length > 0
      ? merged
      : drafts.map((draft) => antiUnify([draft]));
  });

  const hasOrigin = ({ conditions }: LearnedRule) =>
    conditions.some(({ kind }) => kind === 'origin');

  // Another rule may change the code that a variable comes from.
  return uniqueBy(
    [
      ...rules.filter(hasOrigin),
      ...rules.filter((rule) => !hasOrigin(rule)),
    ].flatMap(withAsyncTwin),
    identityOf,
  );
}

/** The edits that, without constraints, would have the same pattern as another edit and a different replacement. */
export function findConflictingEdits(edits: readonly Edit[]): Edit[] {
  const keyed = edits.map((edit) => {
    const draft = toDraftRule({ constraints: [], edit });

    return {
      edit,
      pattern: identityOf({ ...draft, replacement: '' }),
      rule: identityOf(draft),
    };
  });

  const rulesByPattern = new Map<string, Set<string>>();

  for (const { pattern, rule } of keyed)
    rulesByPattern.set(
      pattern,
      (rulesByPattern.get(pattern) ?? new Set<string>()).add(rule),
    );

  return keyed
    .filter(({ pattern }) => (rulesByPattern.get(pattern)?.size ?? 0) > 1)
    .map(({ edit }) => edit);
}

/** `import map from 'lodash/map'` to `import { map } from 'lodash'` is taken to be about every such name. */
export function toDeepImportRule(edit: ImportEdit): LearnedRule | undefined {
  if (edit.kind !== 'move' || edit.item.name !== 'default') return undefined;

  const { item, to } = edit;
  const [, folder, name] = /^([\w@/.-]+\/)([^/]+)$/.exec(item.source) ?? [];

  if (name !== to.name || !/^[\w@/.-]+$/.test(to.source)) return undefined;

  // Another package may have taken over only some of the names.
  if (!to.source.startsWith(packageOf(item.source) ?? item.source))
    return undefined;

  return {
    as: undefined,
    conditions: [],
    fixedLiterals: [],
    fixedReceivers: [],
    imports: [],
    newImports: [],
    operation: 'replace',
    pattern: `import $LOCAL from '${folder}$NAME'`,
    replacement: `import { $NAME as $LOCAL } from '${to.source}'`,
  };
}
