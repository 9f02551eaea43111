// Gives a new file the project's settings where its Prettier is not installed. No line is wrapped anew.
import { z } from '../../../toolkit/ast/facade/z.js';
import { detectIndentation } from '../../../toolkit/ast/print/detect-style.js';
import type { PrintOptions } from '../../../toolkit/ast/print/style.js';
import type { Node } from '../../../toolkit/ast/syntax/node.js';
import type { Source } from '../../../toolkit/code-frame.js';
import {
  applySplices,
  indentAt,
  lineEnd,
  type Splice,
  splitLines,
} from '../../../toolkit/lines.js';
import { tryParseModule } from '../../../toolkit/modules/read-module.js';
import { openScript } from '../edit-script.js';
import type { Formatting } from './prettier-config.js';

type Span = Node & { readonly end: number; readonly start: number };

type Rule = (text: string, node: Span, formatting: Formatting) => Splice[];

const rules: readonly Rule[] = [
  changeQuotes,
  dropSemicolon,
  dropTrailingComma,
  dropBracketSpacing,
];

export function restyle(source: Source, formatting: Formatting): string {
  const splices = listNodes(source).flatMap((node) =>
    rules.flatMap((rule) => rule(source.text, node, formatting)),
  );
  // A declaration ends with the same semicolon as its export.
  const distinct = new Map(splices.map((splice) => [splice.start, splice]));
  const text = reindent(
    applySplices(
      source.text,
      [...distinct.values()].sort((a, b) => a.start - b.start),
    ),
    formatting,
  );

  return formatting.endOfLine === 'crlf'
    ? text.replace(/\r?\n/g, '\r\n')
    : text;
}

function listNodes(source: Source): Span[] {
  const isScript = /\.g?[jt]s$/.test(source.path) && tryParseModule(source);

  return isScript ? (openScript(source).find(z.Node).nodes() as Span[]) : [];
}

export function toPrintOptions(formatting: Formatting): PrintOptions {
  const { bracketSpacing, semi, singleQuote, tabWidth, useTabs } = formatting;

  return {
    ...(bracketSpacing === false && { objectCurlySpacing: false }),
    ...(semi === false && { semicolons: false }),
    ...(singleQuote === false && { quote: 'double' }),
    ...(tabWidth && { tabWidth }),
    ...(useTabs && { useTabs }),
  };
}

function cut(start: number): Splice {
  return { start, end: start + 1, text: '' };
}

function changeQuotes(
  text: string,
  node: Span,
  { singleQuote, templateSingleQuote = singleQuote }: Formatting,
): Splice[] {
  const isInTemplate = ['GlimmerAttrNode', 'GlimmerStringLiteral'].includes(
    node.type,
  );
  const isSingle = isInTemplate ? templateSingleQuote : singleQuote;
  const { end, start } = (
    node.type === 'GlimmerAttrNode' ? node['value'] : node
  ) as Span;

  // Prettier keeps the quotes that need no escapes.
  if (
    isSingle === undefined ||
    !(isInTemplate || node.type === 'Literal') ||
    !/^(['"])[^'"]*\1$/.test(text.slice(start, end))
  )
    return [];

  const quote = isSingle ? "'" : '"';

  return [{ start, end, text: quote + text.slice(start + 1, end - 1) + quote }];
}

function dropSemicolon(
  text: string,
  { end, type }: Span,
  { semi }: Formatting,
): Splice[] {
  const continuesOnNextLine = /^\s*[([`+\-/*<]/.test(text.slice(end));

  return semi === false &&
    !type.startsWith('Glimmer') &&
    text[end - 1] === ';' &&
    lineEnd(text, end) === end &&
    !continuesOnNextLine
    ? [cut(end - 1)]
    : [];
}

function dropTrailingComma(
  text: string,
  node: Span,
  { trailingComma = 'all' }: Formatting,
): Splice[] {
  const lists = [
    ...(trailingComma === 'all' ? [] : ['arguments', 'params']),
    ...(trailingComma === 'none' ? ['elements', 'properties'] : []),
  ];

  return lists
    .flatMap((key) => (node[key] as Span[] | undefined)?.at(-1) ?? [])
    .filter(({ end }) => text[end] === ',')
    .map(({ end }) => cut(end));
}

function dropBracketSpacing(
  text: string,
  node: Span,
  { bracketSpacing }: Formatting,
): Splice[] {
  const items = (node['specifiers'] ?? node['properties'] ?? []) as Span[];
  const start = items[0]?.start ?? 0;
  const end = items.at(-1)?.end ?? 0;

  return bracketSpacing === false &&
    text.endsWith('{ ', start) &&
    text.startsWith(' }', end)
    ? [cut(start - 1), cut(end)]
    : [];
}

function reindent(text: string, { tabWidth, useTabs }: Formatting): string {
  if (!useTabs && !tabWidth) return text;

  const from = detectIndentation(text);
  const to = useTabs ? '\t' : ' '.repeat(tabWidth as number);

  return splitLines(text)
    .map((line) => {
      const indent = indentAt(line, 0);

      return indent.replaceAll(from, to) + line.slice(indent.length);
    })
    .join('');
}
