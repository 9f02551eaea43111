import type { Node } from 'jsonc-parser';

import type { Source } from '../code-frame.js';
import {
  applySplices,
  lineEnd,
  lineStart,
  nextLine,
  type Splice,
  startsLine,
} from '../lines.js';
import type { KeyPath } from './key-path.js';
import { endOf, findChild, parseJsonTree } from './parse-json.js';

/** Space and comments, then a comma. */
const COMMA = /(?:\s|\/\/[^\r\n]*[\r\n]|\/\*(?:[^*]|\*(?!\/))*\*\/)*,/y;
const ONLY_COMMENTS = /^(?:[ \t]|\/\*(?:[^*]|\*(?!\/))*\*\/)*(?:\/\/.*)?$/;

/**
 * Removes a key or a list item, with the comment that ends its line. Other
 * comments stay. A path that is not there changes nothing.
 */
export function removeJsonValue(source: Source, keys: KeyPath): string {
  const value = keys.reduce<Node | undefined>(
    (node, key) => node && findChild(node, key),
    parseJsonTree(source),
  );

  if (!value?.parent) return source.text;

  const isProperty = value.parent.type === 'property';
  const text = removeEntry(source.text, isProperty ? value.parent : value);

  // A key may stand twice.
  return isProperty ? removeJsonValue({ ...source, text }, keys) : text;
}

function commaAfter(text: string, entry: Node): number | undefined {
  COMMA.lastIndex = endOf(entry);

  return COMMA.test(text) ? COMMA.lastIndex - 1 : undefined;
}

function removeEntry(text: string, entry: Node): string {
  const container = entry.parent as Node;
  const siblings = container.children ?? [];
  const previous = siblings[siblings.indexOf(entry) - 1];
  const comma =
    commaAfter(text, entry) ?? (previous && commaAfter(text, previous));
  const cut = (start: number, end: number): Splice => ({
    start,
    end,
    text: '',
  });
  let start = entry.offset;
  let end = endOf(entry);
  let commas = comma === undefined ? [] : [cut(comma, comma + 1)];

  if (comma !== undefined) {
    const between =
      comma < start ? text.slice(comma + 1, start) : text.slice(end, comma);

    if (/^[ \t]*$/.test(between))
      [start, end, commas] = [
        Math.min(start, comma),
        Math.max(end, comma + 1),
        [],
      ];
  }

  if (
    startsLine(text, start) &&
    ONLY_COMMENTS.test(text.slice(end, lineEnd(text, end)))
  )
    [start, end] = [lineStart(text, start), nextLine(text, end)];
  else if (comma !== undefined && comma > start)
    while (text[end] === ' ') end++;

  const [open, close] = [container.offset + 1, endOf(container) - 1];

  if (
    !previous &&
    (text.slice(open, start) + text.slice(end, close)).trim() === ''
  )
    [start, end] = [open, close];

  return applySplices(
    text,
    [...commas, cut(start, end)].sort((a, b) => a.start - b.start),
  );
}
