import type { Node } from '../../syntax/node.js';

/**
 * Thrown where rewriting one match would give wrong code. That match stays as it
 * is. The message ends the sentence "This matches the pattern, but …", which the
 * user gets as a todo. Without a message, the match is skipped in silence.
 */
export class UnsafeRewrite extends Error {}

/** Leaves a match whose captured `node` cannot be converted to what its new position needs. */
export function refuse(node: Node, needed: string): never {
  throw new UnsafeRewrite(
    `its ${node.type.replace('Glimmer', '')} cannot stand as ${needed}`,
  );
}
