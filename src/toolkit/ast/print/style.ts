import { lineEndingAt } from '../../lines.js';
import {
  forEachChild,
  isStringLiteral,
  type Node,
  oneOf,
} from '../tree/node.js';
import { type Origin, originOf } from '../tree/origin.js';

export type CommaKind = 'arrays' | 'objects' | 'parameters';

/** They apply to new code only. Each defaults to what the file does. */
export type PrintOptions = {
  readonly arrayBracketSpacing?: boolean;
  readonly arrowParensAlways?: boolean;
  readonly flowObjectCommas?: boolean;
  readonly lineTerminator?: string;
  readonly objectCurlySpacing?: boolean;
  readonly quote?: 'auto' | 'double' | 'single' | null;
  readonly semicolons?: boolean;
  readonly tabWidth?: number;
  readonly trailingComma?: boolean | Partial<Record<CommaKind, boolean>>;
  readonly useTabs?: boolean;
  readonly wrapColumn?: number;
  /** Recast's other options are accepted, and have no effect. */
  readonly [other: string]: unknown;
};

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

/** New strings that were written with single quotes. They keep them in a file that has no habit. */
export const singleQuoted = new WeakSet<Node>();

/** How new code is written. Each trait is worked out on first use. */
export class Style {
  readonly options: PrintOptions;
  readonly #root: Origin | undefined;
  readonly #source: string;
  #unit: string | undefined;
  #votes: Map<string, number> | undefined;

  constructor(origin: Origin | undefined, options: PrintOptions) {
    while (origin?.parent) origin = origin.parent;

    this.options = options;
    this.#root = origin;
    this.#source = origin?.document.source ?? '';
  }

  get isJscodeshift(): boolean {
    return (this.#root?.document.dialect ?? 'oxc') !== 'oxc';
  }

  get eol(): string {
    return this.options.lineTerminator ?? lineEndingAt(this.#source, 0);
  }

  /** One level of indentation. */
  get unit(): string {
    const { tabWidth, useTabs } = this.options;

    if (useTabs) return '\t';
    this.#unit ??= detectIndentation(this.#source);
    if (this.#unit === '\t' && useTabs === undefined) return '\t';

    return tabWidth ? ' '.repeat(tabWidth) : this.#unit.replace('\t', '    ');
  }

  get width(): number {
    return this.options.wrapColumn ?? 80;
  }

  get quote(): string {
    return this.quoteFor();
  }

  quoteFor(node?: Node): string {
    const { quote } = this.options;

    if (quote === 'single' || quote === 'double')
      return quote === 'single' ? "'" : '"';

    return this.#prefers(
      'singleQuote',
      node !== undefined && singleQuoted.has(node),
    )
      ? "'"
      : '"';
  }

  get jsxQuote(): string {
    return this.#prefers('jsxSingleQuote', false) ? "'" : '"';
  }

  get semicolon(): string {
    return (this.options.semicolons ?? this.#prefers('semicolon', true))
      ? ';'
      : '';
  }

  get arrowParentheses(): boolean {
    return (
      this.options.arrowParensAlways ??
      this.#prefers('arrowParentheses', !this.isJscodeshift)
    );
  }

  padding(kind: CommaKind): string {
    const { arrayBracketSpacing, objectCurlySpacing } = this.options;

    if (kind === 'objects')
      return (objectCurlySpacing ?? this.#prefers('padding', true)) ? ' ' : '';

    return kind === 'arrays' && arrayBracketSpacing ? ' ' : '';
  }

  trailingComma(kind: CommaKind): boolean {
    const { trailingComma } = this.options;

    if (typeof trailingComma === 'object')
      return trailingComma?.[kind] ?? false;

    return (
      trailingComma ??
      this.#prefers(kind === 'parameters' ? 'argumentComma' : 'comma', false)
    );
  }

  #prefers(trait: string, fallback: boolean): boolean {
    const balance = (this.#votes ??= countVotes(this.#root)).get(trait) ?? 0;

    return balance === 0 ? fallback : balance > 0;
  }
}

function detectIndentation(source: string): string {
  const counts = new Map<string, number>();
  let previous = '';

  for (const [, space = ''] of source
    .slice(0, 50_000)
    .matchAll(/^([ \t]*)[^\s*]/gm)) {
    const step = space.startsWith(previous) ? space.slice(previous.length) : '';
    const unit = step.startsWith('\t') ? '\t' : step;

    if (unit && unit !== ' ') counts.set(unit, (counts.get(unit) ?? 0) + 1);
    previous = space;
  }

  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? '  ';
}

/** For each trait, how many more of the file's first nodes have it than lack it. */
function countVotes(root: Origin | undefined): Map<string, number> {
  const votes = new Map<string, number>();

  if (!root) return votes;

  const { document } = root;
  const { source } = document;
  let budget = MAX_SAMPLED_NODES;

  const vote = (trait: string, isFor: boolean) =>
    votes.set(trait, (votes.get(trait) ?? 0) + (isFor ? 1 : -1));
  const asParsed = (node: Node) => originOf(node)?.fields ?? node;

  function voteOnList(
    items: (Node | null)[],
    commaTrait: string,
    isPadded: boolean,
  ): void {
    const last = items.at(-1);

    if (!last || last.type === 'RestElement') return;

    const { end } = asParsed(last);
    const next = document.nextToken(end);
    const hasComma = source[next] === ',';
    const closer = hasComma ? document.nextToken(next + 1) : next;

    if (/[\r\n]/.test(source.slice(end, closer))) vote(commaTrait, hasComma);
    else if (isPadded && source[closer] === '}')
      vote('padding', source[closer - 1] === ' ');
  }

  function visit(live: Node, parent: Node | undefined): void {
    if (budget-- <= 0) return;

    const node = asParsed(live);
    const { end, start, type } = node;

    if (isStringLiteral(node) || type === 'DirectiveLiteral') {
      // A string that holds a quote had little choice.
      if (!/['"]/.test(node['value'])) {
        vote(
          parent?.type === 'JSXAttribute' ? 'jsxSingleQuote' : 'singleQuote',
          source[start] === "'",
        );
      }
    } else if (takesSemicolon(node) && !parent?.type.startsWith('For')) {
      const isOneLiner =
        /^ *\}/.test(source.slice(end, end + 3)) && source[end - 1] !== ';';

      if (!isOneLiner && node['expression']?.type !== 'GlimmerTemplate') {
        vote(
          'semicolon',
          source[end - 1] === ';' && !/[([`]/.test(source[end] ?? ''),
        );
      }
    } else if (type === 'ArrowFunctionExpression') {
      const [only, second] = node['params'] as Node[];

      if (
        only?.type === 'Identifier' &&
        !second &&
        !only['typeAnnotation'] &&
        !node['returnType']
      ) {
        vote(
          'arrowParentheses',
          source[document.nextToken(asParsed(only)['end'])] === ')',
        );
      }
    }

    if (node['properties'] || node['specifiers'])
      voteOnList(node['properties'] ?? node['specifiers'], 'comma', true);
    else if (node['elements']) voteOnList(node['elements'], 'comma', false);
    else if (node['arguments'])
      voteOnList(node['arguments'], 'argumentComma', false);

    forEachChild(node, (child) => visit(child, node));
  }

  visit(root.node, undefined);

  return votes;
}
