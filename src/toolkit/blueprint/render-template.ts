import ejs from 'ejs';

import { errorAt, type Source } from '../code-frame.js';
import { CodemodError, errorMessage } from '../errors.js';
import { splitLines } from '../lines.js';

export type TemplateData = Readonly<Record<string, unknown>>;

export type Template = (data: TemplateData) => string;

const TAG = /<%(?!%)([=#_-]?)([^]*?)([_-]?%>|(?=<%)|$)/g;

/**
 * Reads `<%= value %>` and `<% code %>`. A tag written `<%_ code _%>` takes
 * its line with it. Values are not HTML-escaped.
 */
export function compileTemplate(source: Source): Template {
  const { text } = source;

  if (!text.includes('<%')) return () => text;

  function compile(compileDebug: boolean): Template {
    try {
      return ejs.compile(text, {
        compileDebug,
        escape: toText,
        filename: 'ejs',
      });
    } catch (error) {
      throw describeSyntaxError(source, error);
    }
  }

  const render = compile(false);

  return (data) => {
    try {
      return render(data);
    } catch (error) {
      // That of an included template has its own place.
      if (error instanceof CodemodError) throw error;
    }

    // Keeping track of lines is slow, so only a failed template is rendered that way.
    try {
      return compile(true)(data);
    } catch (error) {
      // EJS puts the line and an excerpt before the message.
      const [, line = 1, cause = errorMessage(error)] =
        /^ejs:(\d+)\n[^]*?\n\n([^]*)$/.exec(errorMessage(error)) ?? [];

      throw errorOnLine(source, line, `Cannot render the template: ${cause}.`);
    }
  };
}

export function renderTemplate(source: Source, data: TemplateData): string {
  return compileTemplate(source)(data);
}

function errorOnLine(
  source: Source,
  line: number | string,
  message: string,
): CodemodError {
  const above = splitLines(source.text)
    .slice(0, -1)
    .slice(0, Number(line) - 1);

  return errorAt(source, above.join('').length, message);
}

/** EJS tells no line, so V8 is given the tags' code with each on its own line. */
function describeSyntaxError(source: Source, error: unknown): CodemodError {
  const { text } = source;
  const lineBreaks = (part: string) => part.replace(/[^\n]/g, '');
  let code = '';
  let offset = 0;

  for (const tag of text.matchAll(TAG)) {
    const [whole, kind, content = '', closer] = tag;

    if (!closer)
      return errorAt(
        source,
        tag.index,
        'Cannot read the template: this tag has no closing %>.',
      );

    const body = content.replace(/(^|\s)\/\/.*$/, '');

    code += lineBreaks(text.slice(offset, tag.index));
    if (kind === '#') code += lineBreaks(body);
    else if (kind === '=' || kind === '-')
      code += `;(${body.replace(/;(\s*)$/, '$1')});`;
    else code += `;${body}`;
    offset = tag.index + whole.length;
  }

  let line = '1';
  let [cause] = errorMessage(error).split('\n');

  try {
    process
      .getBuiltinModule('vm')
      .compileFunction(code, [], { filename: 'ejs' });
  } catch (fault) {
    line = /^ejs:(\d+)/.exec((fault as Error).stack ?? '')?.[1] ?? line;
    cause = errorMessage(fault);
  }

  return errorOnLine(source, line, `Cannot read the template: ${cause}.`);
}

function toText(value: unknown): string {
  if (['boolean', 'number', 'string'].includes(typeof value))
    return String(value);

  // Left alone, a mistyped key would vanish from the output without a word.
  throw new TypeError(
    `a value is ${value === null ? 'null' : typeof value}, not text`,
  );
}
