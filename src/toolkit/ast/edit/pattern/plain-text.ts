// The text that a capture gives where it becomes a string, or a part of one.
import { isStringLiteral, isText } from '../../syntax/kinds.js';
import type { Node } from '../../syntax/node.js';
import { originOf } from '../../syntax/origin.js';
import { nameOf } from './text.js';
import { refuse } from './unsafe-rewrite.js';

const ENTITY = /&#?\w+;/;

/** JSX drops these at the edges of a text. */
const OUTER_LINE_BREAKS = /^[ \t]*[\r\n][ \t\r\n]*|[ \t]*[\r\n][ \t\r\n]*$/g;

/** Whether a node was parsed as the string in `<a b="c">`, which is HTML and knows no escapes. */
export function isJsxAttributeString(node: Node): boolean {
  return (
    isStringLiteral(node) &&
    originOf(node)?.parent?.node.type === 'JSXAttribute'
  );
}

/** Refuses markup that would mean something else in a plain string. */
export function toPlainText(node: Node): string {
  const name = node.type === 'PrivateIdentifier' ? undefined : nameOf(node);
  const written = name ?? refuse(node, 'text');
  const text =
    node.type === 'JSXText' ? written.replace(OUTER_LINE_BREAKS, '') : written;
  const isMarkup = isText(node) || isJsxAttributeString(node);

  if (isMarkup && (ENTITY.test(text) || /[\r\n]/.test(text.trim())))
    refuse(node, 'a string, with its entities or line breaks');

  return text;
}
