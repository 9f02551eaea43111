// Glimmer's nodes become plain ones, with `Glimmer` before their type because
// several names are also JavaScript's.
import type { ASTv1 } from '@glimmer/syntax';

import { errorMessage, ParserUnavailable } from '../../errors.js';
import { contentTag, glimmer } from '../../libraries.js';
import { glimmerFields } from '../syntax/glimmer-fields.js';
import { oneOf } from '../syntax/kinds.js';
import {
  childKeys,
  forEachChild,
  isList,
  isNode,
  type Node,
  type Span,
} from '../syntax/node.js';
import { correctSpan, findMisplaced, type Placed } from './glimmer-spans.js';
import { ParseFailure } from './result.js';

type GlimmerNode = Extract<ASTv1.Node, { type: keyof typeof glimmerFields }> &
  Record<string, unknown>;

/** Handlebars' errors have a `hash` and end with their cause. Glimmer's have a `location` and start with it. */
type TemplateError = {
  hash?: { loc?: { first_line?: number } };
  lineNumber?: number;
  location?: { getStart?(): { offset: number | null } };
};

const isPlaceholder = oneOf(
  'ClassProperty',
  'Identifier',
  'PropertyDefinition',
);

const isHtmlText = oneOf('GlimmerCommentStatement', 'GlimmerTextNode');

/**
 * Glimmer miscounts lines after a lone CR, and columns after a Unicode line
 * separator. It parses a text with look-alikes of the same length in their place.
 */
function withCountableLines(text: string): string {
  return text.replace(/\r(?!\n)/g, '\n').replace(/[\u2028\u2029]/g, '\xa0');
}

/** Undoes `withCountableLines` in a value that was read from `text`. */
function restore(value: string, text: string, characters: RegExp): string {
  const originals = text.match(characters) ?? [];
  let index = 0;

  return value.replace(characters, (found) => originals[index++] ?? found);
}

/** HTML reads each line ending as LF. Within a mustache, they are kept. */
function restoreValues(node: Node, source: string): void {
  const key = node.type === 'GlimmerTextNode' ? 'chars' : 'value';
  const text = source.slice(node.start, node.end);

  if (typeof node[key] === 'string')
    node[key] = restore(
      node[key],
      text,
      isHtmlText(node) ? /[\xa0\u2028\u2029]/g : /[\r\n\xa0\u2028\u2029]/g,
    );

  forEachChild(node, (child) => restoreValues(child, source));
}

function isGlimmerNode(value: unknown): value is GlimmerNode {
  return isNode(value);
}

/** @param shift Where in `source` the template's text starts. */
function convert(value: unknown, source: string, shift: number): unknown {
  if (isList(value)) return value.map((item) => convert(item, source, shift));
  if (isGlimmerNode(value)) return convertNode(value, source, shift);

  return typeof value === 'object' && value ? { ...value } : (value ?? null);
}

function convertNode(value: GlimmerNode, source: string, shift: number): Node {
  const node = { type: `Glimmer${value.type}` } as Placed;

  for (const key of glimmerFields[value.type]) {
    node[key] = convert(
      value[key === 'mustacheComments' ? 'comments' : key],
      source,
      shift,
    );
  }

  node.start = shift + (value.loc.getStart().offset ?? 0);
  node.end = shift + (value.loc.getEnd().offset ?? 0);
  correctSpan(node, source);

  // Glimmer's tree forgets the `~` of a comment, and that `a.[b.c]` has two segments.
  if (value.type === 'MustacheCommentStatement') {
    node.strip = {
      open: source[node.start + 2] === '~',
      close: source[node.end - 3] === '~',
    };
  } else if (value.type === 'PathExpression' && value.tail.some(hasDot)) {
    node.original = [
      value.head.original,
      ...value.tail.map((name: string) => (hasDot(name) ? `[${name}]` : name)),
    ].join('.');
  }

  return node;
}

function hasDot(name: string): boolean {
  return name.includes('.');
}

/** @param content Where in `source` the template's text lies. */
export function parseTemplate(
  source: string,
  content: Span,
  whole: Span = content,
): Node | ParseFailure {
  const written = source.slice(content.start, content.end);
  const text = withCountableLines(written);
  let parsed;

  try {
    parsed = glimmer().preprocess(text, { mode: 'codemod' });
  } catch (error) {
    return describeTemplateError(error, text, content.start);
  }

  const template = {
    ...(convert(parsed, source, content.start) as Node),
    ...whole,
  };

  if (text !== written) restoreValues(template, source);

  const misplaced = findMisplaced(template, source, content);

  return misplaced
    ? new ParseFailure(
        `The template parser puts a ${misplaced.type} here, but the text is another, so no edit would be safe`,
        misplaced.start!,
      )
    : template;
}

/** A `~` strips whitespace only when a template is compiled, and may then join two attributes. */
export function failsOnceStripped(text: string): boolean {
  try {
    if (/\{\{~|~\}\}/.test(text))
      glimmer().preprocess(withCountableLines(text));

    return false;
  } catch {
    return true;
  }
}

/** The offset at which a line starts. The first line is 1. */
function startOfLine(text: string, line: number): number {
  return line > 1 ? text.split('\n', line - 1).join('\n').length + 1 : 0;
}

function describeTemplateError(
  error: unknown,
  text: string,
  shift: number,
): ParseFailure {
  const { hash, lineNumber, location } = error as TemplateError;
  const line = hash?.loc?.first_line ?? lineNumber ?? 1;
  const offset = location?.getStart?.().offset ?? startOfLine(text, line);
  const lines = errorMessage(error).trim().split('\n');
  const cause = (hash ? lines.at(-1) : lines[0]) ?? '';

  return new ParseFailure(cause.replace(/[: ]+$/, ''), shift + offset);
}

function describeContentTagError(error: unknown, source: string): ParseFailure {
  const [, line = 1, column = 1] =
    /:(\d+):(\d+)/.exec(errorMessage(error)) ?? [];
  const { source_code: frame } = error as { source_code?: string };
  const cause = /× (.*)/.exec(frame ?? '')?.[1] ?? 'Unexpected text';

  return new ParseFailure(
    cause,
    startOfLine(source, Number(line)) + Number(column) - 1,
  );
}

function toSpan(range: {
  endUtf16Codepoint: number;
  startUtf16Codepoint: number;
}): Span {
  return { start: range.startUtf16Codepoint, end: range.endUtf16Codepoint };
}

export type Extraction = {
  /** The script, with a placeholder of the same length in place of each `<template>`. */
  readonly script: string;
  /** By start. */
  readonly templates: ReadonlyMap<number, Node>;
};

let preprocessor:
  InstanceType<ReturnType<typeof contentTag>['Preprocessor']> | undefined;

/** It is WebAssembly, which reserves gigabytes of address space. */
function startPreprocessor(): NonNullable<typeof preprocessor> {
  try {
    return new (contentTag().Preprocessor)();
  } catch (cause) {
    throw new ParserUnavailable(
      `The parser for <template> cannot start: ${errorMessage(cause)}. If \`ulimit -v\` limits the address space, lift that limit.`,
      { cause },
    );
  }
}

export function extractTemplates(source: string): Extraction | ParseFailure {
  const templates = new Map<number, Node>();
  let script = '';
  let found;

  preprocessor ??= startPreprocessor();

  try {
    // The library would skip a byte-order mark without counting it.
    found = preprocessor.parse(source.replace(/^\uFEFF/, ' '));
  } catch (error) {
    return describeContentTagError(error, source);
  }

  found.sort((a, b) => a.range.startByte - b.range.startByte);

  for (const { contentRange, range, type } of found) {
    const { start, end } = toSpan(range);
    const template = parseTemplate(source, toSpan(contentRange), {
      start,
      end,
    });

    if (template instanceof ParseFailure) return template;
    templates.set(start, template);
    script +=
      source.slice(script.length, start) +
      (type === 'class-member' ? ';' : '$').padStart(end - start, '$');
  }

  return { script: script + source.slice(script.length), templates };
}

/** Puts each template where its placeholder was parsed. */
export function insertTemplates(
  node: Node,
  templates: ReadonlyMap<number, Node>,
): Node {
  const template = templates.get(node.start!);

  if (template && template.end === node.end && isPlaceholder(node))
    return template;

  const insert = (value: unknown) =>
    isNode(value) ? insertTemplates(value, templates) : value;

  for (const key of childKeys(node)) {
    const value = node[key];

    if (value) node[key] = isList(value) ? value.map(insert) : insert(value);
  }

  return node;
}
