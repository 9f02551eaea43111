import { hasLegacyBytes } from './encoding.js';
import { CodemodError } from './errors.js';

export type Source = { readonly path: string; readonly text: string };

const LINES_BEFORE = 2;
const WIDTH = 100;

// In Shift-JIS, GBK and Big5, a character's second byte can be `\`, `{` or `|`.
const LEGACY_HINT =
  ' This line is not UTF-8. If the file has a legacy encoding, such as Shift-JIS, GBK or Windows-1252, save it as UTF-8.';

/** An error that names the file, line and column of `offset`, with a code frame. */
export function errorAt(
  { path, text }: Source,
  offset: number,
  message: string,
): CodemodError {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  const line = lines.length;
  const head = lines.pop() ?? '';
  const tail = /^[^\r\n]*/.exec(text.slice(offset, offset + WIDTH))?.[0] ?? '';

  // A minified file is one long line: show the part around the position.
  const skipped = Math.max(0, head.length - WIDTH / 2 - 10);
  const shown = [...lines.slice(-LINES_BEFORE), head + tail];
  const gutter = String(line).length;

  const frame = shown.map((content, index) => {
    const number = line - (shown.length - 1 - index);
    const marker = number === line ? '>' : ' ';
    const part = content.slice(skipped, skipped + WIDTH);

    return `${marker} ${String(number).padStart(gutter)} | ${part}`.trimEnd();
  });
  const padding = head.slice(skipped).replace(/[^\t]/g, ' ');

  frame.push(`  ${' '.repeat(gutter)} | ${padding}^`);

  const hint = hasLegacyBytes(head + tail) ? LEGACY_HINT : '';

  return new CodemodError(
    `${path}:${line}:${head.length + 1}: ${message}${hint}`,
    {
      frame: frame.join('\n'),
      path,
    },
  );
}
