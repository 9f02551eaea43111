// How alike two pieces of example code are.
import { isSame } from '../../toolkit/ast/edit/pattern/equality.js';
import { flatten, listOf } from '../../toolkit/ast/edit/pattern/fields.js';
import { nameOf } from '../../toolkit/ast/edit/pattern/text.js';
import { isText } from '../../toolkit/ast/syntax/kinds.js';
import type { Node } from '../../toolkit/ast/syntax/node.js';
import { isLiteralOrText } from './node-groups.js';
import { preorder, type Subtree } from './subtree.js';

/** The text of a string, in a script or between tags. */
export function stringOf(node: Node): string | undefined {
  if (!isLiteralOrText(node)) return undefined;

  return isText(node) ? nameOf(node)?.trim() : nameOf(node);
}

/** One node for the ways to write a value: `"a"` and `a` between tags, or `{{f b}}` and `(f b)`. */
function normalize(node: Node): Node {
  const text = stringOf(node);

  if (text !== undefined) return { type: 'Literal', value: text };
  if (node.type === 'Identifier' || node.type === 'JSXIdentifier')
    return { type: 'Identifier', name: node.name };
  if (node.type !== 'GlimmerMustacheStatement' || node.trusting) return node;

  const { hash, params, path } = node;

  return listOf(node, 'params').length > 0
    ? { type: 'GlimmerSubExpression', hash, params, path }
    : normalize(path);
}

export function isSameValue(a: Subtree, b: Subtree): boolean {
  return isSame(normalize(a.node), normalize(b.node));
}

/** Whether `outer` is the same code as `inner`, or has such code inside. */
export function contains(outer: Subtree, inner: Subtree): boolean {
  return preorder([outer]).some(({ node }) => isSame(node, inner.node));
}

function textOfLeaf(node: Node): string {
  const name = nameOf(node);

  if (name !== undefined) return name.trim();

  return isLiteralOrText(node) ? String(node.value) : '';
}

/** The leaves of some code: the texts of its names and literals. */
export function leavesOf(trees: readonly Subtree[]): Set<string> {
  const nodes = trees.flatMap(({ node }) => flatten(node));

  return new Set(nodes.map(textOfLeaf).filter((text) => text !== ''));
}

export function countSharedLeaves(
  a: readonly Subtree[],
  b: readonly Subtree[],
): number {
  const others = leavesOf(b);

  return [...leavesOf(a)].filter((leaf) => others.has(leaf)).length;
}
