// What has matched so far. The matcher backtracks by going on from an older link.
import { isIdentifier } from '../../syntax/kinds.js';
import type { Node } from '../../syntax/node.js';
import { isSame } from './equality.js';
import type { Hole } from './holes.js';
import { nameOf } from './text.js';

/** A part of a list. It is only copied once the whole pattern has matched. */
export class Slice {
  readonly items: readonly Node[];
  readonly start: number;
  readonly end: number;

  constructor(items: readonly Node[], start = 0, end = items.length) {
    this.items = items;
    this.start = start;
    this.end = end;
  }

  toArray(): Node[] {
    return this.items.slice(this.start, this.end);
  }
}

/** A linked list, newest first. */
export type Trail =
  | { kind: 'start' }
  | { kind: 'capture'; name: string; code: Node | Slice; older: Trail }
  | { kind: 'node'; patternNode: Node; code: Node | Slice; older: Trail }
  | { kind: 'omitted'; patternNode: Node; key: string; older: Trail }
  | { kind: 'reordered'; patternNode: Node; older: Trail };

/** Matches the rest of the pattern. `undefined` is failure. */
export type Next = (trail: Trail) => Trail | undefined;

export const START: Trail = { kind: 'start' };

export function captureIn(
  trail: Trail,
  name: string | undefined,
): Node | Slice | undefined {
  for (let link = trail; link.kind !== 'start'; link = link.older)
    if (link.kind === 'capture' && link.name === name) return link.code;

  return undefined;
}

export function toNodes(code: Node | Slice): Node | Node[] {
  return code instanceof Slice ? code.toArray() : code;
}

/** Names are compared by their text, since the parameter `a: T` is the same as its use `a`. */
export function comparedNameOf(code: Node | Slice): string | undefined {
  if (code instanceof Slice) return undefined;

  return isIdentifier(code) ||
    code.type === 'PrivateIdentifier' ||
    code.type === 'GlimmerPathExpression'
    ? nameOf(code)
    : undefined;
}

/** A hole that occurs twice must capture the same code both times. */
export function capture(
  { name }: Hole,
  code: Node | Slice,
  trail: Trail,
  next: Next,
): Trail | undefined {
  if (name === undefined) return next(trail);

  const earlier = captureIn(trail, name);

  if (!earlier) return next({ kind: 'capture', name, code, older: trail });

  const earlierName = comparedNameOf(earlier);
  const isRepeated =
    earlierName === undefined
      ? isSame(toNodes(earlier), toNodes(code))
      : earlierName === comparedNameOf(code);

  return isRepeated ? next(trail) : undefined;
}
