import { type Node, statementsOf } from '../../syntax/node.js';

/** The block that is written as `{{else if …}}`, given the fields of an inverse. */
export function chainedBlockOf(
  inverse: Node | null | undefined,
): Node | undefined {
  const [first, second] = statementsOf(inverse);
  const isChain =
    inverse?.chained && !second && first?.type === 'GlimmerBlockStatement';

  return isChain ? first : undefined;
}
