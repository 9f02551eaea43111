import type { Node } from '../../syntax/node.js';
import type { ChildPart, ListPart, Part } from '../layout.js';

/** One unit of a layout: a word, a punctuator, a whole child or a whole list. */
export type Token = {
  /**
   * Equal for tokens that correspond in two layouts: the text itself, or a
   * label such as `child callee 0`.
   */
  readonly id: string;
  readonly part?: ChildPart | ListPart;
  /** The whitespace that the layout puts before it. */
  readonly space: string;
};

/**
 * A word or a punctuator. Most operators are read a character at a time, which
 * is enough to compare them. No space may part `++`, `--` or the `~}}` of a
 * mustache.
 */
export const TOKEN_PATTERN =
  /[\w$\u0080-\uffff]+|\}?~\}\}|\?\.|=>|\+\+|--|\.\.\.|\S/.source;

const SPACE_AND_TOKEN = new RegExp(`(\\s*)(${TOKEN_PATTERN}|$)`, 'g');

/** @param childrenOnly Leaves out words and punctuators. */
export function tokenize(
  parts: readonly Part[],
  childrenOnly: boolean,
): Token[] {
  const tokens: Token[] = [];
  const labelCounts = new Map<string, number>();
  let space = '';

  for (const part of parts) {
    if (typeof part === 'string') {
      if (childrenOnly) continue;

      for (const [, whitespace = '', id] of part.matchAll(SPACE_AND_TOKEN)) {
        space += whitespace;
        if (!id) continue;
        tokens.push({ id, space });
        space = '';
      }
    } else if (part.kind === 'leaf') {
      tokens.push({ id: part.text, space });
      space = '';
    } else {
      const label = labelOf(part);
      const count = labelCounts.get(label) ?? 0;

      labelCounts.set(label, count + 1);
      tokens.push({ id: `${label} ${count}`, part, space });
      space = '';
    }
  }

  return tokens;
}

function labelOf(part: ChildPart | ListPart): string {
  // Default and namespace imports share a field. Their types keep one from being paired with the other.
  if (part.kind === 'child' && part.key === 'specifiers')
    return `${(part.item as Node).type} ${part.key}`;

  return `${part.kind} ${part.key}`;
}
