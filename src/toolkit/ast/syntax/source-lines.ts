import type { Position } from './document.js';

/**
 * The methods of recast's `Lines` that read a text, for `loc.lines`. Lines count
 * from 1 and columns from 0. As in `loc`, a tab is one column.
 */
export class SourceLines {
  readonly #lines: readonly string[];

  constructor(text: string) {
    this.#lines = text.split(/\r\n?|[\n\u2028\u2029]/);
  }

  get length(): number {
    return this.#lines.length;
  }

  toString(): string {
    return this.#lines.join('\n');
  }

  isEmpty(): boolean {
    return this.length === 1 && this.#lines[0] === '';
  }

  isOnlyWhitespace(): boolean {
    return this.#lines.every((line) => !line.trim());
  }

  getLineLength(line: number): number {
    return this.#lines[line - 1]?.length ?? 0;
  }

  getIndentAt(line: number): number {
    return this.#lines[line - 1]?.search(/\S|$/) ?? 0;
  }

  isPrecededOnlyByWhitespace({ column, line }: Position): boolean {
    return column <= this.getIndentAt(line);
  }

  charAt({ column, line }: Position): string {
    const text = this.#lines[line - 1] ?? '';
    const isLineEnd = column === text.length && line >= 1 && line < this.length;

    return isLineEnd ? '\n' : text.charAt(column);
  }

  firstPos(): Position {
    return { line: 1, column: 0 };
  }

  lastPos(): Position {
    return { line: this.length, column: this.getLineLength(this.length) };
  }

  /** Moves a position on by one character. Tells whether it could. */
  nextPos(position: Position, skipSpaces = false): boolean {
    if (position.column < this.getLineLength(position.line)) position.column++;
    else if (position.line >= this.length) return false;
    else Object.assign(position, { line: position.line + 1, column: 0 });

    return !skipSpaces || this.skipSpaces(position, false, true) !== null;
  }

  prevPos(position: Position, skipSpaces = false): boolean {
    const line = position.line - 1;

    if (position.column > 0) position.column--;
    else if (line < 1) return false;
    else Object.assign(position, { line, column: this.getLineLength(line) });

    return !skipSpaces || this.skipSpaces(position, true, true) !== null;
  }

  /** The start of the next character that is not whitespace, or the end of the previous one. */
  skipSpaces(
    from: Position,
    isBackward = false,
    isInPlace = false,
  ): Position | null {
    const position = isInPlace ? from : { ...from };

    if (isBackward) {
      while (this.prevPos(position))
        if (this.charAt(position).trim() && this.nextPos(position))
          return position;

      return null;
    }

    while (!this.charAt(position).trim())
      if (!this.nextPos(position)) return null;

    return position;
  }

  sliceString(start = this.firstPos(), end = this.lastPos()): string {
    return this.#lines
      .slice(start.line - 1, end.line)
      .map((text, index) =>
        text.slice(
          index === 0 ? start.column : 0,
          start.line + index === end.line ? end.column : undefined,
        ),
      )
      .join('\n');
  }

  slice(start?: Position, end?: Position): SourceLines {
    return new SourceLines(this.sliceString(start, end));
  }
}
