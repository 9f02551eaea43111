// Blitz's template language. A key that has no value stays as it is.
import type { NodePath } from '../../ast/paths/path.js';
import { z } from '../../ast/facade/z.js';
import { isElementOf } from '../../ast/facade/helpers/elements.js';
import type { LooseNode as Node } from '../../ast/syntax/loose-node.js';
import type { Source } from '../../code-frame.js';
import type { OptionValues } from '../types.js';

export function fillIn(text: string, values: OptionValues): string {
  const keys = Object.keys(values)
    .filter((key) => values[key] !== undefined)
    .sort((a, b) => b.length - a.length)
    .map((key) => key.replace(/\W/g, '\\$&'));

  return keys.length === 0
    ? text
    : text.replace(
        new RegExp(`__(${keys.join('|')})__`, 'g'),
        (_, key: string) => String(values[key]),
      );
}

const CONDITIONAL_TYPES = new Set(['ConditionalExpression', 'IfStatement']);

const isBlank = (node: Node | undefined) =>
  node?.type === 'JSXText' && !node['value'].trim();

function keyOf(node: Node): string | undefined {
  if (isElementOf(node, 'if'))
    return node['openingElement'].attributes.find(
      (item: Node) => item['name']?.name === 'condition',
    )?.value?.value;

  return CONDITIONAL_TYPES.has(node.type) &&
    z.match(node['test'], {
      object: { object: { name: 'process' }, property: { name: 'env' } },
    })
    ? node['test'].property.name
    : undefined;
}

function takeBranch(path: NodePath, isTrue: boolean): void {
  const { node } = path;
  const isInList = typeof path.name === 'number';

  if (node.type === 'JSXElement') {
    const otherwise = node.children.find((child: Node) =>
      isElementOf(child, 'else'),
    );
    const children: any[] = isTrue
      ? node.children.filter((child: Node) => child !== otherwise)
      : [...(otherwise?.children ?? [])];

    while (isBlank(children[0])) children.shift();
    while (isBlank(children.at(-1))) children.pop();

    if (path.parentPath.name === 'children') path.replace(...children);
    else if (children.length === 0) path.replace(z.nullLiteral());
    else if (children.length === 1 && children[0].type === 'JSXElement')
      path.replace(children[0]);
    else
      path.replace(
        z.jsxFragment(z.jsxOpeningFragment(), z.jsxClosingFragment(), children),
      );

    return;
  }

  const branch = isTrue ? node.consequent : node.alternate;

  if (branch?.type === 'BlockStatement' && isInList)
    path.replace(...branch.body);
  else if (branch) path.replace(branch);
  else if (isInList || path.name === 'alternate') path.replace();
  else path.replace(z.blockStatement([]));
}

/** Settles `if (process.env.key)`, `process.env.key ? a : b` and `<if condition="key">`. */
export function resolveConditions(
  { path, text }: Source,
  values: OptionValues,
): string {
  if (!/process\.env\.|<if\s/.test(text)) return text;

  const root = z(text, { parser: 'tsx', path });

  // Inner ones first, so that an outer one moves finished branches.
  for (const found of root
    .find(z.Node, (node: any) => Object.hasOwn(values, keyOf(node) ?? ''))
    .paths()
    .reverse()) {
    const value = values[keyOf(found.node) as string];

    takeBranch(found, Boolean(value));
  }

  return root.toSource();
}
