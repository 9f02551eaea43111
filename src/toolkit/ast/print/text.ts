// The printer handles text in two forms. Text "in place" has the indentation
// that it will have in the file. "Relative" text is indented as if it began in
// column 0, so that it can be put anywhere. `dedent` and `indent` convert.
//
// Some decisions cannot be made until the surrounding text is known. For those,
// text carries marks, which no source holds, until `resolveMarks` removes them.
import { countBelow } from '../../sequences.js';
import type { Document } from '../syntax/document.js';
import type { Span } from '../syntax/node.js';

/** After a line break: the next line must not be indented. */
const NO_INDENT = '\0\x1fk\0';
/**
 * Before a generated trailing comment: a `,` or `;` printed after the comment
 * moves in front of it.
 */
const SUFFIX = '\0\x1ft\0';
/** After a line comment: the line must end here. */
export const LINE_END = '\0\x1fe\0';

/** Matches any one mark, for use in other patterns. */
export const MARK_PATTERN = '\\0[^\\0]*\\0';

const MARKS = new RegExp(`${NO_INDENT}|${SUFFIX}|${LINE_END}`, 'g');

/**
 * Captures a line break without `NO_INDENT`, the indentation after it, and the
 * next line break if the line is blank.
 */
const INDENTABLE_LINE = new RegExp(
  `(\\r\\n|\\r(?!\\n)|\\n)(?!${NO_INDENT})([ \\t]*)(?=([\\r\\n]?))`,
  'g',
);
const COMMENT_THEN_PUNCTUATION = new RegExp(
  `${SUFFIX}((?:(?!${SUFFIX}).)*?${LINE_END})([;,]+)`,
  'g',
);
const LINE_END_BEFORE_CODE = new RegExp(
  `${LINE_END}(?:${LINE_END}|${SUFFIX}|[ \\t])*(?=[^\\s\\0])`,
  'g',
);

export function hasLineBreak(text: string): boolean {
  return text.includes('\n') || text.includes('\r');
}

export function countLineBreaks(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}

const LEADING_COMMENTS = /^(?:(?:\/\*[^]*?\*\/|\/\/.*)(?:\s|\0[^\0]*\0)*)*/;

/** The comments that code starts with, and the space after them. */
export function leadingComments(code: string): string {
  return code.startsWith('/') ? (LEADING_COMMENTS.exec(code)?.[0] ?? '') : '';
}

export function withoutLeadingComments(code: string): string {
  return code.slice(leadingComments(code).length);
}

/** The block comments that printed code ends with and the space before them, or the mark after a line comment. */
export function trailingComments(code: string): string {
  if (code.endsWith(LINE_END)) return LINE_END;

  let start = code.length;

  while (code.endsWith('*/', start) && code.lastIndexOf('/*', start - 4) >= 0) {
    start = code.lastIndexOf('/*', start - 4);
    start -= whitespaceBefore(code, start).length;
  }

  return code.slice(start);
}

export function whitespaceAfter(source: string, offset: number): string {
  const whitespace = /\s*/y;

  whitespace.lastIndex = offset;

  return whitespace.exec(source)?.[0] ?? '';
}

export function whitespaceBefore(source: string, offset: number): string {
  let start = offset;

  while (/[ \t\r\n]/.test(source[start - 1] ?? '')) start--;

  return source.slice(start, offset);
}

/**
 * Marks text whose line breaks are content, as in a template literal, so that
 * it is never re-indented.
 */
export function verbatim(text: string): string {
  return text.replace(/\r\n?|\n/g, `$&${NO_INDENT}`);
}

/** Marks a line comment that must stay last on its line. */
export function lineSuffix(comment: string): string {
  return SUFFIX + comment + LINE_END;
}

/** Source text, with the line breaks that are content marked. */
export function copySource(
  document: Document,
  start: number,
  end: number,
): string {
  const { source } = document;

  if (document.verbatim.length === 0) return source.slice(start, end);

  const spans = sortedVerbatimSpans(document);
  const first = countBelow(
    spans.length,
    (index) => (spans[index]?.end ?? 0) <= start,
  );
  let text = '';
  let offset = start;

  for (let index = first; index < spans.length; index++) {
    const span = spans[index] as Span;

    if (span.start >= end) break;

    const from = Math.max(span.start, offset);
    const to = Math.min(span.end, end);

    if (from < to) {
      text += source.slice(offset, from) + verbatim(source.slice(from, to));
      offset = to;
    }
  }

  return text + source.slice(offset, end);
}

/** The length of each list when it was last sorted. Spans are only ever added. */
const sortedLengths = new WeakMap<readonly Span[], number>();

function sortedVerbatimSpans({ verbatim: spans }: Document): readonly Span[] {
  if (sortedLengths.get(spans) !== spans.length) {
    spans.sort((a, b) => a.start - b.start);
    sortedLengths.set(spans, spans.length);
  }

  return spans;
}

/**
 * Turns text in place into relative text. A line that is indented less than
 * `base` keeps its column.
 */
export function dedent(text: string, base: string): string {
  if (!hasLineBreak(text)) return text;

  return text.replace(
    INDENTABLE_LINE,
    (_all, lineBreak: string, space: string, isBlank: string) => {
      const canMove = isBlank ? space === '' : space.startsWith(base);

      if (canMove) return `\n${space.slice(base.length)}`;

      return lineBreak + NO_INDENT + space;
    },
  );
}

/** Indents each line of relative text but the first. Empty lines stay empty. */
export function indent(text: string, space: string, eol = '\n'): string {
  if (!hasLineBreak(text)) return text;

  return text.replace(
    INDENTABLE_LINE,
    (_all, _lineBreak, own: string, isBlank: string) =>
      isBlank ? eol + own : eol + space + own,
  );
}

const WORD = /[\w$\\\u0080-\uffff]/;

/** Joins two pieces of code, with a space where two words or two `+` would run together. */
export function joinCode(left: string, right: string): string {
  const last = left.at(-1);
  const [first] = right;

  if (!last || !first) return left + right;

  const runsTogether =
    (WORD.test(last) && WORD.test(first) && !/\s/.test(last + first)) ||
    (last === first && '+-'.includes(last)) ||
    (last === '/' && '/*'.includes(first) && !left.endsWith('*/'));

  return runsTogether ? `${left} ${right}` : left + right;
}

export function stripMarks(text: string): string {
  return text.includes('\0') ? text.replace(MARKS, '') : text;
}

/** Does what the marks ask for, and removes them. */
export function resolveMarks(text: string, eol: string): string {
  if (!text.includes('\0')) return text;

  const punctuated = text.replace(COMMENT_THEN_PUNCTUATION, '$2$1');
  const broken = punctuated.replace(
    LINE_END_BEFORE_CODE,
    (_all, offset: number) => {
      const lineStart = punctuated.lastIndexOf('\n', offset) + 1;
      const line = stripMarks(punctuated.slice(lineStart, offset));

      return eol + (/^[ \t]*/.exec(line)?.[0] ?? '');
    },
  );

  return stripMarks(broken);
}
