// Structural equality, which ignores layout, quotes and comments.
import { isDeepStrictEqual } from 'node:util';

import { isGlimmerComment, isLiteral, isText } from '../../syntax/kinds.js';
import { isNode, type Node } from '../../syntax/node.js';
import { originOf } from '../../syntax/origin.js';
import {
  canonicalTypeOf,
  fieldOf,
  holdsNodes,
  isAbsent,
  keysOf,
} from './fields.js';
import { textOf, withoutWhitespace } from './text.js';

export function collapseWhitespace(text: string): string {
  return text.replace(/[ \t\r\n]+/g, ' ').trim();
}

/** The fields in which a name may have quotes. */
const QUOTABLE_KEYS = new Set(['exported', 'imported', 'key']);

/** The name in such a field: `a` for both `{ a: 1 }` and `{ 'a': 1 }`. */
export function keyNameOf(node: Node, key: string): string | undefined {
  const name = node[key] as Node | undefined;

  if (!QUOTABLE_KEYS.has(key) || node.computed) return undefined;
  if (name?.type === 'Identifier') return name.name;

  return isLiteral(name) ? String(name.value) : undefined;
}

/** Whether a template's text is an attribute's value, or part of one. */
function isInAttribute(text: Node): boolean {
  const key = originOf(text)?.key;

  return key === 'parts' || key === 'value';
}

/** Compares a field that holds no nodes. Text between tags may be wrapped in any way. */
export function isSameScalar(a: Node, b: Node, key: string): boolean {
  if (isText(a)) {
    // The space in `class="a {{b}}"` keeps two classes apart.
    const edge = isInAttribute(a) || isInAttribute(b) ? '"' : '';
    const spell = (node: Node) =>
      collapseWhitespace(edge + textOf(node) + edge);

    return spell(a) === spell(b);
  }

  if (isGlimmerComment(a) && key === 'value')
    return collapseWhitespace(textOf(a)) === collapseWhitespace(textOf(b));
  if (a.type === 'GlimmerStringLiteral' && key === 'value')
    return (
      textOf(a).replaceAll('\r\n', '\n') === textOf(b).replaceAll('\r\n', '\n')
    );

  return (
    isDeepStrictEqual(a[key], b[key]) ||
    (isAbsent(a[key], key) && isAbsent(b[key], key))
  );
}

/** Whether two nodes, or two lists, are the same code. */
export function isSame(a: unknown, b: unknown, parent?: Node): boolean {
  if (Array.isArray(a) || Array.isArray(b)) {
    const left = withoutWhitespace(a as Node[] | undefined, parent);
    const right = withoutWhitespace(b as Node[] | undefined, parent);

    return (
      left.length === right.length &&
      left.every((item, index) => isSame(item, right[index]))
    );
  }

  if (!isNode(a) || !isNode(b)) return (a ?? null) === (b ?? null);
  if (canonicalTypeOf(a) !== canonicalTypeOf(b)) return false;

  return keysOf(a, b).every((key) => {
    const left = fieldOf(a, key);
    const right = fieldOf(b, key);
    const name = keyNameOf(a, key);

    if (name !== undefined) return name === keyNameOf(b, key);

    return holdsNodes(left, right)
      ? isSame(left, right, a)
      : isSameScalar(a, b, key);
  });
}
