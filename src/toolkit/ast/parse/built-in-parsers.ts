// A parser's name, such as `tsx`, stands for a series of attempts: oxc, then
// Babel, then the project's own Babel. Each tree is converted to the name's dialect.
import { resolve } from 'node:path';

import { parseWithBabel, parseWithProjectBabel, type Syntax } from './babel.js';
import { convertFromBabel, convertFromOxc } from './dialects.js';
import { type Language, parseWithOxc } from './oxc.js';
import { dialects, type ParserName } from './parsers.js';
import { type Attempt, Deferred, ParseFailure } from './result.js';
import type { ParseSettings } from './settings.js';

/** oxc recurses on the native stack, and overflows it some way beyond this. */
const MAX_NATIVE_DEPTH = 1000;

const TYPESCRIPT_FILE = /\.[cmg]?tsx?$/i;
const FLOW_PRAGMA = /^[ \t]*(?:\/\/|\/?\*+).*@flow\b/m;
const CALL_WITH_TYPE_ARGUMENTS = /[\w$]<[^\n;]*>\(/;

/** How many characters at the top of a file are searched for a pragma. */
const HEADER_LENGTH = 4000;

/** Of several failures, it gives the one that got furthest, which is most likely about the real fault. */
export function parseWithBuiltIn(
  source: string,
  name: ParserName,
  settings: ParseSettings,
): Attempt {
  let furthest = new ParseFailure('', -1);

  for (const attempt of attempts(source, name, settings)) {
    if (!(attempt instanceof ParseFailure)) return attempt;
    if (attempt.offset > furthest.offset) furthest = attempt;
  }

  return furthest;
}

/** The languages to try with oxc, most likely first. */
export function languagesOf(
  path: string,
  name: ParserName,
): [Language, ...Language[]] {
  if (/\.d\.([^./]+\.)?[cm]?ts$/i.test(path)) return ['dts'];
  if (/\.[cmg]?ts$/i.test(path)) return name === 'tsx' ? ['ts', 'tsx'] : ['ts'];
  if (/\.tsx$/i.test(path)) return ['tsx'];
  if (/\.[cmg]?jsx?$/i.test(path))
    return name.startsWith('ts') ? ['tsx', 'ts', 'jsx'] : ['jsx'];
  if (['babel', 'babylon', 'flow'].includes(name)) return ['jsx'];

  return name === 'ts' ? ['ts', 'tsx', 'jsx'] : ['tsx', 'ts', 'jsx'];
}

/** The syntaxes to try with Babel, most likely first. */
export function syntaxesOf(path: string, language: Language): Syntax[] {
  const typeScript: Syntax[] =
    language === 'tsx' ? ['tsx', 'ts'] : ['ts', 'tsx'];

  if (TYPESCRIPT_FILE.test(path)) return typeScript;

  return language === 'jsx' ? ['flow', ...typeScript] : [...typeScript, 'flow'];
}

/** oxc would read Flow's `f<T>(x)` as two comparisons, with no error. */
function mayHaveFlowCalls(
  source: string,
  path: string,
  name: ParserName,
  language: Language,
): boolean {
  if (
    !TYPESCRIPT_FILE.test(path) &&
    FLOW_PRAGMA.test(source.slice(0, HEADER_LENGTH))
  )
    return true;

  return (
    language === 'jsx' &&
    (name === 'flow' || name === 'babylon') &&
    CALL_WITH_TYPE_ARGUMENTS.test(source)
  );
}

export function canUseOxc(
  source: string,
  { isIsolated }: ParseSettings,
): boolean {
  // Bytes that are not UTF-8 are decoded as lone surrogates, which oxc would replace.
  if (!source.isWellFormed()) return false;

  return isIsolated || !isNestedTooDeeply(source);
}

function isNestedTooDeeply(source: string): boolean {
  if (source.length < MAX_NATIVE_DEPTH) return false;

  const bracket = /[()[\]{}]/g;
  let depth = 0;

  while (depth <= MAX_NATIVE_DEPTH && bracket.test(source))
    depth += '([{'.includes(source[bracket.lastIndex - 1]!) ? 1 : -1;

  return depth > MAX_NATIVE_DEPTH;
}

function* attempts(
  source: string,
  name: ParserName,
  settings: ParseSettings,
): Generator<Attempt> {
  const { babelConfig, path = '', root = '.' } = settings;
  const dialect = dialects[name];
  const languages = languagesOf(path, name);

  function toDialect(
    attempt: Attempt,
    convert: typeof convertFromOxc,
  ): Attempt {
    if (attempt instanceof ParseFailure) return attempt;

    return new Deferred(() => ({
      comments: attempt.comments,
      program: convert(attempt.program, dialect, source),
    }));
  }

  function* withBabel(syntaxes: Syntax[]): Generator<Attempt> {
    for (const syntax of syntaxes)
      for (const attempt of parseWithBabel(source, syntax, dialect))
        yield toDialect(attempt, convertFromBabel);
  }

  function* withOxc(): Generator<Attempt> {
    const preserveParens = dialect !== 'oxc';

    for (const sourceType of ['module', 'commonjs'] as const)
      for (const lang of languages)
        yield toDialect(
          parseWithOxc(source, { lang, preserveParens, sourceType }),
          convertFromOxc,
        );
  }

  if (mayHaveFlowCalls(source, path, name, languages[0]))
    yield* withBabel(['flow-calls']);
  if (canUseOxc(source, settings)) yield* withOxc();
  yield* withBabel(syntaxesOf(path, languages[0]));

  if (babelConfig && path)
    yield toDialect(
      parseWithProjectBabel(source, resolve(root, path), dialect),
      convertFromBabel,
    );
}
