import type { Node } from '../../tree/node.js';
import type { ParentLink } from '../../tree/origin.js';
import {
  child,
  childFields,
  type Layout,
  type LayoutContext,
  type Layouts,
  leaf,
  list,
  type ListShape,
  SPACED,
  surround,
  textField,
  unprintable,
} from '../layout.js';
import { verbatim } from '../text.js';
import {
  chooseAttributeQuote,
  escapeAttributeQuote,
  otherQuote,
} from './literals.js';
import { inSourceOrder } from './source-order.js';

const TEXT: ListShape = { arrangement: 'text' };

const VOID_ELEMENTS = new Set([
  'area',
  'base',
  'br',
  'col',
  'command',
  'embed',
  'hr',
  'img',
  'input',
  'keygen',
  'link',
  'meta',
  'param',
  'source',
  'track',
  'wbr',
]);

/** Whether a node is the whole value of an attribute, where text takes quotes. */
export function isAttributeValue(link: ParentLink | undefined): boolean {
  return link?.owner.type === 'GlimmerAttrNode';
}

/** The path, the positional arguments and the named ones. */
function invocation(node: Node, context: LayoutContext): Layout {
  const pairs = node['hash'] ? context.fieldsOf(node['hash'])['pairs'] : [];

  return [
    child(node, 'path'),
    surround(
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
function branches(node: Node, context: LayoutContext, opener: string): Layout {
  const program = childFields(node, 'program', context);
  const inverse = node['inverse'] && context.fieldsOf(node['inverse']);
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
      ? branches(context.fieldsOf(first), context, 'else ')
      : inverse && [
          mustache(node['inverseStrip'], 'else'),
          list(inverse, 'body', TEXT),
        ],
  ];
}

function element(node: Node): Layout {
  const tag = textField(node, 'tag');
  const content = list(node, 'children', TEXT);
  const attributes = inSourceOrder(
    node['attributes'],
    node['modifiers'],
    node['mustacheComments'],
  );
  const opening = [
    `<${tag}`,
    list(node, 'attributes', { arrangement: 'attributes' }, attributes),
    blockParams(node),
  ];

  if (!content && node['selfClosing']) return [opening, ' />'];

  return [
    opening,
    '>',
    content,
    (content || !VOID_ELEMENTS.has(tag)) && `</${tag}>`,
  ];
}

function quoteOf({ origin }: LayoutContext): string {
  return origin?.text.startsWith("'") ? "'" : '"';
}

function textNode(node: Node, context: LayoutContext): Layout {
  const { origin, link } = context;

  if (typeof node['chars'] !== 'string')
    throw unprintable(node.type, 'its "chars" is not text');

  // `chars` is HTML as written, with its entities. The parser turns CRLF into LF.
  const eol = origin?.text.includes('\r\n') ? '\r\n' : undefined;
  const chars = node['chars']
    .replace(/\r?\n/g, (lineBreak) => eol ?? lineBreak)
    .replaceAll('{{', '\\{{');

  if (link?.owner.type === 'GlimmerConcatStatement') {
    const quote = origin?.parent?.text.startsWith("'") ? "'" : '"';

    return leaf(verbatim(escapeAttributeQuote(chars, quote)));
  }

  if (!isAttributeValue(link))
    return leaf(verbatim(chars.replaceAll('<', '&lt;')));

  // With both quotes in the text, the double ones are escaped.
  const quote = chars.includes("'")
    ? '"'
    : chooseAttributeQuote(chars, quoteOf(context));

  return leaf(quote + verbatim(chars.replaceAll(quote, '&quot;')) + quote);
}

/** A segment that is not a plain name goes in brackets, as in `a.[b c]`. */
function pathName(node: Node): string {
  return textField(node, 'original')
    .split('.')
    .map((part) =>
      /[\s!"#%&'()*+,;<=>[\\\]^`{|}~]|^\d+$/.test(part) ? `[${part}]` : part,
    )
    .join('.');
}

export const glimmer: Layouts = {
  GlimmerAttrNode(node, context) {
    const value = childFields(node, 'value', context);
    const isBare =
      value['chars'] === '' && !/=\s*(""|'')$/.test(context.origin?.text ?? '');

    return [textField(node, 'name'), !isBare && ['=', child(node, 'value')]];
  },
  GlimmerBlock: (node) => list(node, 'body', TEXT),
  GlimmerBlockStatement: (node, context) => [
    branches(node, context, '#'),
    mustache(
      node['closeStrip'],
      `/${pathName(context.fieldsOf(node['path']))}`,
    ),
  ],
  GlimmerBooleanLiteral: (node) => leaf(String(node['value'])),
  GlimmerCommentStatement: (node) => leaf(verbatim(`<!--${node['value']}-->`)),
  GlimmerConcatStatement: (node, context) => [
    quoteOf(context),
    list(node, 'parts', TEXT),
    quoteOf(context),
  ],
  GlimmerElementModifierStatement: (node, context) =>
    mustache(undefined, invocation(node, context)),
  GlimmerElementNode: element,
  GlimmerHash: (node) => list(node, 'pairs', SPACED),
  GlimmerHashPair: (node) => [
    `${textField(node, 'key')}=`,
    child(node, 'value'),
  ],
  GlimmerMustacheCommentStatement(node, { origin }) {
    const dashes =
      origin?.text.includes('!--') || String(node['value']).includes('}}')
        ? '--'
        : '';

    return leaf(verbatim(`{{!${dashes}${node['value']}${dashes}}}`));
  },
  GlimmerMustacheStatement: (node, context) =>
    mustache(
      node['strip'],
      node['trusting']
        ? ['{', invocation(node, context), '}']
        : invocation(node, context),
    ),
  GlimmerNullLiteral: () => leaf('null'),
  GlimmerNumberLiteral: (node) => leaf(String(node['value'])),
  GlimmerPathExpression: (node) => leaf(pathName(node)),
  GlimmerStringLiteral(node, context) {
    const value = String(node['value']);
    const preferred = quoteOf(context);
    const quote = value.includes(preferred) ? otherQuote(preferred) : preferred;

    return leaf(
      quote + verbatim(value.replaceAll(quote, `\\${quote}`)) + quote,
    );
  },
  GlimmerSubExpression: (node, context) => [
    '(',
    invocation(node, context),
    ')',
  ],
  GlimmerTemplate: (node, { link }) =>
    link?.owner.type === 'File'
      ? list(node, 'body', TEXT)
      : ['<template>', list(node, 'body', TEXT), '</template>'],
  GlimmerTextNode: textNode,
  GlimmerUndefinedLiteral: () => leaf('undefined'),
};
