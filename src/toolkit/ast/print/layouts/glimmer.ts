import type { Node } from '../../tree/node.js';
import type { Place } from '../../tree/origin.js';
import {
  type Context,
  type Layout,
  type Layouts,
  list,
  type ListShape,
  prefixed,
  slot,
  SPACED,
  text,
  unprintable,
  word,
} from '../layout.js';
import { verbatim } from '../text.js';
import { inSourceOrder } from './flow.js';

const TEXT: ListShape = { flow: 'text' };

const VOID_ELEMENTS =
  /^(area|base|br|col|command|embed|hr|img|input|keygen|link|meta|param|source|track|wbr)$/;

/** Whether a node is the whole value of an attribute, where text takes quotes. */
export function isAttributeValue(place: Place | undefined): boolean {
  return place?.owner.type === 'GlimmerAttrNode';
}

/** The path, the positional arguments and the named ones. */
function invocation(node: Node, context: Context): Layout {
  const pairs = node['hash'] ? context.fields(node['hash'])['pairs'] : [];

  return [
    slot(node, 'path'),
    prefixed(
      ' ',
      list(node, 'params', SPACED, [...(node['params'] ?? []), ...pairs]),
    ),
  ];
}

function mustache(strip: Node | undefined, content: Layout): Layout {
  return [
    strip?.['open'] ? '{{~' : '{{',
    content,
    strip?.['close'] ? '~}}' : '}}',
  ];
}

function blockParams({ blockParams: names }: Node): Layout {
  return names?.length > 0 && ` as |${names.join(' ')}|`;
}

/** From a block's opening mustache up to its closing one. */
function branches(node: Node, context: Context, opener: string): Layout {
  const program = context.fields(slot(node, 'program').item as Node);
  const inverse = node['inverse'] && context.fields(node['inverse']);
  const [first, second] = inverse?.body ?? [];
  const isChain =
    inverse?.chained && !second && first?.type === 'GlimmerBlockStatement';

  return [
    mustache(node['openStrip'], [
      opener,
      invocation(node, context),
      blockParams(program),
    ]),
    list(program, 'body', TEXT),
    isChain
      ? branches(context.fields(first), context, 'else ')
      : inverse && [
          mustache(node['inverseStrip'], 'else'),
          list(inverse, 'body', TEXT),
        ],
  ];
}

function element(node: Node): Layout {
  const tag = text(node, 'tag');
  const content = list(node, 'children', TEXT);
  const attributes = inSourceOrder(
    node['attributes'],
    node['modifiers'],
    node['mustacheComments'],
  );
  const opening = [
    `<${tag}`,
    list(node, 'attributes', { flow: 'tag' }, attributes),
    blockParams(node),
  ];

  if (!content && node['selfClosing']) return [opening, ' />'];

  return [
    opening,
    '>',
    content,
    (content || !VOID_ELEMENTS.test(tag)) && `</${tag}>`,
  ];
}

function quoteOf({ origin }: Context): string {
  return origin?.text.startsWith("'") ? "'" : '"';
}

function textNode(node: Node, context: Context): Layout {
  const { origin, place } = context;

  if (typeof node['chars'] !== 'string')
    throw unprintable(node.type, 'its "chars" is not text');

  // `chars` is HTML as written, with its entities. The parser turns CRLF into LF.
  const eol = origin?.text.includes('\r\n') ? '\r\n' : undefined;
  const chars = node['chars']
    .replace(/\r?\n/g, (lineBreak) => eol ?? lineBreak)
    .replaceAll('{{', '\\{{');

  if (place?.owner.type === 'GlimmerConcatStatement') {
    const quote = origin?.parent?.text.startsWith("'") ? "'" : '"';

    return word(
      verbatim(chars.replaceAll(quote, quote === '"' ? '&quot;' : '&apos;')),
    );
  }

  if (!isAttributeValue(place))
    return word(verbatim(chars.replaceAll('<', '&lt;')));

  const quote =
    chars.includes('"') && !chars.includes("'")
      ? "'"
      : chars.includes("'")
        ? '"'
        : quoteOf(context);

  return word(quote + verbatim(chars.replaceAll(quote, '&quot;')) + quote);
}

function pathName(node: Node): string {
  return text(node, 'original')
    .split('.')
    .map((part) =>
      /[\s!"#%&'()*+,;<=>[\\\]^`{|}~]|^\d+$/.test(part) ? `[${part}]` : part,
    )
    .join('.');
}

export const glimmer: Layouts = {
  GlimmerAttrNode(node, context) {
    const value = context.fields(slot(node, 'value').item as Node);
    const isBare =
      value['chars'] === '' && !/=\s*(""|'')$/.test(context.origin?.text ?? '');

    return [text(node, 'name'), !isBare && ['=', slot(node, 'value')]];
  },
  GlimmerBlock: (node) => list(node, 'body', TEXT),
  GlimmerBlockStatement: (node, context) => [
    branches(node, context, '#'),
    mustache(node['closeStrip'], `/${pathName(context.fields(node['path']))}`),
  ],
  GlimmerBooleanLiteral: (node) => word(String(node['value'])),
  GlimmerCommentStatement: (node) => word(verbatim(`<!--${node['value']}-->`)),
  GlimmerConcatStatement: (node, context) => [
    quoteOf(context),
    list(node, 'parts', TEXT),
    quoteOf(context),
  ],
  GlimmerElementModifierStatement: (node, context) =>
    mustache(undefined, invocation(node, context)),
  GlimmerElementNode: element,
  GlimmerHash: (node) => list(node, 'pairs', SPACED),
  GlimmerHashPair: (node) => [`${text(node, 'key')}=`, slot(node, 'value')],
  GlimmerMustacheCommentStatement(node, { origin }) {
    const dashes =
      origin?.text.includes('!--') || String(node['value']).includes('}}')
        ? '--'
        : '';

    return word(verbatim(`{{!${dashes}${node['value']}${dashes}}}`));
  },
  GlimmerMustacheStatement: (node, context) =>
    mustache(
      node['strip'],
      node['trusting']
        ? ['{', invocation(node, context), '}']
        : invocation(node, context),
    ),
  GlimmerNullLiteral: () => word('null'),
  GlimmerNumberLiteral: (node) => word(String(node['value'])),
  GlimmerPathExpression: (node) => word(pathName(node)),
  GlimmerStringLiteral(node, context) {
    const value = String(node['value']);
    const preferred = quoteOf(context);
    const quote = value.includes(preferred)
      ? preferred === '"'
        ? "'"
        : '"'
      : preferred;

    return word(
      quote + verbatim(value.replaceAll(quote, `\\${quote}`)) + quote,
    );
  },
  GlimmerSubExpression: (node, context) => [
    '(',
    invocation(node, context),
    ')',
  ],
  GlimmerTemplate: (node, { place }) =>
    place?.owner.type === 'File'
      ? list(node, 'body', TEXT)
      : ['<template>', list(node, 'body', TEXT), '</template>'],
  GlimmerTextNode: textNode,
  GlimmerUndefinedLiteral: () => word('undefined'),
};
