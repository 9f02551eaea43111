// From edits to rules. Those that differ only in a name become one.
import { HOLES } from '../../toolkit/ast/pattern/holes.js';
import type { PatternKind } from '../../toolkit/ast/pattern/readings.js';
import { listWords } from '../../toolkit/ast/pattern/words.js';
import { isGlimmer } from '../../toolkit/ast/tree/node.js';
import { chooseHoles, type Restraint } from './choose-holes.js';
import type { Edit, Operation } from './find-edits.js';
import { findGuard, type Import } from './import-edits.js';
import type { Site } from './sites.js';
import { SOFT, writePattern } from './write-pattern.js';

export type LearnedRule = {
  readonly as: PatternKind | undefined;
  readonly doubts: readonly string[];
  /** The import that a name in the pattern comes from. */
  readonly guard: Import | undefined;
  readonly operation: Operation;
  readonly pattern: string;
  readonly replacement: string;
};

function kindOf({ node, parent }: Site): PatternKind | undefined {
  if (isGlimmer(node)) return 'template';
  if (/^(ClassBody|TSInterfaceBody)$/.test(parent?.node.type ?? ''))
    return 'member';

  return /^TS\w+(Keyword|Reference|Type)$/.test(node.type) ? 'type' : undefined;
}

function toRule(edit: Edit, exact: readonly Restraint[]): LearnedRule {
  const holes = chooseHoles(edit, exact);
  const first = edit.before[0] as Site;
  const pattern = writePattern(edit.before, holes, edit);

  return {
    as: kindOf(first),
    doubts: [...holes.doubts],
    guard: findGuard(first.side.root, listWords(pattern)),
    operation: edit.operation,
    pattern,
    replacement: writePattern(edit.after, holes, edit),
  };
}

const SOFT_PART = new RegExp(`${SOFT}([^${SOFT}]*)${SOFT}`, 'g');

const softPartsOf = ({ pattern }: LearnedRule): string[] => [
  ...new Set(
    [...pattern.matchAll(SOFT_PART)].map(([, text]) => text as string),
  ),
];

/** A rule without its layout, its holes' names and, if asked, its soft parts. */
function shapeOf(rule: LearnedRule, keepsSoft: boolean): string {
  const soft = softPartsOf(rule);
  const names: string[] = [];

  return [rule.operation, rule.as, rule.pattern, rule.replacement]
    .join('→')
    .replace(SOFT_PART, (_, text: string) =>
      keepsSoft || !soft.includes(text) ? text : `⟨${soft.indexOf(text)}⟩`,
    )
    .replace(new RegExp(HOLES, 'g'), (hole) => {
      if (!names.includes(hole)) names.push(hole);

      return hole.replace(/[A-Z].*/, String(names.indexOf(hole)));
    })
    .replace(/\s+(?=\W)|(?<=\W)\s+/g, '');
}

function merge(rules: readonly LearnedRule[]): LearnedRule {
  const [rule] = rules as [LearnedRule];
  const soft = softPartsOf(rule);
  const varying = soft.filter((text, index) =>
    rules.some((other) => softPartsOf(other)[index] !== text),
  );
  const fill = (code: string) =>
    code.replace(SOFT_PART, (_, text: string) =>
      varying.includes(text)
        ? `$ANY${varying.indexOf(text) > 0 ? varying.indexOf(text) + 1 : ''}`
        : text,
    );

  return {
    ...rule,
    doubts: rule.doubts.filter((text) => !varying.includes(text)),
    guard: varying.includes(rule.guard?.local ?? '') ? undefined : rule.guard,
    pattern: fill(rule.pattern),
    replacement: fill(rule.replacement),
  };
}

/** @param exact For each edit, how its rule is narrowed. Such a rule is not widened again. */
export function createRules(
  edits: readonly Edit[],
  exact: readonly (readonly Restraint[])[],
): LearnedRule[] {
  const groups = new Map<string, LearnedRule[]>();

  for (const [index, edit] of edits.entries()) {
    const own = exact[index] ?? [];
    const rule = toRule(edit, own);
    const shape = shapeOf(rule, own.includes('receivers'));

    groups.set(shape, [...(groups.get(shape) ?? []), rule]);
  }

  const rules = [...groups.values()].flatMap((group) => {
    const merged = merge(group);

    // With no name left, it would be about all code.
    return listWords(merged.pattern).length > 0
      ? merged
      : group.map((rule) => merge([rule]));
  });

  return [
    ...new Map(rules.map((rule) => [shapeOf(rule, true), rule])).values(),
  ];
}

/** Whether another edit makes something else of the code that this one fits at its widest. */
export function hasRival(edits: readonly Edit[], index: number): boolean {
  const shapes = edits
    .map((edit) => toRule(edit, []))
    .map((rule) =>
      [{ ...rule, replacement: '' }, rule].map((part) => shapeOf(part, true)),
    );
  const [pattern, whole] = shapes[index] ?? [];

  return shapes.some((other) => other[0] === pattern && other[1] !== whole);
}
