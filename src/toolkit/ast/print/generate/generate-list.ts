import { isRest } from '../../syntax/kinds.js';
import type { Item } from '../../syntax/node.js';
import { originOf, type ParentLink } from '../../syntax/origin.js';
import { continuesPreviousLine, isUnterminated } from '../asi-hazards.js';
import { lineBreaksBefore, wantsBlankLinesAround } from '../blank-lines.js';
import type { ListPart } from '../layout.js';
import { joinContent } from '../template/join-content.js';
import { hasLineBreak, indent, LINE_END, stripMarks } from '../text.js';
import type { PrintedItem, Printer } from '../types.js';
import { generateItem, joinPrinted } from './generate-item.js';
import { joinJsxChildren } from './jsx-children.js';

/**
 * A block's items start at the line's indentation, which is not known here.
 * This caps the guess.
 */
const MAX_ASSUMED_INDENTATION = 8;

/** What stands between a list's brackets, as relative text. */
export function generateList(
  printer: Printer,
  list: ListPart,
  link: ParentLink,
  mustBreak = false,
): string {
  const { arrangement, commaKind } = list.shape;
  const { style } = printer;
  const printed = generateItems(printer, list, link);
  const indented = (lines: string) => indent(`\n${lines}`, style.indentUnit);

  switch (arrangement) {
    case 'text':
      return joinContent(list, printed.map(joinPrinted), link, style);
    case 'jsx':
      return joinJsxChildren(printer, list.items, printed.map(joinPrinted));
    case 'inline':
      return joinInline(list, printed);
    case 'lines':
      return joinLines(printer, list, printed);
    case 'block':
      return `${indented(joinLines(printer, list, printed))}\n`;
    case 'hanging': {
      const lines = joinLines(printer, list, printed);

      // `case 1: {` keeps its brace on the line.
      return printed.length === 1 && lines.startsWith('{')
        ? ` ${lines}`
        : indented(lines);
    }
    case 'attributes':
    case 'fit':
    case 'hug': {
      const inline = joinInline(list, printed);

      if (mustBreak || shouldBreak(printer, list, printed, inline))
        return `${indented(joinLines(printer, list, printed))}\n`;
      if (arrangement === 'attributes') return ` ${inline}`;

      const padding = commaKind ? style.bracketSpacing(commaKind) : '';

      return padding + inline + padding;
    }
  }
}

function generateItems(
  printer: Printer,
  { items, shape }: ListPart,
  link: ParentLink,
): PrintedItem[] {
  const { column, style } = printer;

  if (shape.arrangement === 'block' || shape.arrangement === 'hanging')
    printer.column =
      Math.min(column, MAX_ASSUMED_INDENTATION) + style.indentUnit.length;

  const printed = items.map((item) => generateItem(printer, item, link));

  printer.column = column;

  return printed;
}

function joinInline(
  { shape }: ListPart,
  printed: readonly PrintedItem[],
): string {
  const separator = shape.separators?.[0] ?? '';
  const isOperator = separator === '|' || separator === '&';

  return printed
    .map(joinPrinted)
    .join(isOperator ? ` ${separator} ` : `${separator} `);
}

/** Whether a list that could stay on one line, as `inline`, gets a line for each item. */
function shouldBreak(
  { column, style }: Printer,
  { items, key, shape }: ListPart,
  printed: readonly PrintedItem[],
  inline: string,
): boolean {
  const [firstLine = ''] = stripMarks(inline).split('\n', 1);
  const isTooLong =
    column + firstLine.length + 2 > style.width &&
    (items.length > 1 || shape.arrangement === 'fit');
  const hasCommentLine = printed.some(
    ({ before, after }) => hasLineBreak(before) || after.includes(LINE_END),
  );
  const hasMultilineItem =
    shape.arrangement !== 'hug' &&
    hasLineBreak(inline) &&
    (items.length > 1 || shape.commaKind === 'objects');
  const wasOnePerLine = items.every(
    (item) =>
      lineBreaksBefore(item) > 0 && (originOf(item)?.key ?? key) === key,
  );

  return isTooLong || hasCommentLine || hasMultilineItem || wasOnePerLine;
}

/** One item on each line, with its separator. */
function joinLines(
  { style }: Printer,
  list: ListPart,
  printed: readonly PrintedItem[],
): string {
  const { items, owner, shape } = list;
  const { commaKind, isStatementList } = shape;
  const sign = shape.separators?.[0] ?? '';
  const separator = sign === ';' ? style.semicolon : sign;
  const hasTrailingSeparator =
    sign === ';' ||
    (commaKind !== undefined &&
      style.trailingComma(commaKind) &&
      !isRest(items.at(-1)));

  const lines = printed.map(({ before, body, after }, index) => {
    const end =
      hasTrailingSeparator || index < items.length - 1 ? separator : '';

    if (index === 0) return before + body + end + after;

    const previous = {
      item: items[index - 1],
      body: printed[index - 1]?.body ?? '',
    };
    const blankLine = hasBlankLineBetween(list, previous, {
      item: items[index],
      body,
    })
      ? '\n'
      : '';
    const needsGuard =
      isStatementList &&
      isUnterminated(previous.item, previous.body) &&
      continuesPreviousLine(body, owner);

    return blankLine + before + (needsGuard ? ';' : '') + body + end + after;
  });

  return lines.join('\n');
}

type Neighbour = { readonly item: Item | undefined; readonly body: string };

/**
 * Two items that were both written at the start of a line keep the spacing that
 * their author chose.
 */
function hasBlankLineBetween(
  { shape }: ListPart,
  previous: Neighbour,
  next: Neighbour,
): boolean {
  const lineBreaks = lineBreaksBefore(next.item);

  if (lineBreaks > 1) return true;
  if (!shape.isStatementList) return false;
  if (lineBreaks > 0 && lineBreaksBefore(previous.item) > 0) return false;

  return (
    wantsBlankLinesAround(next.item, next.body) ||
    wantsBlankLinesAround(previous.item, previous.body)
  );
}
