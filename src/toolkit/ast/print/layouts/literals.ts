import type { Node } from '../../syntax/node.js';
import {
  type Layout,
  type LayoutContext,
  type Layouts,
  leaf,
  textField,
  unprintable,
} from '../layout.js';
import { verbatim } from '../text.js';
import {
  encodeEntities,
  escapeJsxText,
  scriptValueOf,
  stringContextOf,
} from './jsx-text.js';

const escapes: Readonly<Record<string, string>> = {
  '\b': 'b',
  '\t': 't',
  '\n': 'n',
  '\v': 'v',
  '\f': 'f',
  '\r': 'r',
  '\\': '\\',
};

// U+DC80 to U+DCFF stand for bytes that are not UTF-8, and go back as they came.
const NEEDS_ESCAPE =
  /[\p{Cc}\\'"\u2028\u2029\ufeff\ud800-\udc7f\udd00-\udfff]/gu;

export function otherQuote(quote: string): string {
  return quote === '"' ? "'" : '"';
}

/** The preferred quote, unless only the other one avoids escaping. */
export function chooseAttributeQuote(value: string, preferred: string): string {
  const other = otherQuote(preferred);

  return value.includes(preferred) && !value.includes(other)
    ? other
    : preferred;
}

export function escapeAttributeQuote(value: string, quote: string): string {
  return value.replaceAll(quote, quote === '"' ? '&quot;' : '&apos;');
}

function quoteString(value: string, quote: string): string {
  const body = value.replace(NEEDS_ESCAPE, (character) => {
    if (character === '"' || character === "'")
      return character === quote ? `\\${quote}` : character;

    const hex = character.charCodeAt(0).toString(16).padStart(4, '0');

    return `\\${escapes[character] ?? `u${hex}`}`;
  });

  return quote + body + quote;
}

function string(node: Node, context: LayoutContext): Layout {
  const { value } = node;

  if (typeof value !== 'string')
    throw unprintable(node.type, 'its "value" is not a string');

  switch (stringContextOf(context.link)) {
    case 'jsxAttribute':
      return leaf(quoteJsxAttribute(node, context));
    case 'jsxChild':
      return leaf(escapeJsxText(node, context.origin));
    case 'script':
      return leaf(quoteScriptString(node, context));
  }
}

/**
 * The quote that a string was written with. It does not count once the string
 * moves into or out of JSX.
 */
function parsedQuote({ link, origin }: LayoutContext): string | undefined {
  if (!origin || stringContextOf(origin.link) !== stringContextOf(link))
    return undefined;

  return /^['"]/.exec(origin.text)?.[0];
}

function quoteJsxAttribute(node: Node, context: LayoutContext): string {
  const quote = chooseAttributeQuote(
    node.value as string,
    parsedQuote(context) ?? context.style.jsxQuote,
  );
  const body = escapeAttributeQuote(
    encodeEntities(node, context.origin),
    quote,
  );

  return quote + verbatim(body) + quote;
}

function quoteScriptString(node: Node, context: LayoutContext): string {
  const { style } = context;
  const value = scriptValueOf(node, context.origin);
  const option = style.options.quote;

  if (option === 'single' || option === 'double')
    return quoteString(value, style.quote);

  const parsed = parsedQuote(context);
  const quote = parsed ?? style.quoteFor(node);
  const preferred = quoteString(value, quote);
  const other = quoteString(value, otherQuote(quote));
  const mayAvoidEscapes = option === 'auto' || (!option && !parsed);

  return mayAvoidEscapes && other.length < preferred.length ? other : preferred;
}

function number(node: Node): Layout {
  const { value } = node;
  const raw = node.extra?.raw ?? node.raw;

  if (typeof value !== 'number')
    throw unprintable(node.type, 'its "value" is not a number');
  if (
    typeof raw === 'string' &&
    raw &&
    Number(raw.replaceAll('_', '')) === value
  )
    return leaf(raw);

  return leaf(Object.is(value, -0) ? '-0' : String(value));
}

function regExp({ pattern, flags }: Record<string, unknown>): Layout {
  return leaf(
    `/${(pattern as string) || '(?:)'}/${(flags as string | undefined) ?? ''}`,
  );
}

function literal(node: Node, context: LayoutContext): Layout {
  const { bigint, regex, value } = node;
  const wasValueSet = value !== context.origin?.fields?.value;

  if (typeof value === 'string') return string(node, context);
  if (typeof value === 'number') return number(node);
  if (value instanceof RegExp && (wasValueSet || !regex))
    return leaf(String(value));
  if (typeof value === 'boolean') return leaf(String(value));
  if (regex) return regExp(regex);
  if (typeof value === 'bigint' || bigint)
    return leaf(`${(value as bigint | null | undefined) ?? bigint}n`);
  if (value === null) return leaf('null');

  throw unprintable(node.type, `its "value" is ${typeof value}`);
}

/** A transform may have set either text, or neither. */
type QuasiText = { cooked?: unknown; raw?: unknown };

function templateElement(node: Node, { origin, style }: LayoutContext): Layout {
  const { cooked, raw } = (node.value ?? {}) as QuasiText;
  const parsed = origin?.fields?.value as QuasiText | undefined;

  // `raw` is what gets printed, unless a transform set or changed only `cooked`.
  const followsCooked =
    typeof raw !== 'string' ||
    (parsed && raw === parsed.raw && cooked !== parsed.cooked);

  const text = followsCooked ? cooked : raw;

  if (typeof text !== 'string')
    throw unprintable(node.type, 'its "value" has no text');

  const body = followsCooked
    ? text.replace(/[\\`]|\$\{/g, '\\$&').replaceAll('\r', '\\r')
    : text.replace(/\\[^]|`|\$\{/g, (match: string) =>
        match.startsWith('\\') ? match : `\\${match}`,
      );

  // The language reads any line break in a template as \n, so the source's own can stay.
  const eol = /\r\n?|\n/.exec(origin?.text ?? '')?.[0] ?? style.eol;

  return leaf(verbatim(body.replace(/\r\n?|\n/g, eol)));
}

export const literals: Layouts = {
  BigIntLiteral: (node) => leaf(`${String(node.value)}n`),
  BigIntLiteralTypeAnnotation: (node) =>
    leaf(node.raw ?? `${String(node.value)}n`),
  BooleanLiteral: literal,
  BooleanLiteralTypeAnnotation: literal,
  DecimalLiteral: (node) => leaf(`${String(node.value)}m`),
  DirectiveLiteral(node, { origin, style }) {
    // A directive's value is its raw text.
    const quote = origin?.text[0] ?? style.quote;
    const value = String(node.value);

    return leaf(
      value.includes(quote) ? JSON.stringify(value) : quote + value + quote,
    );
  },
  Hashbang: (node) => leaf(`#!${textField(node, 'value')}`),
  InterpreterDirective: (node) => leaf(`#!${textField(node, 'value')}`),
  JSXText: (node, context) =>
    stringContextOf(context.link) !== 'jsxChild' && context.link
      ? string(node, context)
      : leaf(escapeJsxText(node, context.origin)),
  Literal: literal,
  NullLiteral: () => leaf('null'),
  NumberLiteralTypeAnnotation: number,
  NumericLiteral: number,
  NumericLiteralTypeAnnotation: number,
  RegExpLiteral: regExp,
  StringLiteral: string,
  StringLiteralTypeAnnotation: string,
  TemplateElement: templateElement,
};
