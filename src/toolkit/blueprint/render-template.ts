import ejs from 'ejs';

import { errorAt, type Source } from '../code-frame.js';
import { CodemodError, errorMessage } from '../errors.js';

export type TemplateData = Readonly<Record<string, unknown>>;

/**
 * Renders `<%= value %>` and `<% code %>`. A tag written `<%_ code _%>` takes
 * its line with it. Values are not HTML-escaped.
 */
export function renderTemplate(source: Source, data: TemplateData): string {
  const { path, text } = source;

  if (!text.includes('<%')) return text;

  const render = (compileDebug: boolean) =>
    ejs.render(text, data, { compileDebug, escape: toText, filename: 'ejs' });

  try {
    // Keeping track of lines is slow, so only a failed template is rendered that way.
    try {
      return render(false);
    } catch {
      return render(true);
    }
  } catch (error) {
    // EJS puts the line and an excerpt before the message of a run-time error.
    const [, line, cause] =
      /^ejs:(\d+)\n[^]*\n\n(.*)$/.exec(errorMessage(error)) ?? [];

    if (!line) {
      const [summary] = errorMessage(error).split('\n');

      throw new CodemodError(`${path}: Cannot read the template: ${summary}`, {
        cause: error,
        path,
      });
    }

    const offset = text
      .split('\n', Number(line) - 1)
      .reduce((sum, { length }) => sum + length + 1, 0);

    throw errorAt(source, offset, `Cannot render the template: ${cause}.`);
  }
}

function toText(value: unknown): string {
  if (['boolean', 'number', 'string'].includes(typeof value))
    return String(value);

  // Left alone, a mistyped key would vanish from the output without a word.
  throw new TypeError(
    `a value is ${value === null ? 'null' : typeof value}, not text`,
  );
}
