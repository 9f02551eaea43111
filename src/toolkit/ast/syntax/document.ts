import { countBelow } from '../../sequences.js';
import type { Span } from './node.js';

/**
 * `oxc`: ESTree as oxc and typescript-eslint give it. `babel` and `flow`:
 * ESTree as jscodeshift's parsers of those names give it. `babylon`: Babel's own.
 */
export type Dialect = 'babel' | 'babylon' | 'flow' | 'oxc';

export type SourceComment = Span & { readonly isBlock: boolean };

export type Position = { line: number; column: number };

type HasComments = { readonly comments: readonly SourceComment[] };

const SPACE = /\s/;

/** The text that a tree was parsed from. */
export class Document {
  readonly source: string;
  readonly dialect: Dialect;
  /** The spans whose line breaks are content, as in a template literal. In any order. */
  readonly verbatim: Span[] = [];
  readonly #parsed: HasComments;
  #lineStarts: number[] | undefined;

  constructor(source: string, dialect: Dialect, parsed: HasComments) {
    this.source = source;
    this.dialect = dialect;
    this.#parsed = parsed;
  }

  /** In source order. Reading them may build the tree. */
  get comments(): readonly SourceComment[] {
    return this.#parsed.comments;
  }

  hasCommentIn({ end, start }: Span): boolean {
    const first = this.comments[this.commentIndex(start)];

    return first !== undefined && first.start < end;
  }

  /** The index of the first comment that starts at or after `offset`. */
  commentIndex(offset: number): number {
    const { comments } = this;

    return countBelow(
      comments.length,
      (index) => comments[index]!.start < offset,
    );
  }

  commentsIn(start: number, end: number): readonly SourceComment[] {
    return this.comments.slice(
      this.commentIndex(start),
      this.commentIndex(end),
    );
  }

  /** The start of the first token at or after `offset`. */
  nextToken(offset: number): number {
    while (true) {
      while (SPACE.test(this.source[offset] ?? '')) offset++;
      if (this.source[offset] !== '/') return offset;

      const comment = this.comments[this.commentIndex(offset)];

      if (comment?.start !== offset) return offset;
      offset = comment.end;
    }
  }

  /** The end of the last token at or before `offset`. */
  previousToken(offset: number): number {
    while (true) {
      while (SPACE.test(this.source[offset - 1] ?? '')) offset--;

      const comment = this.comments[this.commentIndex(offset) - 1];

      if (!comment || comment.end < offset) return offset;
      offset = comment.start;
    }
  }

  positionAt(offset: number): Position {
    this.#lineStarts ??= findLineStarts(this.source);

    const starts = this.#lineStarts;
    const line = countBelow(
      starts.length,
      (index) => (starts[index] ?? 0) <= offset,
    );

    return { line, column: offset - (starts[line - 1] ?? 0) };
  }
}

function findLineStarts(source: string): number[] {
  const lineBreaks = source.matchAll(/\r\n?|[\n\u2028\u2029]/g);

  return [
    0,
    ...Array.from(lineBreaks, (match) => match.index + match[0].length),
  ];
}
