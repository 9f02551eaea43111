import * as libraries from '../libraries.js';

function toTrimmedLines(text: string): string[] {
  return text.split(/\r\n?|\n/).map((line) => line.trim());
}

/**
 * Gives the function from a line number of `before` to that of the same line in
 * `after`. A line that is gone leads to what took its place.
 */
export function followLines(
  before: string,
  after: string,
): (line: number) => number {
  if (before === after) return (line) => line;

  const parts = libraries
    .diff()
    .diffArrays(toTrimmedLines(before), toTrimmedLines(after), {
      maxEditLength: 5000,
    });

  if (!parts) return (line) => line;

  // By the old line number, which starts at 1.
  const newLines = [0];
  let nextLine = 1;

  for (const [index, { added, count, removed }] of parts.entries()) {
    if (added) {
      nextLine += count;
    } else if (removed) {
      const replacement = parts[index + 1];
      const lastOffset = replacement?.added ? replacement.count - 1 : 0;

      for (let offset = 0; offset < count; offset++)
        newLines.push(nextLine + Math.min(offset, lastOffset));
    } else {
      for (let offset = 0; offset < count; offset++)
        newLines.push(nextLine + offset);
      nextLine += count;
    }
  }

  return (line) => newLines[line] ?? line;
}
