// JSDoc's types name variables and exports as code does, and follow a rename in the same way.
import { topScopeOf } from '../../ast/edit/names.js';
import type { Source } from '../../code-frame.js';
import { applySplices, type Splice } from '../../lines.js';
import { open, tryParseModule } from '../../modules/read-module.js';
import { escapeRegExp, findWord } from '../../words.js';

type Names = { readonly from: string; readonly to: string };

/** The start of a tag's type, of a link, or of the names that `@import` takes. */
const OPENING = /@\w+\s*\{|\{(?=@link)/g;

function findClosingBrace(text: string, start: number): number {
  for (let index = start, depth = 1; index < text.length; index++) {
    if (text[index] === '{') depth++;
    if (text[index] === '}' && --depth === 0) return index;
  }

  return start;
}

function declares({ path, text }: Source, name: string): boolean {
  const scope = topScopeOf(open(path, text));

  return scope.declares(name) || scope.declaresType(name);
}

/** @param isRenamed Whether a specifier means a module whose export is renamed. */
export function renameInJsdoc(
  before: Source,
  text: string,
  { from, to }: Names,
  isRenamed: (source: string) => boolean,
): string {
  const { path } = before;
  const name = escapeRegExp(from);

  if (
    !new RegExp(
      `(@\\w+\\s*\\{|\\{@link)[^@]*?(?<![\\w$])${name}(?![\\w$])[^@]*?\\}`,
    ).test(text)
  )
    return text;

  const splices: Splice[] = [];
  const isScript = /\.[cmg]?[jt]sx?$/i.test(path);
  let hasNewVariable: boolean | undefined;

  for (const { end, start } of tryParseModule({ path, text })?.comments ?? []) {
    const comment = text.slice(start, end);
    const hasOwnType = new RegExp(`@template\\b[^@]*?\\b${name}\\b`).test(
      comment,
    );

    for (const { 0: opening, index } of comment.startsWith('/**')
      ? comment.matchAll(OPENING)
      : []) {
      const first = index + opening.length;
      const last = findClosingBrace(comment, first);
      const imported = /^\}\s*from\s*["']([^"']+)/.exec(
        comment.slice(last),
      )?.[1];

      for (const offset of findWord(comment.slice(first, last), from)) {
        const lead = comment.slice(0, first + offset);
        const rest = comment.slice(first + offset + from.length);
        const inline = /\bimport\(\s*["']([^"']+)["']\s*\)\.$/.exec(lead)?.[1];
        const replace = (word: string) =>
          splices.push({
            start: start + lead.length,
            end: start + lead.length + from.length,
            text: word,
          });

        if (inline !== undefined) {
          if (isRenamed(inline)) replace(to);
        } else if (imported !== undefined) {
          if (isRenamed(imported) && !/\bas\s+$/.test(lead))
            replace(/^\s+as\b/.test(rest) ? to : `${to} as ${from}`);
        } else if (
          isScript &&
          !hasOwnType &&
          !/[.#"'`/]$/.test(lead) &&
          !/^\??:/.test(rest)
        ) {
          hasNewVariable ??=
            declares(before, from) &&
            !declares({ path, text }, from) &&
            declares({ path, text }, to);
          if (hasNewVariable) replace(to);
        }
      }
    }
  }

  return applySplices(
    text,
    splices
      .filter(
        (own, index) =>
          splices.findIndex(({ start }) => start === own.start) === index,
      )
      .sort((a, b) => a.start - b.start),
  );
}
