import {
  decodeText,
  detectEncoding,
  toBuffer,
} from '../../toolkit/encoding.js';

const ESCAPES: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/** git prints `é.js` as `"\303\251.js"`. */
function unquote(line: string): string {
  if (!/^".*\\.*"$/.test(line)) return line;

  const bytes = Buffer.from(line.slice(1, -1))
    .toString('latin1')
    .replace(/\\([0-7]{3}|.)/g, (_, code: string) =>
      code.length === 3
        ? String.fromCharCode(parseInt(code, 8))
        : (ESCAPES[code] ?? code),
    );

  return Buffer.from(bytes, 'latin1').toString();
}

/** Paths on lines of their own, or each ended by NUL, as from `git ls-files -z` and `find -print0`. */
export function parsePathList(bytes: Uint8Array): string[] {
  if (detectEncoding(bytes) === 'utf-8' && bytes.includes(0))
    return toBuffer(bytes).toString().split('\0').filter(Boolean);

  return decodeText(bytes, 'The list')
    .split(/\r\n?|\n/)
    .map((line) => unquote(line.trim()))
    .filter(Boolean);
}
