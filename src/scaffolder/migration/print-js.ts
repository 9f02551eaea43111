// Values as JavaScript in the blueprints, laid out as Prettier would.
import { isIdentifierName } from '../../toolkit/ast/syntax/identifier-name.js';
import { isRecord } from '../../toolkit/config/key-path.js';

const WIDTH = 80;

/** On one line. */
export function js(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(js).join(', ')}]`;

  const json = JSON.stringify(value);

  return typeof value === 'string' && !/['"]/.test(value)
    ? `'${json.slice(1, -1)}'`
    : json;
}

export function property(key: string, code: string): string {
  return `${isIdentifierName(key) ? key : js(key)}: ${code}`;
}

export function constant(name: string, value: unknown): string {
  const start = `const ${name} = `;
  const block = (open: string, items: string[], close: string) =>
    [start + open, ...items.map((item) => `  ${item},`), `${close};`].join(
      '\n',
    );

  if (isRecord(value))
    return block(
      '{',
      Object.entries(value).map(([key, own]) => property(key, js(own))),
      '}',
    );

  const line = `${start}${js(value)};`;

  return Array.isArray(value) && line.length > WIDTH
    ? block('[', value.map(js), ']')
    : line;
}
