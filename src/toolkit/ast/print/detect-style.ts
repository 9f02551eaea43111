// Finds out how a file is written, so that new code can match it.
import type { Document } from '../syntax/document.js';
import { isForLoop, isStringLiteral, oneOf } from '../syntax/kinds.js';
import { forEachChild, type Node, type ParsedNode } from '../syntax/node.js';
import { type Origin, originOf } from '../syntax/origin.js';

export type Trait =
  | 'arrowParentheses'
  | 'jsxSingleQuote'
  | 'objectSpacing'
  | 'semicolon'
  | 'singleQuote'
  | 'trailingArgumentComma'
  | 'trailingComma';

/** What one node shows about the file's style. */
type Vote = { readonly trait: Trait; readonly isFor: boolean };

const MAX_SAMPLED_CHARACTERS = 50_000;
const MAX_SAMPLED_NODES = 3000;

const takesSemicolon = oneOf(
  'ClassProperty',
  'Directive',
  'ExpressionStatement',
  'ImportDeclaration',
  'PropertyDefinition',
  'ReturnStatement',
  'TSTypeAliasDeclaration',
  'VariableDeclaration',
);

/**
 * The most common step from one line's indentation to the next. Lines that
 * continue a block comment do not count.
 */
export function detectIndentation(source: string): string {
  const counts = new Map<string, number>();
  let previous = '';

  for (const [, space = ''] of source
    .slice(0, MAX_SAMPLED_CHARACTERS)
    .matchAll(/^([ \t]*)[^\s*]/gm)) {
    const step = space.startsWith(previous) ? space.slice(previous.length) : '';
    const unit = step.startsWith('\t') ? '\t' : step;

    if (unit && unit !== ' ') counts.set(unit, (counts.get(unit) ?? 0) + 1);
    previous = space;
  }

  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? '  ';
}

/** For each trait, how many more of the file's first nodes have it than lack it. */
export function voteOnTraits(
  root: Origin | undefined,
): ReadonlyMap<Trait, number> {
  const balances = new Map<Trait, number>();

  if (!root) return balances;

  const { document } = root;
  let sampled = 0;

  function count(vote: Vote | undefined): void {
    if (!vote) return;
    balances.set(
      vote.trait,
      (balances.get(vote.trait) ?? 0) + (vote.isFor ? 1 : -1),
    );
  }

  function visit(current: Node, parent: Node | undefined): void {
    if (sampled === MAX_SAMPLED_NODES) return;
    sampled++;

    const node = asParsed(current);

    if (isStringLiteral(node) || node.type === 'DirectiveLiteral')
      count(voteOnQuote(document, node, parent));
    else if (takesSemicolon(node) && !isForLoop(parent))
      count(voteOnSemicolon(document, node));
    else if (node.type === 'ArrowFunctionExpression')
      count(voteOnArrow(document, node));

    count(voteOnList(document, node));
    forEachChild(node, (child) => visit(child, node));
  }

  visit(root.node, undefined);

  return balances;
}

function asParsed(node: Node): ParsedNode {
  const origin = originOf(node);

  return (origin?.hasChangedFields() ? origin.fields : node) as ParsedNode;
}

function voteOnQuote(
  { source }: Document,
  node: ParsedNode & { value: string },
  parent: Node | undefined,
): Vote | undefined {
  // A string that holds a quote had little choice.
  if (/['"]/.test(node.value)) return undefined;

  return {
    trait: parent?.type === 'JSXAttribute' ? 'jsxSingleQuote' : 'singleQuote',
    isFor: source[node.start] === "'",
  };
}

function voteOnSemicolon(
  { source }: Document,
  node: ParsedNode,
): Vote | undefined {
  const { end, expression } = node;
  const hasSemicolon = source[end - 1] === ';';

  // Even code with semicolons leaves them out in `{ a() }` and after `</template>`.
  if (!hasSemicolon && /^ *\}/.test(source.slice(end, end + 3)))
    return undefined;
  if (expression?.type === 'GlimmerTemplate') return undefined;

  // The one in `;[a].map(f)` is a sign of code without them.
  const guardsNextLine = /[([`]/.test(source[end] ?? '');

  return { trait: 'semicolon', isFor: hasSemicolon && !guardsNextLine };
}

function voteOnArrow(document: Document, node: Node): Vote | undefined {
  const [first, second] = node.params as Node[];
  const hadChoice =
    first?.type === 'Identifier' &&
    !second &&
    !first.typeAnnotation &&
    !node.returnType;

  if (!hadChoice) return undefined;

  return {
    trait: 'arrowParentheses',
    isFor: document.source[document.nextToken(asParsed(first).end)] === ')',
  };
}

/**
 * A list that closes on a later line shows the use of trailing commas. One in
 * braces on one line shows their spacing.
 */
function voteOnList(document: Document, node: Node): Vote | undefined {
  const { source } = document;
  const inBraces = node.properties ?? node.specifiers;
  const inBrackets = node.elements;
  const last: Node | null | undefined = (
    inBraces ??
    inBrackets ??
    node.arguments
  )?.at(-1);

  if (!last || last.type === 'RestElement') return undefined;

  const { end } = asParsed(last);
  const next = document.nextToken(end);
  const hasComma = source[next] === ',';
  const closer = hasComma ? document.nextToken(next + 1) : next;

  if (/[\r\n]/.test(source.slice(end, closer)))
    return {
      trait: inBraces || inBrackets ? 'trailingComma' : 'trailingArgumentComma',
      isFor: hasComma,
    };
  if (inBraces && source[closer] === '}')
    return { trait: 'objectSpacing', isFor: source[closer - 1] === ' ' };

  return undefined;
}
