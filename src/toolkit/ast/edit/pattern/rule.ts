// A rule is a pattern with its replacement. Its code may be ambiguous: `A<B>` is a
// type or an expression, and `a: b` a property or a label. This decides what is meant.
import { isGlimmerExpression, isText } from '../../syntax/kinds.js';
import {
  isTemplateKind,
  type SnippetKind,
  tryParseSnippet,
} from './parse-snippet.js';
import type { ImportCode } from './rule-imports.js';

/** The values of the `as` option, each with the ways of parsing that it allows. */
export const PATTERN_KINDS = {
  expression: ['expression'],
  statement: ['statement'],
  type: ['type'],
  member: ['classMember', 'property', 'typeMember'],
  template: ['templateContent', 'templateArgument'],
} as const satisfies Record<string, readonly SnippetKind[]>;

export type PatternKind = keyof typeof PATTERN_KINDS;

export type Rule = {
  /** Makes an edit even where a name, a `this` or a jump comes to belong to something else. */
  readonly allowRebinding?: boolean | undefined;
  readonly as?: PatternKind | undefined;
  /** Where the pattern's names come from. */
  readonly import?: ImportCode | undefined;
  /** What the replacement needs. */
  readonly newImport?: ImportCode | undefined;
  readonly pattern: string;
  readonly replacement?: string | undefined;
};

export type RewriteRule = Rule & { readonly replacement: string };

function firstTypeOf(code: string, kind: SnippetKind): string | undefined {
  return tryParseSnippet(code, kind)?.[0]?.type;
}

/** `A<B>` is also an expression, but hardly anybody means that. */
function isGenericType(code: string): boolean {
  return firstTypeOf(code, 'expression') === 'TSInstantiationExpression';
}

/** Whether the pattern starts with a tag or a mustache. */
export function startsLikeMarkup(pattern: string): boolean {
  return /^\s*(<|\{\{)/.test(pattern);
}

/** Whether somebody who wrote this pattern without `as` could mean it as this kind. */
function isPlausible(pattern: string, kind: SnippetKind): boolean {
  switch (kind) {
    case 'expression':
      return !isGenericType(pattern);
    case 'statement':
      return !/^\s*\{\{/.test(pattern) && !isGenericType(pattern);
    case 'classMember':
    case 'property':
    case 'typeMember':
      return (
        !firstTypeOf(pattern, 'expression') &&
        [undefined, 'LabeledStatement'].includes(
          firstTypeOf(pattern, 'statement'),
        )
      );
    case 'templateContent':
      return startsLikeMarkup(pattern);
    case 'templateArgument':
      return (
        /^\s*(\([^]*\)|[@\w$.-]+)\s*$/.test(pattern) &&
        isGlimmerExpression(tryParseSnippet(pattern, kind)?.[0])
      );
    case 'type':
      return true;
  }
}

function patternParsesAs({ as, pattern }: Rule, kind: SnippetKind): boolean {
  if (!as && !isPlausible(pattern, kind)) return false;

  const nodes = tryParseSnippet(pattern, kind) ?? [];

  // Anything parses as a template's text, so that only counts where `as` asks for it.
  return as ? nodes.length > 0 : nodes.some((node) => !isText(node));
}

function replacementParsesAs(
  { as, replacement }: Rule,
  kind: SnippetKind,
): boolean {
  if (replacement === undefined) return true;
  if (!tryParseSnippet(replacement, kind)) return false;
  if (as || (kind !== 'expression' && kind !== 'statement')) return true;

  return !isGenericType(replacement);
}

function listKinds(
  rule: Rule,
  isWanted: (kind: SnippetKind) => boolean,
): SnippetKind[] {
  const allowed: readonly SnippetKind[] = rule.as
    ? PATTERN_KINDS[rule.as]
    : Object.values(PATTERN_KINDS).flat();

  return allowed.filter(
    (kind) =>
      isWanted(kind) &&
      patternParsesAs(rule, kind) &&
      replacementParsesAs(rule, kind),
  );
}

/** The kinds of JavaScript and TypeScript code that a rule applies to. */
export function listScriptKinds(rule: Rule): SnippetKind[] {
  const kinds = listKinds(rule, (kind) => !isTemplateKind(kind));

  // As a statement, `f()` would find again what it finds as an expression.
  // A removal needs both, since it must take the whole statement.
  const isStatementRedundant =
    kinds.includes('expression') &&
    rule.replacement?.trim() !== '' &&
    firstTypeOf(rule.pattern, 'statement') === 'ExpressionStatement';

  return isStatementRedundant
    ? kinds.filter((kind) => kind !== 'statement')
    : kinds;
}

/** The kinds of Glimmer code that a rule applies to. This may load Glimmer's parser, so ask only when needed. */
export function listTemplateKinds(rule: Rule): SnippetKind[] {
  return listKinds(rule, isTemplateKind);
}

/** Whether a rule is for `.hbs` files and inline templates too. A bare name such as `foo` could be, but is hardly meant so. */
export function isForLooseTemplates(rule: Rule): boolean {
  return (
    !rule.import?.length &&
    (rule.as === 'template' || /^\s*([<(@]|\{\{)/.test(rule.pattern)) &&
    listTemplateKinds(rule).length > 0
  );
}
