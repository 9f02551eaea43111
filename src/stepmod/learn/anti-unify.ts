// Anti-unification: the most specific rule that covers several. `cart.size()` to
// `cart.count` and `queue.size()` to `queue.count` give `$ANY.size()` to `$ANY.count`.
// It works on the rules' text, in which the parts that may differ are marked as tentative.
import { HOLE } from '../../toolkit/ast/edit/pattern/holes.js';
import type { Condition, LearnedRule } from './learned-rule.js';
import { TENTATIVE_MARK } from './print-pattern.js';

const TENTATIVE_PART = new RegExp(
  `${TENTATIVE_MARK}([^${TENTATIVE_MARK}]*)${TENTATIVE_MARK}`,
  'g',
);

const LAYOUT = /\s+(?=\W)|(?<=\W)\s+/g;

/** The distinct tentative texts of the pattern, in order. */
function listTentative({ pattern }: LearnedRule): string[] {
  const matches = [...pattern.matchAll(TENTATIVE_PART)];

  return [...new Set(matches.map(([, text]) => text as string))];
}

function numberHoles(text: string): string {
  const holes: string[] = [];

  return text.replace(new RegExp(HOLE, 'g'), (hole) => {
    if (!holes.includes(hole)) holes.push(hole);

    return hole.replace(/[A-Z].*/, String(holes.indexOf(hole)));
  });
}

function toKey(rule: LearnedRule, masked: readonly string[]): string {
  const origins = rule.conditions.flatMap((each) =>
    each.kind === 'origin' ? each.pattern : [],
  );
  const sources = [...rule.imports, ...rule.newImports].map(
    ({ source }) => source,
  );
  const text = [
    rule.operation,
    rule.as,
    rule.pattern,
    rule.replacement,
    ...origins,
    ...sources,
  ]
    .join('→')
    .replace(TENTATIVE_PART, (_, part: string) =>
      masked.includes(part) ? `⟨${masked.indexOf(part)}⟩` : part,
    );

  return numberHoles(text).replace(LAYOUT, '');
}

/** Equal for rules that differ only in their layout and the names of their holes. */
export function identityOf(rule: LearnedRule): string {
  return toKey(rule, []);
}

/** Equal also for rules that differ in their tentative parts. Such rules can be anti-unified. */
export function skeletonOf(rule: LearnedRule): string {
  return toKey(rule, listTentative(rule));
}

/** Rules name their holes differently, so a hole goes by its place. */
function keyOfCondition(
  { pattern }: LearnedRule,
  { hole, kind }: Condition,
): string {
  const holes: string[] = pattern.match(new RegExp(HOLE, 'g')) ?? [];

  return `${kind} ${holes.indexOf(hole ?? '')}`;
}

/** Makes one rule of several with the same skeleton. Tentative parts that differ become holes, and the others plain code. */
export function antiUnify(rules: readonly LearnedRule[]): LearnedRule {
  const rule = rules[0] as LearnedRule;
  const varying = listTentative(rule).filter((text, index) =>
    rules.some((other) => listTentative(other)[index] !== text),
  );

  function resolve(code: string): string {
    return code.replace(TENTATIVE_PART, (_, text: string) => {
      const index = varying.indexOf(text);

      if (index === -1) return text;

      return index === 0 ? '$ANY' : `$ANY${index + 1}`;
    });
  }

  return {
    ...rule,
    conditions: rule.conditions.filter((condition) =>
      rules.every((other) =>
        other.conditions.some(
          (each) =>
            keyOfCondition(other, each) === keyOfCondition(rule, condition),
        ),
      ),
    ),
    fixedLiterals: rule.fixedLiterals.filter((text) => !varying.includes(text)),
    fixedReceivers: rule.fixedReceivers.filter(
      (name) => !varying.includes(name),
    ),
    imports: rule.imports.filter(({ local }) => !varying.includes(local)),
    pattern: resolve(rule.pattern),
    replacement: resolve(rule.replacement),
  };
}
