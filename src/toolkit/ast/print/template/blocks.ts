import type { Node } from '../../syntax/node.js';

/** The block that is written as `{{else if …}}`, given the fields of an inverse. */
export function chainedBlockOf(inverse: Node | undefined): Node | undefined {
  const [first, second] = inverse?.body ?? [];
  const isChain =
    inverse?.chained && !second && first?.type === 'GlimmerBlockStatement';

  return isChain ? first : undefined;
}
