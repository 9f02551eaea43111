// Plain values to nodes.
import { CodemodError } from '../../../errors.js';
import { toKey } from '../../syntax/literals.js';
import { z } from '../z.js';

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
