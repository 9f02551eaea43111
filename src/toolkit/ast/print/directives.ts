// A string that is a statement of its own, at the top of a file or function, is
// a directive. One that was written as a value must not become one by an edit.
import { isFunction, isStringLiteral } from '../syntax/kinds.js';
import type { Node } from '../syntax/node.js';
import type { ParentLink } from '../syntax/origin.js';

function isStringStatement(node: Node | undefined): boolean {
  return (
    node?.type === 'ExpressionStatement' && isStringLiteral(node.expression)
  );
}

/** A new string in that place is meant as a directive. A parsed one, or its copy, has a position. */
export function wouldBecomeDirective(
  statement: Node,
  link: ParentLink | undefined,
): boolean {
  if (!link || !isStringStatement(statement) || statement.directive != null)
    return false;
  if (statement.expression?.start === undefined) return false;

  const { owner, parent } = link;
  const hasPrologue =
    owner.type === 'Program' ||
    (owner.type === 'BlockStatement' && isFunction(parent?.owner));

  if (!hasPrologue) return false;

  const body: Node[] = owner.body;
  const end = body.findIndex((other) => !isStringStatement(other));

  return end < 0 || body.lastIndexOf(statement, end) >= 0;
}

/** Whether a node's source, copied as it is, would make such a directive. */
export function copiesAsDirective(
  node: Node,
  link: ParentLink | undefined,
): boolean {
  if (node.type !== 'BlockStatement') return wouldBecomeDirective(node, link);

  const [first] = node.body;

  return (
    first !== undefined &&
    wouldBecomeDirective(first, { key: 'body', owner: node, parent: link })
  );
}
