import { errorAt } from '../../../code-frame.js';
import { UsageError } from '../../../errors.js';
import { ParseFailure } from '../../parse/result.js';
import type { Node } from '../../syntax/node.js';
import { findImportOf } from './follow-imports.js';
import { holeOf, type HoleUse, listHoles } from './holes.js';
import {
  parseSnippet,
  type SnippetKind,
  tryParseSnippet,
} from './parse-snippet.js';
import {
  listScriptKinds,
  listTemplateKinds,
  PATTERN_KINDS,
  type Rule,
} from './rule.js';
import { parseImports } from './rule-imports.js';
import { listOccurrences } from './snippet-names.js';

const KIND_NAMES: Readonly<Record<SnippetKind, string>> = {
  classMember: 'a class member',
  expression: 'an expression',
  property: 'a property',
  statement: 'a statement',
  templateArgument: 'an argument',
  templateContent: 'a template',
  type: 'a type',
  typeMember: 'a type member',
};

/** Throws a `UsageError` where the rule could never apply, or would apply to everything. */
export function checkRule(rule: Rule): void {
  const { as, pattern, replacement = '' } = rule;

  if (typeof pattern !== 'string' || pattern.trim() === '')
    throw new UsageError('The pattern must be code, such as foo($A).');
  if (as !== undefined && !Object.hasOwn(PATTERN_KINDS, as))
    throw new UsageError(
      `A pattern cannot be read as "${as}". Choose one of ${Object.keys(PATTERN_KINDS).join(', ')}.`,
    );

  const patternKind = firstKindOf({ as, pattern });

  if (!patternKind) throw syntaxError('pattern', pattern, guessKind(rule));

  const kind = firstKindOf(rule);

  if (!kind) throw syntaxError('replacement', replacement, patternKind);

  const nodes = tryParseSnippet(pattern, kind) ?? [];

  if (nodes.every((node) => holeOf(node)) || holeOf(nodes[0])?.isList)
    throw new UsageError(
      'The pattern would match everywhere. Start it with some code that is not a hole.',
    );

  checkImports(rule, nodes);
  checkHoles(
    listHoles(nodes),
    listHoles(tryParseSnippet(replacement, kind) ?? []),
  );
}

/** An import that the pattern does not use would look like a condition, and be none. */
function checkImports(rule: Rule, pattern: readonly Node[]): void {
  const imports = parseImports(rule.import);
  const isUsed = listOccurrences(pattern).some((each) =>
    findImportOf(each, imports),
  );

  parseImports(rule.newImport);

  if (imports.length > 0 && !isUsed)
    throw new UsageError(
      `The pattern uses none of the names that its import declares: ${imports.map(({ local }) => local).join(', ')}.`,
    );
}

function firstKindOf(rule: Rule): SnippetKind | undefined {
  return listScriptKinds(rule)[0] ?? listTemplateKinds(rule)[0];
}

/** For a pattern that does not parse at all: the kind whose syntax error helps most. */
function guessKind({ as, pattern }: Rule): SnippetKind {
  if (as) return PATTERN_KINDS[as][0];

  const looksLikeGlimmer = /^\s*(\{\{|<[^]*(\{\{|@))/.test(pattern);

  return looksLikeGlimmer ? 'templateContent' : 'statement';
}

/** In a replacement's string, a hole that the pattern lacks is plain text, as in `'$USD'`. */
function checkHoles(
  inPattern: readonly HoleUse[],
  inReplacement: readonly HoleUse[],
): void {
  for (const { isInText, isList, name } of [...inPattern, ...inReplacement]) {
    const binding = inPattern.find((hole) => hole.name === name);
    const spelling = `${isList ? '$$$' : '$'}${name ?? '_'}`;

    if (name && binding && binding.isList !== isList)
      throw new UsageError(
        `${name} is used both as $${name} and as $$$${name}. Use one of them.`,
      );
    if (!binding && !isInText)
      throw new UsageError(
        `The replacement uses ${spelling}, which the pattern does not bind.`,
      );
  }

  if (inReplacement.some(({ isInText, name }) => !name && !isInText))
    throw new UsageError(
      'The replacement has a hole without a name. Name it in both, such as $$$REST.',
    );
}

function syntaxError(
  part: 'pattern' | 'replacement',
  code: string,
  kind: SnippetKind,
): UsageError {
  const result = parseSnippet(code, kind);
  const { message, offset } =
    result instanceof ParseFailure
      ? result
      : { message: 'It holds no code', offset: 0 };
  const { frame } = errorAt({ path: part, text: code.trim() }, offset, message);
  const subject =
    part === 'pattern'
      ? 'the pattern'
      : `the replacement as ${KIND_NAMES[kind]}, like the pattern`;

  return new UsageError(
    `Cannot read ${subject}: ${message.replace(/\.$/, '')}. In a shell, put it in single quotes, so that $A stays.`,
    frame ? { frame } : {},
  );
}
