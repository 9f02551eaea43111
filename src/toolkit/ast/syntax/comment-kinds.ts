// Comments that tools read. Each test takes a comment's text with its delimiters.

const PRAGMA =
  /^\/\*!|^\/\/\/\s*<|@(copyright|file|fileoverview|flow|format|generated|jest-environment|jsx\w*|licen[cs]e|module|noflow|packageDocumentation|preserve|prettier|providesModule|ts-check|ts-nocheck|vitest-environment)\b|eslint-(disable|env)(?!-)/i;

/** A doc comment may talk about a licence without being one, so it needs the wording of a notice. */
const LEGAL_NOTICE =
  /SPDX-|©|\bcopyright\s+(\(c\)|\d)|^[\s/*]*(copyright\s|licen[cs]e\s*(:|$))|\b(licen[cs]ed|released)\s+(under|to)\b|\b(MIT|BSD|ISC|Apache|public)[\w .-]*\slicen[cs]e|\bLICEN[CS]E\s+file/im;

/** How each directive starts that holds for a range of lines, or for the whole file. */
const RANGE_DIRECTIVES = [
  /(es|ox|ts|style)lint[-:](disable|enable)(?![-\w])/,
  /eslint(-env\s|\s+[\w@/-]+\s*:)/,
  /(c8|v8|istanbul|node:coverage)\s+(ignore\s+(start|stop|end|file)|disable|enable)\b/,
  /(biome|prettier)-ignore-(start|end|all)\b/,
  /deno-(lint|fmt|coverage)-ignore-(file|start|stop)\b/,
  /#\s*(end)?region\b/,
  /#(if|ifdef|ifndef|elif|else|endif)\b/,
  /<\/?editor-fold\b/,
  /@formatter:o(n|ff)\b/,
  /[#@]\s*source(Mapping)?URL=/,
].map(({ source }) => source);

const RANGE = new RegExp(`^/[/*][\\s/*]*(${RANGE_DIRECTIVES.join('|')})`);
const GLOBALS = /^\/\*\s*(globals?|exported)\s/;

/** Tags that declare something for the file, wherever they stand. */
const FILE_TAG =
  /(^|[\s*/])@(callback|import|jsx\w*|ts-check|ts-nocheck|typedef)\b/;

const NEXT_LINE =
  /^\/[/*][\s/*]*(@(ts|glint)-(expect-error|ignore)\b|\$Flow(FixMe|ExpectedError)|[\w-]+[-:]disable-next-line\b)/;

/** Whether a comment at the top of a file is about all of it, even with no blank line below. */
export function isFileNotice(text: string): boolean {
  if (PRAGMA.test(text)) return true;

  return text.startsWith('/**')
    ? LEGAL_NOTICE.test(text)
    : /copyright|licen[cs]e/i.test(text);
}

/** Such as `eslint-disable`, `#region` and `@typedef`, which are not about the code beside them. */
export function governsRange(text: string): boolean {
  return RANGE.test(text) || GLOBALS.test(text) || FILE_TAG.test(text);
}

export function governsNextLine(text: string): boolean {
  return NEXT_LINE.test(text);
}

/** Before a `(`, such a comment casts the expression in the parentheses. */
export function isTypeTag(text: string): boolean {
  return text.startsWith('/**') && /@(type|satisfies)\b/.test(text);
}
