// What an argument that an edit keeps says about the calls that are meant. From
// `res.send(404)` to `res.sendStatus(404)` it must be a number, and from
// `on('ready', f)` to `once('ready', f)` it must be that very string.
import { isSame } from '../../toolkit/ast/edit/pattern/equality.js';
import { nameIn } from '../../toolkit/ast/syntax/literals.js';
import { isNode, type Node } from '../../toolkit/ast/syntax/node.js';
import { isDistinctiveName, isReceiverOfBuiltIn } from './classify.js';
import type { Edit } from './edit.js';
import type { ValueKind } from './learned-rule.js';
import { isCallOrNew } from './node-groups.js';
import { leavesOf } from './similarity.js';
import { childrenAt, preorder, type Subtree } from './subtree.js';

/** A string that selects, such as an event's name. A path or a sentence is data. */
const KEYWORD = /^[\w:-]+$/;

function calledNameOf({ callee }: Node): string {
  return nameIn(callee?.property ?? callee) ?? '';
}

function kindOfLiteral({
  argument,
  operator,
  type,
  value,
}: Node): ValueKind | undefined {
  if (operator === '-' && argument) return kindOfLiteral(argument);

  const kind = typeof value;

  return type === 'Literal' &&
    (kind === 'boolean' || kind === 'number' || kind === 'string')
    ? kind
    : undefined;
}

/**
 * Whether a function moves or goes as a whole, and another takes its arguments
 * as they are. They cannot then be the reason for the change.
 */
export function passesArgumentsOn(edit: Edit, call: Node): boolean {
  const name = calledNameOf(call);

  // A callback that changes by an edit of its own counts as passed on.
  const nested = new Map<Node, Node>(
    [...(edit.nested ?? [])].map(([before, after]) => [
      before.node,
      after.node,
    ]),
  );
  const args = (call.arguments ?? []).map((node) => nested.get(node) ?? node);
  const successors = listCalls(edit).filter(
    (other) => other.type === call.type && isSame(other.arguments, args),
  );
  const isOwnApi =
    call.callee?.type === 'Identifier' || isDistinctiveName(name);

  if (!leavesOf(edit.after).has(name)) return isOwnApi && successors.length > 0;

  return successors.some(
    (other) =>
      calledNameOf(other) === name && !isSame(other.callee, call.callee),
  );
}

function listCalls({ after }: Edit): Node[] {
  return preorder(after)
    .map(({ node }) => node)
    .filter(isCallOrNew);
}

/** An option such as `recursive: true`, in an object that the edit passes on as it is. */
export function isKeptFlag(edit: Edit, { node, parent }: Subtree): boolean {
  return (
    isNode(node.value) &&
    typeof node.value.value === 'boolean' &&
    parent?.key === 'arguments' &&
    preorder(edit.after).some((other) => isSame(other.node, parent.node))
  );
}

/** `exact` keeps the literal in the pattern. `undefined` lets any code stand there. */
export function findArgumentCondition(
  edit: Edit,
  argument: Subtree,
): ValueKind | 'exact' | undefined {
  const { key, node, parent } = argument;

  // An operator may only be meant for operands like the example's.
  if (key === 'right' && parent?.node.operator && edit.before.includes(parent))
    return kindOfLiteral(node);
  if (key === 'value' && parent && isKeptFlag(edit, parent)) return 'exact';
  if (key !== 'arguments' || !parent || edit.operation !== 'replace')
    return undefined;

  if (argument.children.some((item) => isKeptFlag(edit, item))) return 'exact';

  const call = parent.node;
  const args = call.arguments ?? [];
  const successors = listCalls(edit);
  const kind = kindOfLiteral(node);

  // A call that the edit only passes by, as `$('a')` in `$('a').size()`, is not what changes.
  const isUntouched =
    parent.key === 'object' && successors.some((other) => isSame(other, call));

  const receiver = childrenAt(parent, 'callee')[0]?.children[0];
  const isBuiltInMethod =
    receiver &&
    isReceiverOfBuiltIn(receiver) &&
    args.length === 1 &&
    kind === 'number';

  if (isUntouched || isBuiltInMethod || passesArgumentsOn(edit, call))
    return undefined;

  const keepsCallee = successors.some((other) =>
    isSame(other.callee, call.callee),
  );
  const isKeyword =
    kind === 'string' && args[0] === node && KEYWORD.test(String(node.value));

  if (isKeyword && (args.length > 1 || keepsCallee)) return 'exact';
  if (kind && args.length === 1) return kind;

  // A function that stays and takes its arguments otherwise most often had overloads.
  const isRearranged =
    leavesOf(edit.after).has(calledNameOf(call)) &&
    !successors.some((other) => isSame(other.arguments, args));

  if (!isRearranged || kind === 'string') return undefined;
  if (node.type === 'ArrayExpression' && args.length === 1) return 'array';

  const movesIntoObject = preorder(edit.after).some(
    (tree) =>
      tree.key === 'value' &&
      tree.parent?.node.type === 'Property' &&
      isSame(tree.node, node),
  );

  return (
    kind ??
    (movesIntoObject && args.at(-1) === node && node.type !== 'ObjectExpression'
      ? 'notObject'
      : undefined)
  );
}
