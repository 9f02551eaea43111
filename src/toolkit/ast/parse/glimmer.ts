// Glimmer's nodes become plain ones, with `Glimmer` before their type because
// several names are also JavaScript's.
import { errorMessage } from '../../errors.js';
import { contentTag, glimmer } from '../../libraries.js';
import {
  childKeys,
  isNode,
  type Node,
  oneOf,
  type Span,
} from '../tree/node.js';
import { glimmerFields } from '../types/glimmer-fields.js';
import { ParseFailure } from './result.js';

const isPlaceholder = oneOf(
  'ClassProperty',
  'Identifier',
  'PropertyDefinition',
);

/** @param shift Where in `source` the template's text starts. */
function convert(value: any, source: string, shift: number): any {
  if (Array.isArray(value))
    return value.map((item) => convert(item, source, shift));
  if (!isNode(value))
    return typeof value === 'object' && value ? { ...value } : (value ?? null);

  const node: Node = { type: `Glimmer${value.type}` };

  for (const key of glimmerFields[value.type as keyof typeof glimmerFields]) {
    node[key] = convert(
      value[key === 'mustacheComments' ? 'comments' : key],
      source,
      shift,
    );
  }

  node['start'] = shift + (value['loc'].getStart().offset ?? 0);
  node['end'] = shift + (value['loc'].getEnd().offset ?? 0);

  if (
    value.type === 'AttrNode' &&
    !source.slice(node['start'], node['end']).includes('=')
  ) {
    // The parser lets an attribute with no value run on over the space behind it.
    node['end'] = node['start'] + node['name'].length;
    node['value'].start = node['end'];
    node['value'].end = node['end'];
  } else if (
    value.type === 'TextNode' &&
    source.startsWith('\\{{', node['start'] - 1)
  ) {
    // The backslash that escapes a mustache belongs to the text.
    node['start']--;
  }

  return node;
}

/** @param content Where in `source` the template's text lies. */
export function parseTemplate(
  source: string,
  content: Span,
  whole: Span = content,
): Node | ParseFailure {
  const text = source.slice(content.start, content.end);

  try {
    return {
      ...convert(
        glimmer().preprocess(text, { mode: 'codemod' }),
        source,
        content.start,
      ),
      ...whole,
    };
  } catch (error) {
    return describeTemplateError(error, text, content.start);
  }
}

/** The offset at which a line starts. The first line is 1. */
function startOfLine(text: string, line: number): number {
  return line > 1 ? text.split('\n', line - 1).join('\n').length + 1 : 0;
}

/** Handlebars' errors have a `hash` and end with their cause. Glimmer's have a `location` and start with it. */
function describeTemplateError(
  error: any,
  text: string,
  shift: number,
): ParseFailure {
  const { hash, lineNumber, location } = error;
  const line = hash?.loc?.first_line ?? lineNumber ?? 1;
  const offset = location?.getStart?.().offset ?? startOfLine(text, line);
  const lines = errorMessage(error).trim().split('\n');
  const cause = (hash ? lines.at(-1) : lines[0]) ?? '';

  return new ParseFailure(cause.replace(/[: ]+$/, ''), shift + offset);
}

function describeContentTagError(error: any, source: string): ParseFailure {
  const [, line = 1, column = 1] =
    /:(\d+):(\d+)/.exec(errorMessage(error)) ?? [];
  const cause =
    /× (.*)/.exec(error.source_code ?? '')?.[1] ?? 'Unexpected text';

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

export function extractTemplates(source: string): Extraction | ParseFailure {
  const templates = new Map<number, Node>();
  let script = '';
  let found;

  try {
    preprocessor ??= new (contentTag().Preprocessor)();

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
  const template = templates.get(node['start']);

  if (template && template['end'] === node['end'] && isPlaceholder(node))
    return template;

  const insert = (value: unknown) =>
    isNode(value) ? insertTemplates(value, templates) : value;

  for (const key of childKeys(node)) {
    if (node[key])
      node[key] = Array.isArray(node[key])
        ? node[key].map(insert)
        : insert(node[key]);
  }

  return node;
}
