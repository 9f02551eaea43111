/** Replaces the text from `start` up to `end`. */
export type Splice = {
  readonly start: number;
  readonly end: number;
  readonly text: string;
};

export function insertAt(offset: number, text: string): Splice {
  return { start: offset, end: offset, text };
}

/** Applies splices that are in order and do not overlap. */
export function applySplices(text: string, splices: readonly Splice[]): string {
  let result = '';
  let offset = 0;

  for (const splice of splices) {
    result += text.slice(offset, splice.start) + splice.text;
    offset = splice.end;
  }

  return result + text.slice(offset);
}

function isLineBreak(character: string | undefined): boolean {
  return character === '\n' || character === '\r';
}

/** A line beyond this length is remembered, since minified code has many edits on one. */
const LONG_LINE = 500;

let longLine = { text: '', start: 0, end: -1 };

function lineAround(
  text: string,
  offset: number,
): { start: number; end: number } {
  if (
    offset >= longLine.start &&
    offset <= longLine.end &&
    text === longLine.text
  ) {
    // Two equal strings are compared in full, unless they are the same one.
    longLine.text = text;

    return longLine;
  }

  let start = offset;
  let end = offset;

  while (start > 0 && !isLineBreak(text[start - 1])) start--;
  while (end < text.length && !isLineBreak(text[end])) end++;
  if (end - start > LONG_LINE) longLine = { text, start, end };

  return { start, end };
}

export function lineStart(text: string, offset: number): number {
  return lineAround(text, offset).start;
}

/** The offset of the line break that ends the line, or the end of the text. */
export function lineEnd(text: string, offset: number): number {
  return lineAround(text, offset).end;
}

/** The line that holds `offset`, without its line ending. */
export function lineAt(text: string, offset: number): string {
  const { end, start } = lineAround(text, offset);

  return text.slice(start, end);
}

/** Where the next line starts, or the end of the text. */
export function nextLine(text: string, offset: number): number {
  const end = lineEnd(text, offset);

  return Math.min(text.length, end + (text.startsWith('\r\n', end) ? 2 : 1));
}

/** Each line with its line ending. */
export function splitLines(text: string): string[] {
  return text.match(/[^\r\n]*(\r\n?|\n)|[^\r\n]+/g) ?? [];
}

/** The number, from 1, of the line that holds `offset`. */
export function lineNumberAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}

/** Like `lineNumberAt`, for many offsets of one text. */
export function createLineCounter(text: string): (offset: number) => number {
  let last = { line: 1, offset: 0 };

  return (offset) => {
    if (offset < last.offset) last = { line: 1, offset: 0 };

    const start = lineStart(text, offset);

    last = {
      line: last.line + lineNumberAt(text.slice(last.offset, start), start) - 1,
      offset: start,
    };

    return last.line;
  };
}

/** The indentation of the line that holds `offset`. */
export function indentAt(text: string, offset: number): string {
  const start = lineStart(text, offset);
  let end = start;

  while (text[end] === ' ' || text[end] === '\t') end++;

  return text.slice(start, end);
}

/** Whether only indentation stands before `offset` on its line. */
export function startsLine(text: string, offset: number): boolean {
  while (text[offset - 1] === ' ' || text[offset - 1] === '\t') offset--;

  return offset === 0 || isLineBreak(text[offset - 1]);
}

/** The line ending in use at `offset`, so that a file with mixed ones stays as it is. */
export function lineEndingAt(text: string, offset: number): string {
  const end = lineEnd(text, offset);
  const last = end < text.length ? end : lineStart(text, offset) - 1;

  if (last < 0) return '\n';

  return text.startsWith('\r\n', last) || text.startsWith('\r\n', last - 1)
    ? '\r\n'
    : (text[last] ?? '\n');
}
