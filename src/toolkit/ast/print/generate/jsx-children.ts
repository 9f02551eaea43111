import { isJsxText } from '../../syntax/kinds.js';
import type { Item, Node } from '../../syntax/node.js';
import {
  isJsxTag,
  joinJsxPieces,
  type JsxPiece,
  reindentText,
} from '../jsx-spaces.js';
import { hasLineBreak, indent } from '../text.js';
import type { Printer } from '../types.js';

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
  const pieces = items.map((item, index) => ({
    isText: isJsxText(item),
    text: texts[index] ?? '',
  }));
  const inline = joinJsxPieces(pieces, printer.style);
  const isTooLong = printer.column + inline.length > width;
  const canBreak =
    items.every(isJsxTag) &&
    items.some((item) => (item as Node).type === 'JSXElement');

  if (!hasLineBreak(inline) && !(isTooLong && canBreak)) return inline;

  const text = joinJsxPieces(putOnLines(items, texts), printer.style);

  // A space at either end is content, which a line break beside it would drop.
  const opening = /^[ \t]/.test(text) ? '' : '\n';
  const closing = /[ \t]$/.test(text) ? '' : '\n';

  return indent(opening + text.replace(/^\n+|\n+$/g, ''), indentUnit) + closing;
}

function putOnLines(
  items: readonly Item[],
  texts: readonly string[],
): JsxPiece[] {
  let endsLine = false;

  return items.map((item, index) => {
    const isText = isJsxText(item);
    let text = texts[index] ?? '';

    if (isText) {
      text = reindentText(item, text, '\n', '');
      if (endsLine) text = text.replace(/^\n+/, '');
    } else if (isJsxTag(item) && isJsxTag(items[index - 1])) {
      text = `\n${text}`;
    }

    if (text) endsLine = text.endsWith('\n');

    return { isText, text };
  });
}
