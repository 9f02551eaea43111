import { lineEndingAt } from '../../lines.js';
import type { Node } from '../syntax/node.js';
import { type Origin, rootOf } from '../syntax/origin.js';
import { detectIndentation, type Trait, voteOnTraits } from './detect-style.js';

export type CommaKind = 'arrays' | 'objects' | 'parameters';

/**
 * How `toSource` writes new code. Code that was parsed keeps its own style, and
 * an option that is left out mostly follows the rest of the file.
 *
 * @example
 * const root = z('f(a);');
 *
 * root.find(z.Identifier, { name: 'a' }).replaceWith(z.literal('b'));
 * root.toSource({ quote: 'single' }); // f('b');
 */
export type PrintOptions = {
  /** `[ a ]` in place of `[a]`. Off by default. */
  readonly arrayBracketSpacing?: boolean;
  /** `(a) => b` in place of `a => b`. */
  readonly arrowParensAlways?: boolean;
  /** `false` separates the members of a Flow object type with `;`. */
  readonly flowObjectCommas?: boolean;
  readonly lineTerminator?: string;
  /** `{ a }` in place of `{a}`. */
  readonly objectCurlySpacing?: boolean;
  /** `'auto'` takes the quote that needs fewer escapes. */
  readonly quote?: 'auto' | 'double' | 'single' | null;
  readonly semicolons?: boolean;
  /** The number of spaces in one level of indentation. */
  readonly tabWidth?: number;
  /** Whether a list with one item on each line ends in a comma. */
  readonly trailingComma?: boolean | Partial<Record<CommaKind, boolean>>;
  readonly useTabs?: boolean;
  /** A list that would pass this column is broken into lines. 80 by default. */
  readonly wrapColumn?: number;
  /** Recast's other options are accepted, and have no effect. */
  readonly [other: string]: unknown;
};

/**
 * New strings that were written with single quotes. They keep them in a file
 * that shows no preference.
 */
export const singleQuoted = new WeakSet<Node>();

/**
 * How new code is written. An option wins over what the file does, which is
 * detected on first use.
 */
export class Style {
  readonly options: PrintOptions;
  readonly #root: Origin | undefined;
  readonly #source: string;
  #indentUnit: string | undefined;
  #votes: ReadonlyMap<Trait, number> | undefined;

  constructor(origin: Origin | undefined, options: PrintOptions) {
    this.options = options;
    this.#root = origin && rootOf(origin);
    this.#source = this.#root?.document.source ?? '';
  }

  /** Whether the tree is in one of jscodeshift's dialects, whose transforms expect its defaults. */
  get isJscodeshift(): boolean {
    return (this.#root?.document.dialect ?? 'oxc') !== 'oxc';
  }

  get eol(): string {
    return this.options.lineTerminator ?? lineEndingAt(this.#source, 0);
  }

  /** One level of indentation. */
  get indentUnit(): string {
    const { tabWidth, useTabs } = this.options;

    if (useTabs) return '\t';
    this.#indentUnit ??= detectIndentation(this.#source);
    if (this.#indentUnit === '\t' && useTabs === undefined) return '\t';

    return tabWidth
      ? ' '.repeat(tabWidth)
      : this.#indentUnit.replace('\t', '    ');
  }

  get width(): number {
    return this.options.wrapColumn ?? 80;
  }

  get quote(): string {
    return this.quoteFor();
  }

  quoteFor(node?: Node): string {
    const { quote } = this.options;

    if (quote === 'single') return "'";
    if (quote === 'double') return '"';

    const wasSingleQuoted = node !== undefined && singleQuoted.has(node);

    return this.#prefers('singleQuote', wasSingleQuoted) ? "'" : '"';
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

  bracketSpacing(kind: CommaKind): string {
    const { arrayBracketSpacing, objectCurlySpacing } = this.options;

    if (kind === 'objects')
      return (objectCurlySpacing ?? this.#prefers('objectSpacing', true))
        ? ' '
        : '';

    return kind === 'arrays' && arrayBracketSpacing ? ' ' : '';
  }

  trailingComma(kind: CommaKind): boolean {
    const { trailingComma } = this.options;

    if (typeof trailingComma === 'object')
      return trailingComma?.[kind] ?? false;

    return (
      trailingComma ??
      this.#prefers(
        kind === 'parameters' ? 'trailingArgumentComma' : 'trailingComma',
        false,
      )
    );
  }

  #prefers(trait: Trait, fallback: boolean): boolean {
    this.#votes ??= voteOnTraits(this.#root);

    const balance = this.#votes.get(trait) ?? 0;

    return balance === 0 ? fallback : balance > 0;
  }
}
