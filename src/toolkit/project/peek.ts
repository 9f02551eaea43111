// Reads files for a search. `read` also takes a fingerprint for the commit,
// which for all files of a project costs more than the search.
import fs from 'node:fs';

import { decodeText, isText } from '../encoding.js';
import { borrowBuffer, MAX_FILE_SIZE } from './fingerprint.js';
import type { Project } from './types.js';

/** Most files fit, and the start of a larger one tells whether it is text. */
const FIRST_READ = 1 << 20;

/** Opening a pipe would wait for a writer. */
const FLAGS = fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0);

/** Empty for bytes that are no text. */
export function decodeIfText(bytes: Uint8Array | undefined): string {
  return bytes && isText(bytes) ? decodeText(bytes, '') : '';
}

/** Empty for a file that is missing, binary, too large or not readable. */
export function peekFile(location: string): string {
  let descriptor;

  try {
    descriptor = fs.openSync(location, FLAGS);

    const start = borrowBuffer(FIRST_READ);
    const size = fs.readSync(descriptor, start, 0, FIRST_READ, 0);

    if (size < FIRST_READ) return decodeIfText(start.subarray(0, size));

    return isText(start) && fs.fstatSync(descriptor).size <= MAX_FILE_SIZE
      ? decodeIfText(fs.readFileSync(descriptor))
      : '';
  } catch {
    return '';
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** A file's text, to search in. To edit it, use `readText`. */
export function peekText(project: Project, path: string): string {
  return project.peek?.(path) ?? decodeIfText(project.read(path));
}

/** @param pattern Without flags. */
export function holdsMatch(
  project: Project,
  path: string,
  pattern: RegExp,
): boolean {
  return (
    project.matches?.(path, pattern) ?? pattern.test(peekText(project, path))
  );
}
