// Regular expressions for names, and the names of files.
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

/** Matches any of some names, where it is not part of a longer one. */
export function matchNames(names: Iterable<string>, flags = ''): RegExp {
  return new RegExp(`(?<![\\w$])(?:${anyOf(names)})(?![\\w$])`, flags);
}

/** Where a text has a name. */
export function findWord(text: string, name: string): number[] {
  return text.includes(name)
    ? Array.from(text.matchAll(matchNames([name], 'g')), ({ index }) => index)
    : [];
}
