type Edit = {
  readonly end: number;
  /** Orders the insertions at one offset. */
  readonly rank: number;
  readonly start: number;
  readonly text: string;
};

/** Edits of a text that leave each line where it is, so that stack traces stay true. */
export class SourceEdits {
  readonly #edits: Edit[] = [];
  readonly #source: string;
  readonly #statementEnds = new Set<number>();

  constructor(source: string) {
    this.#source = source;
  }

  /** Pads a shorter text, which keeps the columns too. */
  replace(start: number, end: number, text: string): void {
    const blank = this.#source.slice(start, end).replace(/./g, ' ');
    const padding = blank.replace(new RegExp(`^ {0,${text.length}}`), '');

    this.#edits.push({ end, rank: 0, start, text: text + padding });
  }

  /** Nodes are edited from the outside in, so a later insertion goes before an earlier one. */
  insert(start: number, text: string): void {
    this.#edits.push({ end: start, rank: -this.#edits.length, start, text });
  }

  /** Adds one semicolon, after all else that is inserted there. */
  endStatement(start: number): void {
    if (this.#statementEnds.has(start)) return;
    this.#statementEnds.add(start);
    this.#edits.push({ end: start, rank: 1, start, text: ';' });
  }

  toString(): string {
    const edits = this.#edits.toSorted(
      (a, b) => a.start - b.start || a.end - b.end || a.rank - b.rank,
    );
    let result = '';
    let offset = 0;

    for (const { end, start, text } of edits) {
      result += this.#source.slice(offset, start) + text;
      offset = end;
    }

    return result + this.#source.slice(offset);
  }
}
