// The texts in any file that look like a path.
import { unescape } from 'node:querystring';

import type { Span } from '../ast/syntax/node.js';
import { lineAt, lineStart } from '../lines.js';
import { anyOf, stemOf } from '../words.js';

export type Mention = Span & {
  /** The text before it on its line, up to a hundred characters. */
  readonly lead: string;
  /** With `/` between its segments, however it is written. */
  readonly path: string;
};

const PATH_CHARACTER = String.raw`[\p{L}\p{N}\p{M}_@$~#.*+%/\\-]`;

/** `'src', 'a.js'` in a call of `join` or `resolve`. */
const BETWEEN_ARGUMENTS = String.raw`["'], *["']`;

/** No path is longer, and a long run of such characters is data. */
const MAX_LENGTH = 300;

/** A relative path within quotes may hold anything. */
const RELATIVE =
  /(?<=["'])\.\.?\/[^"'\r\n]{1,300}(?=["'])|(?<![\w./-])\.\.?\/|(?<=\bcd |["'])\.\.(?![\w./])/g;

/** Finds the paths around some words. Odd words, such as `[id]` or `my files`, count as part of a path. */
export class MentionFinder {
  readonly #left: RegExp;
  readonly #right: RegExp;
  readonly #words: RegExp;

  /** @param names The files' and folders' names that a path may hold. */
  constructor(words: readonly string[], names: readonly string[]) {
    const isPlain = new RegExp(`^${PATH_CHARACTER}+$`, 'u');
    const odd = anyOf(names.filter((name) => !isPlain.test(name)));
    const piece = `(?:${odd}|${PATH_CHARACTER}|\\{[\\w.,/*-]*,[\\w.,/*-]*\\}|${BETWEEN_ARGUMENTS})`;

    this.#left = new RegExp(`(?<=(${piece}{0,${MAX_LENGTH}}))`, 'uy');
    this.#right = new RegExp(`${piece}{0,${MAX_LENGTH}}`, 'uy');
    this.#words = new RegExp(`(?<![\\w-])(?:${anyOf(words)})(?![\\w-])`, 'g');
  }

  /** @param takesBareWords Whether a word counts that has no slash or dot beside it, and no quotes. */
  *byWords(text: string, takesBareWords: boolean): Generator<Mention> {
    let end = 0;

    for (const { 0: word, index } of text.matchAll(this.#words)) {
      const next = text.slice(index + word.length, index + word.length + 2);
      const isInPath =
        takesBareWords ||
        /^(\.\w|[/\\"'`])/.test(next) ||
        /[/\\]/.test(text[index - 1] ?? '') ||
        word.includes('.');

      if (index < end || !isInPath) continue;

      const mention = this.#expand(text, index, index + word.length);

      end = mention.end;
      yield mention;
    }
  }

  *byRelativeStart(text: string): Generator<Mention> {
    for (const { 0: start, index } of text.matchAll(RELATIVE))
      yield /^\.\.?\/?$/.test(start)
        ? this.#expand(text, index, index + start.length)
        : toMention(text, index, index + start.length);
  }

  /** The paths that start with one of the names, as in `url(logo.png)`. */
  *byNeighbours(text: string, names: readonly string[]): Generator<Mention> {
    const spellings = names.flatMap((name) => [
      name,
      encodeURI(name.toWellFormed()),
    ]);
    const stems = names.map((name) => stemOf(name).replace(/^_/, ''));
    const starts = new RegExp(
      `(?<=["'(\\s=<,])(?:${anyOf(spellings)})(?:/|(?<=\\.\\w+)(?![\\w.-]))|(?<=["']|\\]\\()(?:${anyOf(stems)})(?=["')#]|\\.html)`,
      'g',
    );

    for (const { 0: start, index } of text.matchAll(starts))
      yield this.#expand(text, index, index + start.length);
  }

  /** The paths that hold a wildcard. */
  *byWildcards(text: string): Generator<Mention> {
    let end = 0;

    for (const { index } of text.matchAll(/\*/g)) {
      if (index < end) continue;

      const mention = this.#expand(text, index, index + 1);

      end = mention.end;
      yield mention;
    }
  }

  #expand(text: string, from: number, to: number): Mention {
    this.#left.lastIndex = from;
    this.#right.lastIndex = to;

    let left = this.#left.exec(text)?.[1] ?? '';
    let right = this.#right.exec(text)?.[0] ?? '';

    if (
      /["']/.test(left + right) &&
      !/\b(join|resolve)\(/.test(lineAt(text, from))
    ) {
      left = left.replace(/^.*["']/, '');
      right = right.replace(/["'].*/, '');
    }

    if (text[to - 1] !== '/') right = right.replace(/^\.+$/, '');

    // A sentence's full stop, a link's fragment and an escaped line break are not part of it.
    right = right.replace(
      /(#|\\[nrt"']|\\$).*|(?<=[^/.])\.+$|\*\*(?<=[^/*]\*\*)$/,
      '',
    );

    return toMention(
      text,
      from - left.replace(/^\*\*(?=\w)/, '').length,
      to + right.length,
    );
  }
}

function toMention(text: string, start: number, end: number): Mention {
  return {
    start,
    end,
    lead: text.slice(Math.max(lineStart(text, start), start - 100), start),
    path: unescape(text.slice(start, end))
      .replace(/\\+(?=\.\w)/g, '')
      .replace(/["'], *["']|\\+/g, '/'),
  };
}
