// The text of JSX children and attributes, which has entities and no backslash escapes.
import { decodeEntities, withoutLineBreaks } from '../../syntax/jsx-text.js';
import { isJsx } from '../../syntax/kinds.js';
import type { Node } from '../../syntax/node.js';
import type { Origin, ParentLink } from '../../syntax/origin.js';

const ENTITY = /&(?=#?\w+;)/g;

const JSX_TEXT_ENTITIES: Readonly<Record<string, string>> = {
  '<': '&lt;',
  '>': '&gt;',
  '{': '&#123;',
  '}': '&#125;',
};

/** A string is quoted and escaped differently in each of these three. */
export function stringContextOf(
  link: ParentLink | undefined,
): 'jsxAttribute' | 'jsxChild' | 'script' {
  if (link?.owner.type === 'JSXAttribute') return 'jsxAttribute';

  return link?.key === 'children' && isJsx(link.owner) ? 'jsxChild' : 'script';
}

/**
 * Whether a node's `value` has its entities decoded. New nodes and oxc's JSX
 * nodes hold their text as it is written. A copy tells by the raw text that it took along.
 */
function isDecoded(node: Node, origin: Origin | undefined): boolean {
  if (origin)
    return (
      origin.document.dialect !== 'oxc' ||
      stringContextOf(origin.link) === 'script'
    );

  const raw: unknown = node.extra?.raw ?? node.raw;

  if (typeof raw !== 'string') return false;

  const written = node.type === 'JSXText' ? raw : raw.slice(1, -1);
  const value = String(node.value);

  // The transform may have added to the text.
  return (
    !value.includes(written) &&
    value.includes(decodeEntities(written.replaceAll('\r\n', '\n')))
  );
}

/** A node's `value`, with the entities that a parser decoded put back. */
export function encodeEntities(node: Node, origin: Origin | undefined): string {
  const value = String(node.value);

  return isDecoded(node, origin)
    ? value.replace(ENTITY, '&amp;').replaceAll('\u00a0', '&nbsp;')
    : value;
}

export function escapeJsxText(node: Node, origin: Origin | undefined): string {
  return encodeEntities(node, origin).replace(
    /[<>{}]/g,
    (character) => JSX_TEXT_ENTITIES[character] ?? '',
  );
}

/** The string that a node stands for. It differs from `value` for text that has moved out of JSX. */
export function scriptValueOf(node: Node, origin: Origin | undefined): string {
  const { type } = node;
  const value = node.value as string;

  if (!origin || stringContextOf(origin.link) === 'script') return value;

  const text = type === 'JSXText' ? withoutLineBreaks(value) : value;

  return isDecoded(node, origin) ? text : decodeEntities(text);
}
