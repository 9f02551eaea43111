// Printed text is either in place, with the indentation of the file, or
// relative, indented as if it began in column 0. Until printing ends, it carries
// three marks that no source holds.
import { countBelow, type Document } from '../tree/document.js';

/** After a line break: the next line must not be indented. */
const KEEP = '\0\x1fk\0';
/** Before a comment at the end of a new line: punctuation that follows belongs before it. */
const SUFFIX = '\0\x1ft\0';
/** After a line comment: the line must end here. */
export const LINE_END = '\0\x1fe\0';

const MARKS = new RegExp(`${KEEP}|${SUFFIX}|${LINE_END}`, 'g');
const FREE_BREAK = new RegExp(`(?:\\r\\n|\\r(?!\\n)|\\n)(?!${KEEP})`, 'g');
const FREE_LINE = new RegExp(
  `(${FREE_BREAK.source})([ \\t]*)(?=([\\r\\n]?))`,
  'g',
);
const PUNCTUATED = new RegExp(
  `${SUFFIX}((?:(?!${SUFFIX}).)*?${LINE_END})([;,]+)`,
  'g',
);
const UNENDED = new RegExp(
  `${LINE_END}(?:${LINE_END})*[ \\t]*(?=[^\\s\\0])`,
  'g',
);

export function hasLineBreak(text: string): boolean {
  return text.includes('\n') || text.includes('\r');
}

export function countLineBreaks(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}

/** Marks text whose line breaks are content. */
export function verbatim(text: string): string {
  return text.replace(/\r\n?|\n/g, `$&${KEEP}`);
}

export function lineSuffix(comment: string): string {
  return SUFFIX + comment + LINE_END;
}

/** Source text, with the line breaks that are content marked. */
export function sliceOf(
  { source, verbatim: spans }: Document,
  start: number,
  end: number,
): string {
  if (spans.length === 0) return source.slice(start, end);

  if (sortedLengths.get(spans) !== spans.length) {
    sortedLengths.set(
      spans.sort((a, b) => a.start - b.start),
      spans.length,
    );
  }

  let text = '';

  for (
    let index = countBelow(
      spans.length,
      (at) => (spans[at]?.end ?? 0) <= start,
    );
    ;
    index++
  ) {
    const span = spans[index];

    if (!span || span.start >= end) return text + source.slice(start, end);

    const from = Math.max(span.start, start);
    const to = Math.min(span.end, end);

    if (from < to) {
      text += source.slice(start, from) + verbatim(source.slice(from, to));
      start = to;
    }
  }
}

const sortedLengths = new WeakMap<object, number>();

/** Turns text in place into relative text. A line left of `base` keeps its column. */
export function dedent(text: string, base: string): string {
  if (!hasLineBreak(text)) return text;

  return text.replace(
    FREE_LINE,
    (_all, lineBreak: string, space: string, next: string) => {
      if (next ? space === '' : space.startsWith(base))
        return `\n${space.slice(base.length)}`;

      return lineBreak + KEEP + space;
    },
  );
}

/** Indents each line of relative text but the first. Empty lines stay empty. */
export function indent(text: string, space: string, eol = '\n'): string {
  if (!hasLineBreak(text)) return text;

  return text.replace(
    FREE_LINE,
    (_all, _lineBreak, own: string, next: string) =>
      next ? eol + own : eol + space + own,
  );
}

const WORD = /[\w$\\\u0080-\uffff]/;

/** Joins two pieces of code, with a space where they would otherwise run together. */
export function glue(left: string, right: string): string {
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

export function resolveMarks(text: string, eol: string): string {
  if (!text.includes('\0')) return text;

  return stripMarks(
    text
      .replace(PUNCTUATED, '$2$1')
      .replace(UNENDED, (_all, offset: number, whole: string) => {
        const line = stripMarks(
          whole.slice(whole.lastIndexOf('\n', offset) + 1, offset),
        );

        return eol + (/^[ \t]*/.exec(line)?.[0] ?? '');
      }),
  );
}
