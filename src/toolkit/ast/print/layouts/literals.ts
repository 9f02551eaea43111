import type { Node } from '../../tree/node.js';
import type { Place } from '../../tree/origin.js';
import {
  type Context,
  type Layout,
  type Layouts,
  text,
  unprintable,
  word,
} from '../layout.js';
import { verbatim } from '../text.js';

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

const ENTITY = /&(?=#?\w+;)/g;

export function quoteString(value: string, quote: string): string {
  const body = value.replace(NEEDS_ESCAPE, (character) => {
    if (character === '"' || character === "'")
      return character === quote ? `\\${quote}` : character;

    return `\\${escapes[character] ?? `u${character.charCodeAt(0).toString(16).padStart(4, '0')}`}`;
  });

  return quote + body + quote;
}

/** The three places where text is written by different rules. */
export function textKind(
  place: Place | undefined,
): 'attribute' | 'child' | 'script' {
  if (place?.owner.type === 'JSXAttribute') return 'attribute';

  return place?.key === 'children' && place.owner.type.startsWith('JSX')
    ? 'child'
    : 'script';
}

/** The value as JSX must spell it. New nodes, and oxc's, already hold it that way. */
function spellEntities(value: string, { origin }: Context): string {
  const isDecoded =
    origin &&
    (origin.document.dialect !== 'oxc' || textKind(origin.place) === 'script');

  return isDecoded
    ? value.replace(ENTITY, '&amp;').replaceAll('\u00a0', '&nbsp;')
    : value;
}

export function spellJsxText(value: string, context: Context): string {
  const entities: Record<string, string> = {
    '<': '&lt;',
    '>': '&gt;',
    '{': '&#123;',
    '}': '&#125;',
  };

  return spellEntities(value, context).replace(
    /[<>{}]/g,
    (character) => entities[character] ?? '',
  );
}

function string(node: Node, context: Context): Layout {
  const { origin, place, style } = context;
  const { value } = node;

  if (typeof value !== 'string')
    throw unprintable(node.type, 'its "value" is not a string');

  const kind = textKind(place);

  if (kind === 'child') return word(spellJsxText(value, context));

  const own =
    origin && textKind(origin.place) === kind
      ? /^['"]/.exec(origin.text)?.[0]
      : undefined;

  if (kind === 'attribute') {
    const preferred = own ?? style.jsxQuote;
    const other = preferred === '"' ? "'" : '"';
    const quote =
      value.includes(preferred) && !value.includes(other) ? other : preferred;
    const body = spellEntities(value, context).replaceAll(
      quote,
      quote === '"' ? '&quot;' : '&apos;',
    );

    return word(quote + verbatim(body) + quote);
  }

  const { quote: option } = style.options;
  const preferred =
    option === 'single' || option === 'double'
      ? style.quote
      : (own ?? style.quoteFor(node));
  const texts = [preferred, preferred === '"' ? "'" : '"'].map((quote) =>
    quoteString(value, quote),
  );
  const mayChoose = option === 'auto' || (!option && !own);

  return word(
    texts.reduce((best, next) =>
      mayChoose && next.length < best.length ? next : best,
    ),
  );
}

function number(node: Node): Layout {
  const { value } = node;
  const raw = node['extra']?.raw ?? node['raw'];

  if (typeof value !== 'number')
    throw unprintable(node.type, 'its "value" is not a number');
  if (
    typeof raw === 'string' &&
    raw &&
    Number(raw.replaceAll('_', '')) === value
  )
    return word(raw);

  return word(Object.is(value, -0) ? '-0' : String(value));
}

function regExp({ pattern, flags }: Record<string, unknown>): Layout {
  return word(
    `/${(pattern as string) || '(?:)'}/${(flags as string | undefined) ?? ''}`,
  );
}

function literal(node: Node, context: Context): Layout {
  const { bigint, regex, value } = node;
  const wasValueSet = value !== context.origin?.fields?.['value'];

  if (typeof value === 'string') return string(node, context);
  if (typeof value === 'number') return number(node);
  if (value instanceof RegExp && (wasValueSet || !regex))
    return word(String(value));
  if (typeof value === 'boolean') return word(String(value));
  if (regex) return regExp(regex);
  if (typeof value === 'bigint' || bigint) return word(`${value ?? bigint}n`);
  if (value === null) return word('null');

  throw unprintable(node.type, `its "value" is ${typeof value}`);
}

function templateElement(node: Node, { origin }: Context): Layout {
  const { cooked, raw } = node['value'] ?? {};
  const parsed = origin?.fields?.['value'];
  const followsCooked =
    typeof raw !== 'string' ||
    (parsed && raw === parsed.raw && cooked !== parsed.cooked);

  if (typeof (followsCooked ? cooked : raw) !== 'string')
    throw unprintable(node.type, 'its "value" has no text');

  const body: string = followsCooked
    ? cooked.replace(/[\\`]|\$\{/g, '\\$&').replaceAll('\r', '\\r')
    : raw.replace(/\\[^]|`|\$\{/g, (match: string) =>
        match.startsWith('\\') ? match : `\\${match}`,
      );

  // The language reads any line break in a template as \n.
  return word(
    verbatim(
      body.replace(
        /\r\n?|\n/g,
        /\r\n/.test(origin?.text ?? '') ? '\r\n' : '\n',
      ),
    ),
  );
}

export const literals: Layouts = {
  BigIntLiteral: (node) => word(`${node['value']}n`),
  BigIntLiteralTypeAnnotation: (node) =>
    word(node['raw'] ?? `${node['value']}n`),
  BooleanLiteral: literal,
  BooleanLiteralTypeAnnotation: literal,
  DecimalLiteral: (node) => word(`${node['value']}m`),
  DirectiveLiteral(node, { origin, style }) {
    // A directive's value is its raw text.
    const quote = origin?.text[0] ?? style.quote;
    const value = String(node['value']);

    return word(
      value.includes(quote) ? JSON.stringify(value) : quote + value + quote,
    );
  },
  Hashbang: (node) => word(`#!${text(node, 'value')}`),
  InterpreterDirective: (node) => word(`#!${text(node, 'value')}`),
  JSXText: (node, context) =>
    textKind(context.place) === 'script' && context.place
      ? string(node, context)
      : word(spellJsxText(String(node['value']), context)),
  Literal: literal,
  NullLiteral: () => word('null'),
  NumberLiteralTypeAnnotation: number,
  NumericLiteral: number,
  NumericLiteralTypeAnnotation: number,
  RegExpLiteral: regExp,
  StringLiteral: string,
  StringLiteralTypeAnnotation: string,
  TemplateElement: templateElement,
};
