import {
  isClass,
  isExport,
  isFunction,
  isNode,
  isStringLiteral,
  type Item,
  type Node,
} from '../tree/node.js';
import { originOf, type Place } from '../tree/origin.js';
import { spaceBefore } from './comments.js';
import { generatePiece, type Piece } from './generate.js';
import { continuesLine, isUnterminated } from './hazards.js';
import type { List } from './layout.js';
import type { Printer } from './printer.js';
import {
  countLineBreaks,
  hasLineBreak,
  indent,
  LINE_END,
  stripMarks,
} from './text.js';

/** For nodes that were parsed from a template, and so have no origin. */
export const lineBreaksInTemplate = new WeakMap<Node, number>();

/** How many line breaks stood before an item where it was written. */
export function lineBreaksBefore(item: Item | undefined): number {
  const origin = originOf(item);

  if (!origin) return (isNode(item) && lineBreaksInTemplate.get(item)) || 0;
  if (!Array.isArray(origin.parent?.fields?.[origin.key])) return 0;

  const start =
    origin.notes.find(({ isPinned, role }) => role === 'leading' && !isPinned)
      ?.start ?? origin.start;

  return countLineBreaks(spaceBefore(origin.document.source, start));
}

/** Whether a new statement or member is set off by blank lines. */
export function standsApart(item: Item | undefined, body: string): boolean {
  if (!isNode(item)) return false;

  const node =
    isExport(item) && isNode(item['declaration']) ? item['declaration'] : item;

  return (
    /Method/.test(node.type) ||
    ((isFunction(node) ||
      isClass(node) ||
      /Interface|Property/.test(node.type)) &&
      hasLineBreak(body))
  );
}

export function isRest(item: Item | undefined): boolean {
  return (
    isNode(item) &&
    /Rest(Element|Property)$|SpreadPropertyPattern/.test(item.type)
  );
}

export function isJsxText(item: Item | undefined): boolean {
  return (
    (item as Node | undefined)?.type === 'JSXText' || isStringLiteral(item)
  );
}

/** What stands between a list's brackets, as relative text. */
export function generateList(
  printer: Printer,
  list: List,
  place: Place,
  mustBreak = false,
): string {
  const { items, shape } = list;
  const { commas, flow, isTerminated } = shape;
  const { column, style } = printer;

  if (flow === 'block' || flow === 'hanging')
    printer.column = Math.min(column, 8) + style.unit.length;

  const pieces = items.map((item) => generatePiece(printer, item, place));

  printer.column = column;

  const whole = ({ lead, body, tail }: Piece) => lead + body + tail;
  const block = (text: string, closes = true) =>
    indent(`\n${text}`, style.unit) + (closes ? '\n' : '');

  if (flow === 'text') return pieces.map(whole).join('');
  if (flow === 'jsx')
    return generateChildren(printer, items, pieces.map(whole));

  const separator = shape.separators?.[0] ?? '';
  const inline = pieces
    .map(whole)
    .join(`${'|&'.includes(separator) && separator ? ' ' : ''}${separator} `);

  if (flow === 'inline') return inline;

  if (flow === 'fit' || flow === 'hug' || flow === 'tag') {
    const [firstLine = ''] = stripMarks(inline).split('\n', 1);
    const isTooLong =
      column + firstLine.length + 2 > style.width &&
      (items.length > 1 || flow === 'fit');
    const hasTallComment = pieces.some(
      ({ lead, tail }) => hasLineBreak(lead) || tail.includes(LINE_END),
    );
    const hasTallItem =
      flow !== 'hug' &&
      hasLineBreak(inline) &&
      (items.length > 1 || commas === 'objects');
    const wasSpread = items.every(
      (item) =>
        lineBreaksBefore(item) > 0 &&
        (originOf(item)?.key ?? list.key) === list.key,
    );

    if (
      !mustBreak &&
      !isTooLong &&
      !hasTallComment &&
      !hasTallItem &&
      !wasSpread
    ) {
      const padding = commas ? style.padding(commas) : '';

      return flow === 'tag' ? ` ${inline}` : padding + inline + padding;
    }
  }

  const endsWithSeparator =
    separator === ';' ||
    (commas !== undefined &&
      style.trailingComma(commas) &&
      !isRest(items.at(-1)));
  const mark = separator === ';' ? style.semicolon : separator;

  const lines = pieces.map(({ lead, body, tail }, index) => {
    const [item, previousItem] = [items[index], items[index - 1]];
    const previous = pieces[index - 1]?.body ?? '';
    const isNew =
      lineBreaksBefore(item) === 0 || lineBreaksBefore(previousItem) === 0;
    const isApart =
      lineBreaksBefore(item) > 1 ||
      (isTerminated &&
        isNew &&
        (standsApart(item, body) || standsApart(previousItem, previous)));
    const needsGuard =
      isTerminated &&
      index > 0 &&
      isUnterminated(previousItem, previous) &&
      continuesLine(body, list.owner.type === 'ClassBody');

    return (
      (index > 0 && isApart ? '\n' : '') +
      lead +
      (needsGuard ? ';' : '') +
      body +
      (endsWithSeparator || index < items.length - 1 ? mark : '') +
      tail
    );
  });

  const text = lines.join('\n');

  if (flow === 'hanging' && items.length === 1 && text.startsWith('{'))
    return ` ${text}`;

  return flow === 'lines' ? text : block(text, flow !== 'hanging');
}

/**
 * JSX drops space that holds a line break, and keeps all other. So children are
 * only moved onto lines of their own where the page cannot tell.
 */
function generateChildren(
  printer: Printer,
  items: readonly Item[],
  texts: readonly string[],
): string {
  const { unit, width } = printer.style;
  const inline = texts.join('');
  const hasOnlyTags = !items.some(isJsxText);

  if (
    !hasLineBreak(inline) &&
    !(
      hasOnlyTags &&
      printer.column + inline.length > width &&
      items.some((item) => (item as Node).type === 'JSXElement')
    )
  ) {
    return inline;
  }

  const BREAK = /[ \t]*(?:(?:\r\n?|\n)(?:\0[^\0]*\0)?[ \t]*)+/g;
  let text = '';

  for (const [index, item] of items.entries()) {
    const own = texts[index] ?? '';

    if (isJsxText(item)) {
      const spaced = own.replace(BREAK, (space) =>
        originOf(item) && countLineBreaks(space) > 1 ? '\n\n' : '\n',
      );

      text += text.endsWith('\n') ? spaced.replace(/^\n+/, '') : spaced;
    } else {
      text += (index > 0 && !isJsxText(items[index - 1]) ? '\n' : '') + own;
    }
  }

  const opens = /^[ \t]/.test(text) ? '' : '\n';
  const closes = /[ \t]$/.test(text) ? '' : '\n';

  return indent(opens + text.replace(/^\n+|\n+$/g, ''), unit) + closes;
}
