import { decodeText, isText } from '../encoding.js';
import { hashOf } from '../project/fingerprint.js';

/** What was generated at a path: text with LF, or a binary file's hash. `null` is a file of the user's own. */
export type Base = string | { readonly hash: string } | null;

/** What an update needs to know about the files in one folder. Paths are relative to it. */
export type Baseline = {
  readonly bases: ReadonlyMap<string, Base>;
  /** The files that were generated as executable. */
  readonly executables: readonly string[];
  /** Files that were left with conflict markers. */
  readonly marked: readonly string[];
};

export function toBase(bytes: Uint8Array): NonNullable<Base> {
  return isText(bytes)
    ? decodeText(bytes, '').replaceAll('\r\n', '\n')
    : { hash: hashOf(bytes) };
}

export function isSameBase(a: Base | undefined, b: Base | undefined): boolean {
  return (
    a === b ||
    (typeof a === 'object' && typeof b === 'object' && a?.hash === b?.hash)
  );
}

export function isExecutable(mode: number | undefined): boolean {
  return ((mode ?? 0) & 0o100) !== 0;
}
