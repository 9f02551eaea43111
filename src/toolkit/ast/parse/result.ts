import type { SourceComment } from '../syntax/document.js';
import type { Node, Span } from '../syntax/node.js';

export type Parsed = {
  readonly program: Node;
  readonly comments: readonly SourceComment[];
};

/** A text that is known to parse, and whose tree is built when it is first read. */
export class Deferred implements Parsed {
  #state: Parsed | (() => Parsed);

  constructor(build: () => Parsed) {
    this.#state = build;
  }

  get comments(): readonly SourceComment[] {
    return this.#build().comments;
  }

  get program(): Node {
    return this.#build().program;
  }

  #build(): Parsed {
    if (typeof this.#state === 'function') this.#state = this.#state();

    return this.#state;
  }
}

/** Why one parser, with one set of options, could not read a text. */
export class ParseFailure {
  readonly message: string;
  readonly offset: number;

  constructor(message: string, offset: number) {
    this.message = message;
    this.offset = offset;
  }
}

/** A fault that leaves the tree sound, and stops the code from loading, such as a redeclared name. */
export type EarlyError = { readonly message: string; readonly offset: number };

export type ModuleKind = 'commonjs' | 'module';

/** What a parser finds in a text that it reads as one kind of module. */
export type Diagnosis = {
  readonly errors: readonly EarlyError[];
  readonly hasModuleSyntax: boolean;
};

export type Attempt = Parsed | ParseFailure;

/** Takes a node from a parser, whose own types describe one dialect alone. */
export function toNode(parsed: { readonly type: string }): Node {
  return parsed as Node;
}

/** A parser gives either the two offsets or their range. */
export type ListedComment = Partial<Span> & {
  readonly range?: [number, number];
};

/** Leaves out a hashbang, which some parsers list as a comment. */
export function toComments(
  source: string,
  comments: readonly ListedComment[],
): SourceComment[] {
  const spans: SourceComment[] = [];

  for (const { range, start = range![0], end = range![1] } of comments) {
    if (source[start] === '/')
      spans.push({ start, end, isBlock: source[start + 1] === '*' });
  }

  return spans;
}
