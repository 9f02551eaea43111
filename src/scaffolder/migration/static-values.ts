// The values in a Node script that can be known without running it.
import { posix } from 'node:path';

import type { Collection } from '../../toolkit/ast/facade/collection.js';
import { keyOf, readLiteral } from '../../toolkit/ast/syntax/literals.js';
import type { Node } from '../../toolkit/ast/syntax/node.js';
import { argumentsOf, follow } from '../generators/read-script.js';

export type Literals = Record<string, boolean | number | string | null>;

/** The name of the function or method that a node calls. */
export function calleeNameOf(node: Node | undefined): string | undefined {
  const callee = node?.['callee'] as Node | undefined;

  return (callee?.['property'] ?? callee)?.name as string | undefined;
}

/** A string, or `path.join` of strings, as a path from the addon's folder. */
export function readPath(
  root: Collection,
  given: Node | undefined,
): string | undefined {
  const node = follow(root, given);

  if (!node) return undefined;
  if (node['name'] === '__dirname') return '.';
  if (node['object']?.type === 'ThisExpression')
    return node['property'].name === 'root' ? '.' : undefined;

  if (calleeNameOf(node) === 'join' || calleeNameOf(node) === 'resolve') {
    const parts = argumentsOf(node).map((part) => readPath(root, part));

    return parts.length > 0 && parts.every((part) => part !== undefined)
      ? posix.join(...parts)
      : undefined;
  }

  const value = readLiteral(node)?.value;

  return typeof value === 'string' ? value : undefined;
}

/** An object of literals. No node gives an empty one. */
export function readLiterals(node: Node | undefined): Literals | undefined {
  if (!node) return {};
  if (node.type !== 'ObjectExpression') return undefined;

  const literals: Literals = {};

  for (const property of node['properties'] as Node[]) {
    const key = keyOf(property);
    const literal = key && readLiteral(property['value'] as Node);

    if (!literal) return undefined;
    literals[key] = literal.value;
  }

  return literals;
}

/** A function's statements. `undefined` for any other node. */
export function statementsOf(node: Node | undefined): Node[] | undefined {
  const body = node?.['params'] && (node['body'] as Node);

  if (!body) return undefined;

  return body.type === 'BlockStatement'
    ? (body['body'] as Node[])
    : [{ type: 'ReturnStatement', argument: body }];
}

/** Whether the node is `this._super…(…)`. */
export function isSuperCall(node: Node | undefined): boolean {
  let part = node?.['callee'] as Node | undefined;

  while (part?.['object'] && part['object'].type !== 'ThisExpression')
    part = part['object'] as Node;

  return part?.['property']?.name === '_super';
}

/** What a function returns, where it does nothing else but declare variables. */
export function readReturned(node: Node | undefined): Node | undefined {
  const statements = statementsOf(node) ?? [];
  const last = statements.at(-1);
  const isPlain =
    last?.type === 'ReturnStatement' &&
    statements.slice(0, -1).every(({ type }) => type === 'VariableDeclaration');

  return isPlain ? (last['argument'] as Node) : undefined;
}

/** Whether the node calls broccoli-funnel. */
export function isFunnel(root: Collection, node: Node | undefined): boolean {
  const [name] = argumentsOf(follow(root, node?.['callee'] as Node));

  return name?.['value'] === 'broccoli-funnel';
}
