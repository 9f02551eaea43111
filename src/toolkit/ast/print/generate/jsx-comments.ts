import type { Node } from '../../tree/node.js';
import { printInnerComments } from '../comments.js';

/**
 * Puts a JSX node's dangling comments inside its brace or its first tag. In
 * front of the node they could be text.
 */
export function addJsxComments(
  text: string,
  comments: readonly Node[],
): string {
  const printed = printInnerComments(comments);

  if (text.startsWith('{')) return `{${printed} ${text.slice(1)}`;

  return text.startsWith('<')
    ? `< ${printed} ${text.slice(1)}`
    : `${printed} ${text}`;
}
