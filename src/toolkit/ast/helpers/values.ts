// Plain values to nodes, and back.
import { CodemodError } from '../../errors.js';
import { isIdentifierName } from '../api/identifier-name.js';
import { z } from '../api/z.js';
import { type Node, oneOf } from '../tree/node.js';

const isSimpleLiteral = oneOf(
  'BooleanLiteral',
  'Literal',
  'NumericLiteral',
  'StringLiteral',
);

/** Source text where a helper takes a value. */
export class Code {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

/** A value that a helper writes as code: JSON, or the result of `code()`. */
export type PlainValue =
  | Code
  | boolean
  | number
  | string
  | null
  | undefined
  | readonly PlainValue[]
  | { readonly [key: string]: PlainValue };

/**
 * Marks text as an expression, where a helper would write it as a string.
 *
 * @example
 * setProps(z('<A />'), 'A', { size: code('Size.small') }).toSource();
 * // '<A size={Size.small} />'
 */
export function code(source: string): Code {
  return new Code(source);
}

export function toKey(name: string): any {
  return isIdentifierName(name) ? z.identifier(name) : z.stringLiteral(name);
}

export function toExpression(value: PlainValue): any {
  if (value instanceof Code) return z.template.expression([value.source]);
  if (Array.isArray(value)) return z.arrayExpression(value.map(toExpression));
  if (value === undefined) return z.identifier('undefined');
  if (typeof value === 'number' && value < 0)
    return z.unaryExpression('-', z.literal(-value));
  if (value === null || ['boolean', 'number', 'string'].includes(typeof value))
    return z.literal(value as string);
  if (Object.prototype.toString.call(value) !== '[object Object]')
    throw new CodemodError(
      'A helper takes plain values only. Give other code as code("…").',
    );

  return z.objectExpression(
    Object.entries(value)
      .filter(([, item]) => item !== undefined)
      .map(([key, item]) => z.property('init', toKey(key), toExpression(item))),
  );
}

/** The value of a literal. `undefined` where only running the code would tell. */
export function readLiteral(
  node: Node,
): { value: boolean | number | string | null } | undefined {
  if (node.type === 'TemplateLiteral' && node['expressions'].length === 0)
    return { value: node['quasis'][0].value.cooked };
  if (node.type === 'NullLiteral') return { value: null };
  if (node['operator'] === '-' && typeof node['argument']?.value === 'number')
    return { value: -node['argument'].value };

  return isSimpleLiteral(node) && !node['regex'] && !node['bigint']
    ? { value: node['value'] }
    : undefined;
}

/** The name that an identifier or a string stands for, as a key or in a specifier. */
export function nameOf(node: Node): string {
  return String(node['name'] ?? node['value']);
}

/** The name of an object's property. `undefined` for a spread or a computed key. */
export function keyOf(property: Node): string | undefined {
  if (!property['key']) return undefined;

  const literal = readLiteral(property['key']);

  if (literal) return String(literal.value);

  return property['computed'] ? undefined : nameOf(property['key']);
}

/** Gives a property another key. A shorthand keeps its variable. */
export function setKey(property: Node, name: string): void {
  Object.assign(property, {
    computed: false,
    key: toKey(name),
    shorthand: false,
  });
}
