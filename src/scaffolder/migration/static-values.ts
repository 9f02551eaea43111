// The values in a v1 addon's index.js that mean something to ember-cli.
import { posix } from 'node:path';

import { Script } from '../../toolkit/modules/script.js';
import {
  argumentsOf,
  calleeNameOf,
  calleeOf,
  dottedNameOf,
  type MaybeSyntax,
  propertiesOf,
  type Property,
  readLiteral,
} from '../../toolkit/modules/syntax.js';

/** The hooks and settings that the file exports, by name. */
export type Members = ReadonlyMap<string, Property>;

export type Literals = Record<string, boolean | number | string | null>;

/** A string, or `path.join` of strings, as a path from the addon's folder. */
export function readPath(
  script: Script,
  given: MaybeSyntax,
): string | undefined {
  const node = script.valueOf(given);
  const name = dottedNameOf(node);
  const callee = calleeNameOf(node);

  if (name === '__dirname' || name === 'this.root') return '.';
  if (callee !== 'join' && callee !== 'resolve') return script.stringOf(node);

  const parts = argumentsOf(node).map((part) => readPath(script, part));

  return parts.length > 0 && parts.every((part) => part !== undefined)
    ? posix.join(...parts)
    : undefined;
}

/** An object of literals. No node gives an empty one. */
export function readLiterals(node: MaybeSyntax): Literals | undefined {
  if (!node) return {};

  const properties = propertiesOf(node);
  const literals: Literals = {};

  for (const [key, { value }] of properties ?? []) {
    const literal = readLiteral(value);

    if (!literal) return undefined;
    literals[key] = literal.value;
  }

  return properties && literals;
}

/** Whether the node is `this._super…(…)`. */
export function isSuperCall(node: MaybeSyntax): boolean {
  return `${dottedNameOf(calleeOf(node))}.`.startsWith('this._super.');
}

/** Whether the node calls broccoli-funnel. */
export function isFunnel(script: Script, node: MaybeSyntax): boolean {
  return script.importOf(calleeOf(node))?.source === 'broccoli-funnel';
}
