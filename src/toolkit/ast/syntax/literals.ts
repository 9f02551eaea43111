// Reading literals, and reading and writing the names of keys and specifiers.
import { isIdentifierName } from './identifier-name.js';
import { oneOf } from './kinds.js';
import type { Node } from './node.js';

const isSimpleLiteral = oneOf(
  'BooleanLiteral',
  'Literal',
  'NumericLiteral',
  'StringLiteral',
);

type LiteralValue = boolean | number | string | null;

export function toKey(
  name: string,
):
  | { type: 'Identifier'; name: string }
  | { type: 'StringLiteral'; value: string } {
  return isIdentifierName(name)
    ? { type: 'Identifier', name }
    : { type: 'StringLiteral', value: name };
}

/** The value of a literal. `undefined` where only running the code would tell. */
export function readLiteral(node: Node): { value: LiteralValue } | undefined {
  if (node.type === 'TemplateLiteral' && node.expressions.length === 0)
    return { value: node.quasis[0]!.value.cooked };
  if (node.type === 'NullLiteral') return { value: null };
  if (node.operator === '-' && typeof node.argument?.value === 'number')
    return { value: -node.argument.value };

  return isSimpleLiteral(node) && !node.regex && !node.bigint
    ? { value: node.value as LiteralValue }
    : undefined;
}

/** The name of an identifier, and of any other node whose `name` is text. */
export function nameIn(node: Node | null | undefined): string | undefined {
  const name = node?.name;

  return typeof name === 'string' ? name : undefined;
}

/** The name that an identifier or a string stands for, as a key or in a specifier. */
export function nameOf(node: Node): string {
  return String(node.name ?? node.value);
}

/** The name of an object's property. `undefined` for a spread or a computed key. */
export function keyOf(property: Node): string | undefined {
  const key = property.key as Node | undefined;

  if (!key) return undefined;

  const literal = readLiteral(key);

  if (literal) return String(literal.value);

  return property.computed ? undefined : nameOf(key);
}

/** Gives a property another key. A shorthand keeps its variable. */
export function setKey(property: Node, name: string): void {
  Object.assign(property, {
    computed: false,
    key: toKey(name),
    shorthand: false,
  });
}

/** The text of a string, or of a template literal without substitutions. */
export function readString(node: Node | null | undefined): string | undefined {
  const value = node && readLiteral(node)?.value;

  return typeof value === 'string' ? value : undefined;
}
