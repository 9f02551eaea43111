// The words by which a text names a file.
import { posix } from 'node:path';

export function escapeRegExp(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
}

/** The source of a regular expression that matches any of the words, the longest first. */
export function anyOf(words: Iterable<string>): string {
  const sorted = [...new Set(words)].sort((a, b) => b.length - a.length);

  return sorted.filter(Boolean).map(escapeRegExp).join('|') || '(?!)';
}

/** A file's name without any of its extensions. */
export function stemOf(path: string): string {
  return posix.basename(path).replace(/(?<=.)\..*/, '');
}
