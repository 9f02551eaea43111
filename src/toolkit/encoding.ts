import { isUtf8 } from 'node:buffer';

import { CodemodError } from './errors.js';

export type Encoding = 'utf-8' | 'utf-8-bom' | 'utf-16le' | 'utf-16be';

const marks: Readonly<Record<Encoding, readonly number[]>> = {
  'utf-8-bom': [0xef, 0xbb, 0xbf],
  'utf-16le': [0xff, 0xfe],
  'utf-16be': [0xfe, 0xff],
  'utf-8': [],
};

// A byte that is not valid UTF-8 (a Latin-1 "é" in a comment) is read as the
// lone surrogate U+DC00 + byte and written back as that byte. Valid UTF-8 never
// decodes to a lone surrogate, so no code page has to be guessed.
const ESCAPE_BASE = 0xdc00;
const ESCAPED_BYTE = /([\udc80-\udcff])/u;

/** Whether decoded text holds bytes that were not UTF-8. */
export function hasLegacyBytes(text: string): boolean {
  return ESCAPED_BYTE.test(text);
}

/** Takes back the `\udce9` that a JSON or YAML printer writes for such a byte. */
export function unescapeLegacyBytes(quoted: string): string {
  return quoted.replace(
    /\\\\|\\u(dc[89a-f][\da-f])/g,
    (escape, code?: string) =>
      code ? String.fromCharCode(parseInt(code, 16)) : escape,
  );
}

export function toBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function detectEncoding(bytes: Uint8Array): Encoding {
  return (
    (['utf-8-bom', 'utf-16le', 'utf-16be'] as const).find((encoding) =>
      marks[encoding].every((byte, index) => bytes[index] === byte),
    ) ?? 'utf-8'
  );
}

/** Whether `decodeText` can read these bytes. */
export function isText(bytes: Uint8Array): boolean {
  return detectEncoding(bytes).startsWith('utf-16')
    ? bytes.length % 2 === 0 && (bytes[2] !== 0 || bytes[3] !== 0)
    : !toBuffer(bytes).subarray(0, 64).includes(0);
}

/** Text without its byte-order mark. `encodeText` gives the same bytes back. */
export function decodeText(bytes: Uint8Array, path: string): string {
  if (!isText(bytes)) {
    throw new CodemodError(
      `${path} is binary, UTF-32, or UTF-16 without a byte-order mark. Save it as UTF-8.`,
      { path },
    );
  }

  const encoding = detectEncoding(bytes);
  const body = toBuffer(bytes).subarray(marks[encoding].length);

  switch (encoding) {
    case 'utf-16le':
      return body.toString('utf16le');
    case 'utf-16be':
      return Buffer.from(body).swap16().toString('utf16le');
    default:
      return isUtf8(body) ? body.toString() : decodeMixed(body);
  }
}

export function encodeText(text: string, encoding: Encoding = 'utf-8'): Buffer {
  const body = encodeBody(text, encoding);

  return encoding === 'utf-8'
    ? body
    : Buffer.concat([Buffer.from(marks[encoding]), body]);
}

function encodeBody(text: string, encoding: Encoding): Buffer {
  if (encoding === 'utf-16le') return Buffer.from(text, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
  if (text.isWellFormed()) return Buffer.from(text);

  return Buffer.concat(
    text
      .split(ESCAPED_BYTE)
      .map((part, index) =>
        index % 2 === 0
          ? Buffer.from(part)
          : Buffer.of(part.charCodeAt(0) - ESCAPE_BASE),
      ),
  );
}

function decodeMixed(bytes: Buffer): string {
  let text = '';
  let validFrom = 0;

  for (let index = 0; index < bytes.length;) {
    const byte = bytes[index] ?? 0;
    const length = byte < 0x80 ? 1 : byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;

    if (length === 1 || isUtf8(bytes.subarray(index, index + length))) {
      index += length;
    } else {
      text += bytes.toString('utf8', validFrom, index);
      text += String.fromCharCode(ESCAPE_BASE + byte);
      validFrom = ++index;
    }
  }

  return text + bytes.toString('utf8', validFrom);
}
