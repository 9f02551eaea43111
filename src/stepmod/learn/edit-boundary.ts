// Where an edit begins. From `f(a, 1)` to `f(a, 2)` only a number differs, but
// "1 becomes 2" is no rule. So the diff moves up the tree, here to the call.
import { isSame } from '../../toolkit/ast/edit/pattern/equality.js';
import { isFunction, isStatement } from '../../toolkit/ast/syntax/kinds.js';
import { nameIn } from '../../toolkit/ast/syntax/literals.js';
import type { Node } from '../../toolkit/ast/syntax/node.js';
import { isLocalName } from './classify.js';
import {
  isBareType,
  isCallOrNew,
  isClassMember,
  isCompoundExpression,
  isElement,
  isGlimmerStatement,
} from './node-groups.js';
import { contains } from './similarity.js';
import type { Subtree } from './subtree.js';

/** What is called is changed together with its arguments. */
const CALLEE_KEYS = new Set(['callee', 'path', 'tag']);

/** A name in these fields only has a meaning together with its parent. */
const DEPENDENT_NAME_KEYS = new Set([
  'id',
  'key',
  'left',
  'object',
  'property',
  'right',
  'typeName',
]);

/** For the Glimmer paths `this.args.a` and `@a`, the `a` that both end in. */
export function findSharedPathEnd(
  before: Subtree,
  after: Subtree,
): string | undefined {
  if (
    before.node.type !== 'GlimmerPathExpression' ||
    after.node.type !== 'GlimmerPathExpression'
  )
    return undefined;

  const [, start, end] = /^(.+\.)([^.]+)$/.exec(before.node.original) ?? [];
  const endAfter = after.node.original.split(/[.@]/).at(-1);

  // `this.a` to `@a` is about that one name, and not about all of `this`.
  return start !== 'this.' && end === endAfter ? end : undefined;
}

/** An argument, or the value of a property or an attribute. */
function isPassedValue({ key, parent }: Subtree): boolean {
  return (
    ['arguments', 'params', 'value'].includes(key) ||
    (parent?.node.type === 'JSXExpressionContainer' && parent.key === 'value')
  );
}

function isNestedHtmlElement({ key, node }: Subtree): boolean {
  return (
    key === 'children' && /^[a-z]/.test(nameIn(node.openingElement?.name) ?? '')
  );
}

/** How many members are read on the way to a value: two in `a.b().c()`. */
function countLinks(node: Node): number {
  const inner = node.object ?? node.callee;

  return inner ? countLinks(inner) + (node.object ? 1 : 0) : 0;
}

/** A method of the object that a file exports as its default, as a Vue component's hook is. */
export function isMethodOfDefaultExport({ node, parent }: Subtree): boolean {
  const holder = isCallOrNew(parent?.parent?.node)
    ? parent?.parent?.parent
    : parent?.parent;

  return (
    node.type === 'Property' &&
    node.method === true &&
    holder?.node.type === 'ExportDefaultDeclaration'
  );
}

/** Whether turning `before` into `after` would make sense wherever such code stands. */
export function isSelfContainedEdit(before: Subtree, after: Subtree): boolean {
  const { key, node } = before;
  const isPassed = isPassedValue(before);

  // In `f(a)` to `f(wrap(a))`, it is `f` that asks for the wrapper.
  if (
    isPassed &&
    after.node.type !== 'AwaitExpression' &&
    contains(after, before)
  )
    return false;

  // Likewise, it is the parent that no longer needs a `<div>` around its child.
  if (isNestedHtmlElement(before) && contains(before, after)) return false;
  if (after.node.type === 'JSXText') return false;
  if (node.type === 'GlimmerPathExpression')
    return findSharedPathEnd(before, after) !== undefined;
  if (CALLEE_KEYS.has(key)) return false;

  // From `z.string().email()` to `z.email()`, it is `email` that no longer needs `string()`.
  const isChainChanged =
    key === 'object' &&
    (node.type !== after.node.type ||
      countLinks(node) !== countLinks(after.node));

  if (isChainChanged) return false;
  if (isMethodOfDefaultExport(before)) return !isSame(node.key, after.node.key);

  if (node.type === 'Identifier')
    return (
      !isPassed &&
      !DEPENDENT_NAME_KEYS.has(key) &&
      !isLocalName(before) &&
      !contains(after, before)
    );

  if (isFunction(node) && !isStatement(node))
    return node.type !== after.node.type;
  if (node.type === 'ArrayExpression' || node.type === 'ObjectExpression')
    return false;

  return (
    (isStatement(node) && node.type !== 'BlockStatement') ||
    isCompoundExpression(node) ||
    isClassMember(node) ||
    isBareType(node) ||
    isElement(node) ||
    isGlimmerStatement(node)
  );
}
