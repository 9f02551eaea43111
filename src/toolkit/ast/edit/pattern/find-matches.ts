// Searches a tree for the matches of a pattern.
import { roleOf } from '../../names/references.js';
import { NodePath } from '../../paths/path.js';
import { createTextTest } from '../../paths/text-prefilter.js';
import { walk } from '../../paths/walk.js';
import type { Dialect, Document } from '../../syntax/document.js';
import { isGlimmer, isStatement } from '../../syntax/kinds.js';
import type { Node } from '../../syntax/node.js';
import { originOf } from '../../syntax/origin.js';
import { canonicalTypeOf } from './fields.js';
import {
  findImportedStarts,
  findSpellings,
  listVariants,
  type Spellings,
  type Variant,
} from './follow-imports.js';
import { holeOf } from './holes.js';
import {
  createSiblingMatcher,
  type Match,
  matchAt,
  type SiblingMatcher,
} from './match.js';
import { type SnippetKind, tryParseSnippet } from './parse-snippet.js';
import { listScriptKinds, listTemplateKinds, type Rule } from './rule.js';
import { parseImports } from './rule-imports.js';
import {
  hasTemplateName,
  matchNames,
  type NameMatch,
} from './template-names.js';
import { isWhitespace } from './text.js';
import { listRequiredWords } from './words.js';

/** A pattern, parsed as one kind of code and in the dialect of the file to search. */
export type ParsedPattern = {
  readonly dialect: Dialect;
  readonly kind: SnippetKind;
  readonly pattern: readonly Node[];
  /** For a rule with imports: how the file writes what it imports, and which of those ways this pattern has. */
  readonly spellings?: Spellings;
  readonly variant?: Variant;
};

export type LocatedMatch = ParsedPattern & {
  /** The first name of each imported value in the match. */
  readonly importedStarts?: readonly NodePath[];
  readonly match: Match;
  /** Where only a part of a template's node matched, such as its tag. */
  readonly names?: readonly NameMatch[];
  /** The path of the first node that matched. */
  readonly path: NodePath;
};

/** What a search needs of a collection. */
export type SearchRoot = { paths(): readonly NodePath[] };

export type MatchFilter = (found: LocatedMatch) => boolean;

/** The parsed file that a path is in. A node that a transform built has none. */
export function documentOf(path: NodePath): Document | undefined {
  let root = path;

  while (root.parentPath) root = root.parentPath;

  return originOf(root.peek())?.document;
}

/**
 * The search uses `path.peek()`, which is fast because the printer does not
 * hear of it. Reading `value` tells the printer that the matched nodes may
 * change, so this must come before any edit to them.
 */
export function prepareForEditing({ path, pattern }: LocatedMatch): unknown {
  const holder = pattern.length > 1 ? path.parentPath : path;

  return holder.value;
}

/** Parses a rule's pattern in each way that could match in the file of `path`. */
export function parsePatternFor(rule: Rule, path: NodePath): ParsedPattern[] {
  const document = documentOf(path);
  const dialect = document?.dialect ?? 'oxc';
  const node = path.peek();
  const mayHoldTemplates =
    !document ||
    isGlimmer(node.program ?? node) ||
    document.source.includes('<template');
  const kinds = [
    ...listScriptKinds(rule),
    ...(mayHoldTemplates ? listTemplateKinds(rule) : []),
  ];

  const parsed = kinds.flatMap((kind) => {
    const pattern = tryParseSnippet(rule.pattern, kind, dialect);

    return pattern ? { dialect, kind, pattern } : [];
  });
  const imports = parseImports(rule.import);

  if (imports.length === 0) return parsed;

  const spellings = findSpellings(path, imports);

  return parsed.flatMap(({ kind, pattern }) =>
    listVariants(rule.pattern, pattern, imports, spellings).flatMap(
      (variant) => {
        const spelled = tryParseSnippet(variant.code, kind, dialect);

        return spelled
          ? { dialect, kind, pattern: spelled, spellings, variant }
          : [];
      },
    ),
  );
}

function checkImports(found: LocatedMatch): LocatedMatch | undefined {
  const { match, pattern, variant } = found;

  if (!variant) return found;

  const importedStarts = findImportedStarts(variant, pattern, match);

  return importedStarts && { ...found, importedStarts };
}

function isTemplateName({ kind, pattern }: ParsedPattern): boolean {
  return (
    kind === 'templateArgument' && pattern[0]?.type === 'GlimmerPathExpression'
  );
}

/** Matches at one path, against the tree as it is now. */
export function matchPath(
  parsed: ParsedPattern,
  path: NodePath,
  matcherFor = (siblings: readonly Node[]) =>
    createSiblingMatcher(parsed.pattern, siblings),
): LocatedMatch | undefined {
  const { kind, pattern } = parsed;
  const node = path.peek();

  // The pattern `foo` means the variable, and not the property in `a.foo`.
  if (
    kind === 'expression' &&
    canonicalTypeOf(node) === 'Identifier' &&
    path.parent &&
    !roleOf(path)
  )
    return undefined;

  // Behind a tag, a template literal is no expression of its own.
  if (path.name === 'quasi') return undefined;

  const match =
    typeof path.name === 'number'
      ? matcherFor(path.parentPath.peekValue() as Node[])(path.name)
      : matchAt(pattern, [node]);

  if (match) return checkImports({ ...parsed, match, path });

  const names = isTemplateName(parsed) ? matchNames(pattern, path) : [];

  return (
    names[0] &&
    checkImports({
      ...parsed,
      match: { ...names[0].match, nodes: [node] },
      names,
      path,
    })
  );
}

/** Rules out most nodes without creating a path, which costs more than these tests. */
function mayMatchAt(parsed: ParsedPattern, node: Node): boolean {
  const { kind, pattern } = parsed;
  const [first] = pattern;

  if (!first || isWhitespace(node)) return false;
  if (isTemplateName(parsed)) return hasTemplateName(node);
  if (holeOf(first))
    return kind === 'statement' ? isStatement(node) : isGlimmer(node);

  const hasRightType =
    canonicalTypeOf(first) === canonicalTypeOf(node) ||
    (first.type === 'ChainExpression' && first.expression.type === node.type);

  // A pattern of several nodes needs the siblings, which only the path knows.
  return (
    hasRightType &&
    (pattern.length > 1 || matchAt(pattern, [node]) !== undefined)
  );
}

/** One matcher for each list, so that a search from each of its items shares one index. */
function cacheMatchers({
  pattern,
}: ParsedPattern): (siblings: readonly Node[]) => SiblingMatcher {
  const matchers = new Map<readonly Node[], SiblingMatcher>();

  return (siblings) => {
    const matcher =
      matchers.get(siblings) ?? createSiblingMatcher(pattern, siblings);

    matchers.set(siblings, matcher);

    return matcher;
  };
}

/**
 * The matches below a collection, outer ones first. A match may lie inside what
 * another one captured, but they do not overlap otherwise.
 */
export function findMatches(
  rule: Rule,
  root: SearchRoot,
  accepts: MatchFilter = () => true,
): LocatedMatch[] {
  const matches: LocatedMatch[] = [];
  const claimed = new Set<Node>();
  const [word] = listRequiredWords(rule);

  function record(found: LocatedMatch, node: Node): void {
    matches.push(found);
    claimed.add(node);

    for (const [patternNode, code] of found.match.codeByPatternNode)
      if (!holeOf(patternNode)) claimed.add(code as Node);
  }

  for (const start of root.paths()) {
    const patterns = parsePatternFor(rule, start);

    if (patterns.length === 0) continue;

    const matchers = patterns.map(cacheMatchers);
    const source = documentOf(start)?.source;

    // The walk skips nodes whose text lacks the word. In a pattern of several
    // nodes, the word may be in a sibling of the node where the match starts.
    const canSkipByText =
      word && source && patterns.every(({ pattern }) => pattern.length === 1);

    const visit = (node: Node, pathOf: () => NodePath): void => {
      for (let index = 0; index < patterns.length; index++) {
        const parsed = patterns[index] as ParsedPattern;

        if (claimed.has(node) || !mayMatchAt(parsed, node)) continue;

        const found = matchPath(parsed, pathOf(), matchers[index]);

        if (found && accepts(found)) record(found, node);
      }
    };

    walk(
      start,
      visit,
      canSkipByText ? createTextTest(source, '', { name: word }) : undefined,
    );
  }

  return matches;
}
