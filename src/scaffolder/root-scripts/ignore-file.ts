// Adds paths to a file in the format of .gitignore, and takes them out again.
import { lineEndingAt, splitLines } from '../../toolkit/lines.js';

const FINAL_BREAK = /\r?\n$/;

export function addIgnoreLines(text: string, paths: readonly string[]): string {
  const eol = lineEndingAt(text, text.length);
  const lines = paths.map((path) => `/${path}`).join(eol);

  return text === '' || FINAL_BREAK.test(text)
    ? text + lines + eol
    : text + eol + lines;
}

export function removeIgnoreLines(
  text: string,
  paths: readonly string[],
): string {
  const rest = splitLines(text)
    .filter((line) => !paths.some((path) => line.trimEnd() === `/${path}`))
    .join('');

  return FINAL_BREAK.test(text) ? rest : rest.replace(FINAL_BREAK, '');
}
