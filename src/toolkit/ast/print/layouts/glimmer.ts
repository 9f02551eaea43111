import { hasItems, type Node, type Strip } from '../../syntax/node.js';
import { originOf, type ParentLink } from '../../syntax/origin.js';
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
import { chainedBlockOf } from '../template/blocks.js';
import { listTagItems, placeComments } from '../template/place-comments.js';
import { escapeText } from '../template/text.js';
import { verbatim } from '../text.js';
import { otherQuote } from './literals.js';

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

/** What is not a plain name in a path, or would be read as a literal or a keyword. */
const NEEDS_BRACKETS =
  /[\s!"#%&'()*+,;<=>[\\\]^`{|}~]|^(-?\d+|true|false|null|undefined)$/;

/** Whether a node is the whole value of an attribute, where text takes quotes. */
export function isAttributeValue(link: ParentLink | undefined): boolean {
  return link?.owner.type === 'GlimmerAttrNode';
}

/** What would end a text there: a quote of its own, that of a value with mustaches, or a tag. */
function delimiterOf(link: ParentLink | undefined): string {
  if (isAttributeValue(link)) return 'own quote';

  return link?.owner.type === 'GlimmerConcatStatement' ? 'quote' : '<';
}

/** Whether a node of a template is written the same way under two parents. */
export function isSpelledAlikeInTemplate(
  node: Node,
  a: ParentLink | undefined,
  b: ParentLink | undefined,
): boolean {
  if (node.type === 'GlimmerTemplate')
    return (a?.owner.type === 'File') === (b?.owner.type === 'File');
  if (node.type !== 'GlimmerTextNode') return true;

  return delimiterOf(a) === delimiterOf(b) && delimiterOf(a) !== 'quote';
}

/**
 * Gives the items to print for an element's tag or for an array of content, in
 * which comments have followed their subjects.
 */
function arrangedIn(
  node: Node,
  { link, origin, style }: LayoutContext,
): (key: object) => Node[] | undefined {
  const isAsParsed = node === origin?.fields;
  const lists = isAsParsed ? undefined : placeComments(node, link, style);

  return (key) => lists?.get(key)?.items;
}

type Content = (owner: Node, key: string) => Layout;

function contentIn(node: Node, context: LayoutContext): Content {
  const arranged = arrangedIn(node, context);

  return (owner, key) => list(owner, key, TEXT, arranged(owner[key] as object));
}

/** The path, the positional arguments and the named ones. */
function invocation(node: Node, context: LayoutContext): Layout {
  const pairs = node.hash ? context.fieldsOf(node.hash).pairs! : [];

  return [
    child(node, 'path'),
    surround(
      ' ',
      list(node, 'params', SPACED, [...(node.params ?? []), ...pairs]),
    ),
  ];
}

function mustache(strip: Strip | null | undefined, content: Layout): Layout {
  return [strip?.open ? '{{~' : '{{', content, strip?.close ? '~}}' : '}}'];
}

function blockParams({ blockParams: names }: Node): Layout {
  return hasItems(names) && ` as |${names.join(' ')}|`;
}

/** From a block's opening mustache up to its closing one. */
function branches(
  node: Node,
  context: LayoutContext,
  opener: string,
  content: Content,
): Layout {
  const program = childFields(node, 'program', context);
  const inverse = node.inverse && context.fieldsOf(node.inverse);
  const chained = chainedBlockOf(inverse);

  return [
    mustache(node.openStrip, [
      opener,
      invocation(node, context),
      blockParams(program),
    ]),
    content(program, 'body'),
    chained
      ? branches(context.fieldsOf(chained), context, 'else ', content)
      : inverse && [
          mustache(node.inverseStrip, 'else'),
          content(inverse, 'body'),
        ],
  ];
}

function element(node: Node, context: LayoutContext): Layout {
  const tag = textField(node, 'tag');
  const content = contentIn(node, context)(node, 'children');
  const attributes = arrangedIn(node, context)(node) ?? listTagItems(node);
  const opening = [
    `<${tag}`,
    list(node, 'attributes', { arrangement: 'attributes' }, attributes),
    blockParams(node),
  ];

  if (!content && node.selfClosing) return [opening, ' />'];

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

/**
 * The parser reads each line ending in HTML as LF. A text with as many lines as
 * it had keeps each ending, and any other takes its first one, or the file's.
 */
function withLineEndings(
  text: string,
  { origin, style }: LayoutContext,
): string {
  const old = origin?.text.match(/\r\n?|\n/g) ?? [];
  const lines = text.split(/\r?\n/);

  return lines.reduce((joined, line, index) => {
    const eol = old[old.length === lines.length - 1 ? index - 1 : 0];

    return joined + (eol ?? style.eol) + line;
  });
}

/** `chars` is HTML as written, with its entities. */
function textNode(node: Node, context: LayoutContext): Layout {
  if (typeof node.chars !== 'string')
    throw unprintable(node.type, 'its "chars" is not text');

  const chars = withLineEndings(node.chars, context);

  switch (delimiterOf(context.link)) {
    case 'quote':
      return leaf(
        verbatim(escapeText(chars, concatQuote(context.link!.owner))),
      );
    case 'own quote': {
      // With both quotes in the text, the double ones are escaped.
      const preferred = chars.includes('"') ? "'" : quoteOf(context);
      const quote = chars.includes("'") ? '"' : preferred;

      return leaf(quote + verbatim(escapeText(chars, quote)) + quote);
    }
    default:
      return leaf(verbatim(escapeText(chars, '<')));
  }
}

/** The quote of a value with mustaches: the one that it, or its first parsed part, was written in. */
function concatQuote(node: Node): string {
  const parsed = [
    originOf(node),
    ...(node.parts ?? []).map((part: Node) => originOf(part)?.parent),
  ].find((origin) => origin?.node.type === 'GlimmerConcatStatement');

  return parsed?.text.startsWith("'") ? "'" : '"';
}

/** A segment that is not a plain name goes in brackets, as in `a.[b c]`. */
function pathName(node: Node): string {
  const original = textField(node, 'original');
  const sigil = original.startsWith('@') ? '@' : '';
  const segments =
    original.slice(sigil.length).match(/\[[^\]]*\](?=\.|$)|[^.]+/g) ?? [];

  return (
    sigil +
    segments
      .map((segment, index) => {
        const isKeyword = index === 0 && !sigil && /^else\b/.test(segment);

        return /^\[.*\]$/s.test(segment) ||
          !(isKeyword || NEEDS_BRACKETS.test(segment))
          ? segment
          : `[${segment.replaceAll(']', '\\]')}]`;
      })
      .join('.')
  );
}

function hashKey(node: Node): string {
  const key = textField(node, 'key');

  return /[\s!"#%&'()*+,./;<=>[\\\]^`{|}~]/.test(key) ? `[${key}]` : key;
}

function mustacheComment(node: Node, context: LayoutContext): Layout {
  const value = String(node.value);
  const hasDashes =
    /^\{\{~?!--/.test(context.origin?.text ?? '') ||
    /\}\}|^-|[-~}]$/.test(value);
  const dashes = hasDashes ? '--' : '';
  const open = node.strip?.open ? '~' : '';
  const close = node.strip?.close ? '~' : '';
  const text = withLineEndings(value, context);

  return leaf(verbatim(`{{${open}!${dashes}${text}${dashes}${close}}}`));
}

export const glimmer: Layouts = {
  GlimmerAttrNode(node, context) {
    const value = childFields(node, 'value', context);
    const isBare =
      value.chars === '' && !/=\s*(""|'')$/.test(context.origin?.text ?? '');

    return [textField(node, 'name'), !isBare && ['=', child(node, 'value')]];
  },
  GlimmerBlock: (node, context) => contentIn(node, context)(node, 'body'),
  GlimmerBlockStatement: (node, context) => [
    branches(node, context, '#', contentIn(node, context)),
    mustache(node.closeStrip, `/${pathName(context.fieldsOf(node.path!))}`),
  ],
  GlimmerBooleanLiteral: (node) => leaf(String(node.value)),
  GlimmerCommentStatement: (node, context) =>
    leaf(verbatim(`<!--${withLineEndings(String(node.value), context)}-->`)),
  GlimmerConcatStatement: (node) => [
    concatQuote(node),
    list(node, 'parts', TEXT),
    concatQuote(node),
  ],
  GlimmerElementModifierStatement: (node, context) =>
    mustache(undefined, invocation(node, context)),
  GlimmerElementNode: element,
  GlimmerHash: (node) => list(node, 'pairs', SPACED),
  GlimmerHashPair: (node) => [`${hashKey(node)}=`, child(node, 'value')],
  GlimmerMustacheCommentStatement: mustacheComment,
  GlimmerMustacheStatement: (node, context) =>
    mustache(
      node.strip,
      node.trusting
        ? ['{', invocation(node, context), '}']
        : invocation(node, context),
    ),
  GlimmerNullLiteral: () => leaf('null'),
  GlimmerNumberLiteral: (node) => leaf(String(node.value)),
  GlimmerPathExpression: (node) => leaf(pathName(node)),
  GlimmerStringLiteral(node, context) {
    const value = String(node.value);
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
  GlimmerTemplate(node, context) {
    const body = contentIn(node, context)(node, 'body');

    return context.link?.owner.type === 'File'
      ? body
      : ['<template>', body, '</template>'];
  },
  GlimmerTextNode: textNode,
  GlimmerUndefinedLiteral: () => leaf('undefined'),
};
