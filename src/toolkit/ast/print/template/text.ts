// How text is written in a template, so that Handlebars reads none of it as code.
import type { Item, Node, NodeOf } from '../../syntax/node.js';
import type { ParentLink } from '../../syntax/origin.js';
import type { ListPart } from '../layout.js';

const ENTITIES: Readonly<Record<string, string>> = {
  '"': '&quot;',
  "'": '&apos;',
  '<': '&lt;',
  '\\': '&#92;',
  '{': '&#123;',
  '}': '&#125;',
};

const CHARACTERS = new Map(
  Object.entries(ENTITIES).map(([character, entity]) => [entity, character]),
);

export function isTextNode(
  item: Item | undefined,
): item is NodeOf<'GlimmerTextNode'> {
  return typeof item === 'object' && item.type === 'GlimmerTextNode';
}

/** Whether HTML decodes no entities in a node's children. */
export function holdsRawText({ tag }: Node): boolean {
  return tag === 'script' || tag === 'style';
}

/** Whether a list lies in an attribute's value, or in an element whose line breaks all show. */
export function isPreformatted(link: ParentLink | undefined): boolean {
  if (!link) return false;

  const { tag, type } = link.owner;

  return (
    type === 'GlimmerConcatStatement' ||
    tag === 'pre' ||
    tag === 'textarea' ||
    isPreformatted(link.parent)
  );
}

/** @param delimiter What would end the text: `<`, or an attribute's quote. */
export function escapeText(chars: string, delimiter: string): string {
  return chars
    .replaceAll(delimiter, ENTITIES[delimiter] ?? delimiter)
    .replace(/\\(?=\{\{)|(?<=\{\{+)\{/g, (found) => ENTITIES[found] ?? found)
    .replaceAll('{{', '\\{{');
}

/** Decodes the entities that this file writes, and no others. */
export function decodeEscapes(chars: string): string {
  return chars.replace(/&#?\w+;/g, (found) => CHARACTERS.get(found) ?? found);
}

/** Fits the end of a text to what follows it. `\{{` is text, and `\\{{` is a backslash and a mustache. */
function fitEnd(text: string, chars: string, following: string): string {
  if (chars.endsWith('\\')) {
    const own = text.replace(/\\+$/, () => /\\+$/.exec(chars)?.[0] ?? '');

    if (following.startsWith('{{')) return `${own}\\`;

    return /^(\{|\\\{\{)/.test(following) ? escapeLast(own) : own;
  }

  return text.endsWith('{') &&
    following.startsWith('{') &&
    !text.endsWith('\\{{')
    ? escapeLast(text)
    : text;
}

function escapeLast(text: string): string {
  return text.slice(0, -1) + ENTITIES[text.slice(-1)];
}

function isClosedByBraces(item: Item | undefined): boolean {
  return (
    typeof item === 'object' &&
    (item.type === 'GlimmerMustacheStatement' ||
      item.type === 'GlimmerBlockStatement')
  );
}

/**
 * Joins the printed items of a template, a block, an element or a quoted value.
 * Each is right by itself, but text can run together with a mustache beside it.
 */
export function joinText(
  { items, owner }: ListPart,
  printed: readonly string[],
): string {
  const isBlock = owner.type === 'GlimmerBlock';
  const pieces = printed
    .map((text, index) => ({ item: items[index], text }))
    .filter(({ text }) => text !== '');

  return pieces
    .map(({ item, text }, index) => {
      if (!isTextNode(item)) return text;

      const previous = pieces[index - 1];
      const following = pieces[index + 1]?.text ?? (isBlock ? '{{' : '');
      const followsBraces = previous
        ? isClosedByBraces(previous.item)
        : isBlock;
      const fitted = fitEnd(text, item.chars, following);

      return followsBraces && !previous?.text.endsWith('~}}')
        ? fitted.replace(/^\}/, escapeLast)
        : fitted;
    })
    .join('');
}
