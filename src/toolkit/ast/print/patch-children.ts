// Among the children of a JSX or Glimmer element, the space between tags is
// itself a child. It follows the tags around, so that lines stay tidy.
import { indentAt } from '../../lines.js';
import { isNode, type Item } from '../tree/node.js';
import { originOf, type Place } from '../tree/origin.js';
import { alignItems } from './align.js';
import { type Cell, fillCell } from './cell.js';
import { embedPiece } from './generate.js';
import { generateList, isJsxText } from './generate-list.js';
import type { List } from './layout.js';
import type { Printer } from './printer.js';
import type { Row } from './row.js';
import { hasLineBreak } from './text.js';

type Child = {
  readonly isText: boolean;
  readonly isNew: boolean;
  readonly follows: boolean;
  text: string;
};

const isText = (item: Item | undefined) =>
  isJsxText(item) || (isNode(item) && item.type === 'GlimmerTextNode');

/** Space that only lays out the source. */
const isLayout = (child: Child | undefined) =>
  Boolean(child?.isText) &&
  /^(\s|\0[^\0]*\0)*$/.test(child?.text ?? '') &&
  hasLineBreak(child?.text ?? '');

export function patchChildren(
  printer: Printer,
  { cells }: Row,
  list: List,
  place: Place,
): string {
  const { items, shape } = list;
  const anchor = (cells[0] as Cell).origin;
  const { source } = anchor.document;
  const places = alignItems<Item>(
    cells.map(({ origin }) => origin.node),
    items,
  );
  const isSpread =
    isText(anchor.fields ?? anchor.node) && /^[ \t]*[\r\n]/.test(anchor.text);

  if (
    shape.flow === 'jsx' &&
    isSpread &&
    !items.some(
      (item) => originOf(item)?.parent === anchor.parent && isText(item),
    )
  ) {
    const text = () =>
      generateList(
        printer,
        { ...list, items: [{ type: 'JSXText', value: '\n' }, ...items] },
        place,
      );

    return printer.embed(anchor, anchor.parent?.start ?? 0, text);
  }

  const firstLine = isSpread
    ? anchor.start + anchor.text.search(/\S|$/)
    : anchor.start;
  const hasLineOfItsOwn =
    isSpread && (cells.length > 1 || /\S/.test(anchor.text));
  const space =
    hasLineOfItsOwn || !isSpread
      ? indentAt(source, firstLine)
      : indentAt(source, anchor.start) + printer.style.unit;

  const children = items.map((item, index): Child => {
    const at = places[index] ?? -1;
    const cell = cells[at];
    const { lead, body, tail } = cell
      ? fillCell(printer, cell, item, place)
      : embedPiece(printer, anchor, firstLine, space, item, place);
    const gap =
      cell && at > 0 && places[index - 1] === at - 1
        ? source.slice(cells[at - 1]?.end, cell.start)
        : undefined;

    return {
      follows: gap !== undefined,
      isNew: !cell,
      isText: isText(item),
      text: (gap ?? '') + lead + body + tail,
    };
  });

  const lineBreak = printer.eolAt(source, firstLine) + space;

  for (const [index, child] of children.entries()) {
    const previous = children[index - 1];

    // The line of a removed child goes with it.
    if (
      previous &&
      !child.follows &&
      !child.isNew &&
      !previous.isNew &&
      isLayout(previous) &&
      child.isText &&
      /^[ \t]*[\r\n]/.test(child.text)
    ) {
      previous.text = '';
    }

    // In Glimmer, new space would be new content.
    if (!isSpread || shape.flow !== 'jsx' || child.isText) continue;

    if (child.isNew && isLayout(previous) && previous) {
      const isLast = children
        .slice(index)
        .every(({ isNew, isText: isOwnText }) => isNew && !isOwnText);

      if (isLast) {
        (children.at(-1) as Child).text += previous.text;
        previous.text = lineBreak;
      }
    } else if (
      previous
        ? !previous.isText && (child.isNew || previous.isNew)
        : child.isNew
    ) {
      child.text = lineBreak + child.text;
    }
  }

  return children.map(({ text }) => text).join('');
}
