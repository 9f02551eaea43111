// Converts a capture in a template to an argument, an attribute or content.
import {
  isGlimmerExpression,
  isLiteral,
  isText,
  oneOf,
} from '../../syntax/kinds.js';
import type { Node, NodeOf } from '../../syntax/node.js';
import { listOf } from './fields.js';
import { toPlainText } from './plain-text.js';
import { textOf } from './text.js';
import { refuse } from './unsafe-rewrite.js';

type GlimmerCall = NodeOf<
  | 'GlimmerElementModifierStatement'
  | 'GlimmerMustacheStatement'
  | 'GlimmerSubExpression'
>;

const standsInTag = oneOf(
  'GlimmerAttrNode',
  'GlimmerElementModifierStatement',
  'GlimmerMustacheCommentStatement',
);

const isContent = oneOf(
  'GlimmerBlockStatement',
  'GlimmerCommentStatement',
  'GlimmerElementNode',
  'GlimmerMustacheCommentStatement',
  'GlimmerMustacheStatement',
  'GlimmerTextNode',
);

export const canBeAttributeValue = oneOf(
  'GlimmerMustacheStatement',
  'GlimmerTextNode',
);

export function hasArguments(node: Node): boolean {
  return listOf(node, 'params').length > 0;
}

export function createGlimmerCall(
  type: GlimmerCall['type'],
  { path, params = [], hash }: Partial<Node>,
): Node {
  return {
    type,
    path: path!,
    params,
    hash: { type: 'GlimmerHash', pairs: hash?.pairs ?? [] },
  };
}

function isGlimmerValue(node: Node): boolean {
  return isLiteral(node) || isGlimmerExpression(node);
}

/** @param key The field that gets it. Only a list of arguments takes a named one. */
export function toGlimmerArgument(node: Node, key: string): Node {
  if (key === 'params' && node.type === 'GlimmerHashPair') return node;

  if (
    key === 'params' &&
    node.type === 'GlimmerAttrNode' &&
    node.name.startsWith('@')
  )
    return {
      type: 'GlimmerHashPair',
      key: node.name.slice(1),
      value: toGlimmerArgument(node.value, 'value'),
    };

  if (isText(node))
    return { type: 'GlimmerStringLiteral', value: toPlainText(node) };

  // `trusting` is `{{{a}}}`, which no argument can express.
  if (node.type === 'GlimmerMustacheStatement' && !node.trusting)
    return hasArguments(node)
      ? createGlimmerCall('GlimmerSubExpression', node)
      : node.path;

  return isGlimmerValue(node) ? node : refuse(node, 'an argument');
}

export function toGlimmerAttribute(node: Node): Node {
  if (node.type === 'GlimmerHashPair')
    return {
      type: 'GlimmerAttrNode',
      name: `@${node.key}`,
      value: toGlimmerContent(node.value, 'value'),
    };

  return standsInTag(node) ? node : refuse(node, 'an attribute');
}

/** Whether a string reads the same as markup. An empty one would look like a missing value. */
function canBeText({ type, value }: Node): boolean {
  return type === 'GlimmerStringLiteral' && !/^$|[&<\\\r]|\{\{|\{$/.test(value);
}

/** What can stand between tags, or in an attribute if `key` is `value` or `parts`. */
export function toGlimmerContent(node: Node, key: string): Node {
  if (canBeText(node)) return { type: 'GlimmerTextNode', chars: textOf(node) };

  // `(f a)` gives `{{f a}}`. But `{{f}}` may pass `f` on without calling it, so `(f)` gives `{{(f)}}`.
  if (isGlimmerValue(node))
    return createGlimmerCall(
      'GlimmerMustacheStatement',
      hasArguments(node) ? node : { path: node },
    );

  if (key === 'value' && node.type === 'GlimmerConcatStatement') return node;
  if (key === 'value' || key === 'parts')
    return canBeAttributeValue(node) ? node : refuse(node, 'a value');

  return isContent(node) ? node : refuse(node, 'content');
}
