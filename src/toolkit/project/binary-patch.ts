// The form in which `git diff --binary` gives a file.
import { createHash } from 'node:crypto';

const DIGITS =
  '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~';

/** A line starts with the letter for its number of bytes, from 1 to 52. */
const LENGTHS = DIGITS.slice(10, 62);

export const BINARY_PATCH_START = 'GIT binary patch\n';

function encodeLine(bytes: Buffer): string {
  const padded = Buffer.concat([bytes], Math.ceil(bytes.length / 4) * 4);
  let line = LENGTHS.charAt(bytes.length - 1);

  for (let start = 0; start < padded.length; start += 4) {
    const word = padded.readUInt32BE(start);

    for (let power = 4; power >= 0; power--)
      line += DIGITS.charAt(Math.floor(word / 85 ** power) % 85);
  }

  return `${line}\n`;
}

function hashBlob(bytes: Uint8Array | undefined, algorithm: string): string {
  const hash = createHash(algorithm)
    .update(`blob ${bytes?.length}\0`)
    .update(bytes ?? '')
    .digest('hex');

  return bytes ? hash : '0'.repeat(hash.length);
}

/** @param algorithm The repository's hash function, by which git checks the old and the new bytes. */
export function formatBinaryPatch(
  before: Uint8Array | undefined,
  after: Uint8Array | undefined,
  algorithm: string,
): string {
  const packed = process.getBuiltinModule('zlib').deflateSync(after ?? '');
  let lines = '';

  for (let start = 0; start < packed.length; start += LENGTHS.length)
    lines += encodeLine(packed.subarray(start, start + LENGTHS.length));

  return [
    `index ${hashBlob(before, algorithm)}..${hashBlob(after, algorithm)}\n`,
    BINARY_PATCH_START,
    `literal ${after?.length ?? 0}\n${lines}\n`,
  ].join('');
}
