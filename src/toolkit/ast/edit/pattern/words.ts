// The words that a file must hold to have a match. Looking for them is far cheaper than parsing.
import { HOLE } from './holes.js';
import type { Rule } from './rule.js';
import { parseImports } from './rule-imports.js';

/** Strings are in the first group, so that a `//` in one is not taken for a comment. */
const STRING_COMMENT_OR_ENTITY =
  /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|\/\*[^]*?\*\/|\/\/.*|&#?\w+;/g;

const ESCAPE = /\\(u\{\w+\}|u\w{4}|x\w\w|.)/g;

/** Nearly every file has these, so they rule out few. */
const KEYWORDS = new Set([
  'async',
  'await',
  'class',
  'const',
  'default',
  'else',
  'export',
  'false',
  'for',
  'from',
  'function',
  'if',
  'import',
  'let',
  'new',
  'null',
  'return',
  'this',
  'true',
  'type',
  'typeof',
  'undefined',
  'var',
]);

/** `{ $A as $B }` matches `{ a }`, which has no `as`, and `16` matches `0x10`. */
function isRequired(word: string): boolean {
  return word !== 'as' && !/^\d/.test(word);
}

/** A longer word is taken to be a rarer one. */
function rarityOf(word: string): number {
  return KEYWORDS.has(word) ? 0 : word.length;
}

/** The words in a pattern, the rarest first. */
export function listWords(pattern: string): string[] {
  const text = pattern
    .replace(STRING_COMMENT_OR_ENTITY, '$1 ')
    .replace(ESCAPE, ' ')
    .replace(new RegExp(HOLE, 'g'), ' ');

  return [...new Set(text.match(/[\w$]+/g))]
    .filter(isRequired)
    .sort((a, b) => rarityOf(b) - rarityOf(a));
}

/** The words that every match of a rule holds. A file may have any name for what the rule imports. */
export function listRequiredWords(rule: Rule): string[] {
  const locals = parseImports(rule.import).map(({ local }) =>
    local.replaceAll('$', '\\$'),
  );

  if (locals.length === 0) return listWords(rule.pattern);

  const importedChain = new RegExp(
    `(?<![\\w$])(${locals.join('|')})(\\s*\\.\\s*[\\w$]+)*(?![\\w$])`,
    'g',
  );

  return listWords(rule.pattern.replace(importedChain, ' '));
}
