import type { Item, Node } from '../../tree/node.js';
import { originOf } from '../../tree/origin.js';
import { isJsxText } from '../node-types.js';
import {
  countLineBreaks,
  hasLineBreak,
  indent,
  MARK_PATTERN,
} from '../text.js';
import type { Printer } from '../types.js';

/** One or more line breaks, with the space and marks around them. */
const LINE_BREAKS = new RegExp(
  `[ \\t]*(?:(?:\\r\\n?|\\n)(?:${MARK_PATTERN})?[ \\t]*)+`,
  'g',
);

/**
 * Joins the printed children of a new element. JSX drops whitespace that holds
 * a line break and keeps all other, so a line break is only added where it
 * cannot change what is rendered.
 */
export function joinJsxChildren(
  printer: Printer,
  items: readonly Item[],
  texts: readonly string[],
): string {
  const { indentUnit, width } = printer.style;
  const inline = texts.join('');
  const isTooLong = printer.column + inline.length > width;
  const canBreak =
    !items.some(isJsxText) &&
    items.some((item) => (item as Node).type === 'JSXElement');

  if (!hasLineBreak(inline) && !(isTooLong && canBreak)) return inline;

  const text = joinOnLines(items, texts);

  // A space at either end is content, which a line break beside it would drop.
  const opening = /^[ \t]/.test(text) ? '' : '\n';
  const closing = /[ \t]$/.test(text) ? '' : '\n';

  return indent(opening + text.replace(/^\n+|\n+$/g, ''), indentUnit) + closing;
}

function joinOnLines(items: readonly Item[], texts: readonly string[]): string {
  let result = '';

  for (const [index, item] of items.entries()) {
    const text = texts[index] ?? '';

    if (isJsxText(item)) {
      // Text loses its old indentation. Parsed text keeps a blank line.
      const unindented = text.replace(LINE_BREAKS, (space) =>
        originOf(item) && countLineBreaks(space) > 1 ? '\n\n' : '\n',
      );

      result += result.endsWith('\n')
        ? unindented.replace(/^\n+/, '')
        : unindented;
    } else {
      const followsTag = index > 0 && !isJsxText(items[index - 1]);

      result += followsTag ? `\n${text}` : text;
    }
  }

  return result;
}
