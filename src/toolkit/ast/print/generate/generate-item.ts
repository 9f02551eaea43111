import type { Item, Node } from '../../syntax/node.js';
import type { Origin, ParentLink } from '../../syntax/origin.js';
import { commentsAroundChild } from '../comment-index.js';
import {
  applyCasts,
  isCast,
  printJsxComments,
  printLeadingComments,
  printTrailingComments,
  splitByRole,
} from '../comments.js';
import { stringContextOf } from '../layouts/jsx-text.js';
import { fitToPlace } from '../line-break-hazards.js';
import { indent } from '../text.js';
import type { PrintedItem, Printer } from '../types.js';

/**
 * A child at a new position, with the parentheses and comments that it needs
 * there, as relative text.
 */
export function generateItem(
  printer: Printer,
  item: Item,
  link: ParentLink,
): PrintedItem {
  const text = printer.printUnambiguously(item, link, () =>
    printer.printRelative(item, link),
  );
  const { leading, trailing } = splitByRole(
    commentsAroundChild(printer, item, link),
  );

  if (stringContextOf(link) === 'jsxChild')
    return {
      before: printJsxComments(leading),
      body: text,
      after: printJsxComments(trailing),
    };

  const casts = leading.filter(isCast);
  const needsPair = casts.length === 0 && printer.needsParentheses(item, link);
  const fit = (comment: Node) => fitToPlace(comment, link);
  const others = leading.filter((comment) => !isCast(comment));

  return {
    before: printLeadingComments(others.map(fit), item, printer.style),
    body: needsPair ? `(${text})` : applyCasts(casts, text),
    after: printTrailingComments(trailing.map(fit)),
  };
}

/** The same as text in place. `Printer.indentTo` explains the position. */
export function generateItemAt(
  printer: Printer,
  item: Item,
  link: ParentLink,
  {
    anchor,
    indentation,
    offset,
  }: { anchor: Origin; indentation: string | undefined; offset: number },
): PrintedItem {
  const indentHere = (print: () => string) =>
    printer.indentTo(anchor, offset, print, indentation);
  let relative: PrintedItem = { before: '', body: '', after: '' };

  // The item is generated inside `indentTo`, which sets the column that it starts at.
  const body = indentHere(() => {
    relative = generateItem(printer, item, link);

    return relative.body;
  });

  return {
    before: indentHere(() => relative.before),
    body,
    after: indentHere(() => relative.after),
  };
}

export function joinPrinted({ before, body, after }: PrintedItem): string {
  return before + body + after;
}

/** Wraps relative text in parentheses, with the text indented on lines of its own. */
export function parenthesizeOnOwnLines(printer: Printer, text: string): string {
  return `(${indent(`\n${text}`, printer.style.indentUnit)}\n)`;
}
