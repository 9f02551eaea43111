// Glimmer's nodes become plain ones, with `Glimmer` before their type because
// several names are also JavaScript's.
import { errorMessage } from '../../errors.js';
import { contentTag, glimmer } from '../libraries.js';
import { childKeys, isNode, type Node, type Span } from '../tree/node.js';
import { ParseFailure } from './result.js';

const INVOCATION = ['path', 'params', 'hash'];

export const glimmerFields = {
  AttrNode: ['name', 'value'],
  Block: ['body', 'blockParams', 'chained'],
  BlockStatement: [
    ...INVOCATION,
    'program',
    'inverse',
    'openStrip',
    'inverseStrip',
    'closeStrip',
  ],
  BooleanLiteral: ['value'],
  CommentStatement: ['value'],
  ConcatStatement: ['parts'],
  ElementModifierStatement: INVOCATION,
  ElementNode: [
    'tag',
    'attributes',
    'children',
    'modifiers',
    'blockParams',
    'selfClosing',
    'mustacheComments',
  ],
  Hash: ['pairs'],
  HashPair: ['key', 'value'],
  MustacheCommentStatement: ['value'],
  MustacheStatement: [...INVOCATION, 'trusting', 'strip'],
  NullLiteral: [],
  NumberLiteral: ['value'],
  PathExpression: ['original'],
  StringLiteral: ['value'],
  SubExpression: INVOCATION,
  Template: ['body'],
  TextNode: ['chars'],
  UndefinedLiteral: [],
} as const satisfies Record<string, readonly string[]>;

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
    node['end'] =
      node['value'].start =
      node['value'].end =
        node['start'] + node['name'].length;
  } else if (
    value.type === 'TextNode' &&
    source.startsWith('\\{{', node['start'] - 1)
  ) {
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
    const { hash, lineNumber, location } = error as any;
    const line = hash?.loc?.first_line ?? lineNumber ?? 1;
    const offset =
      location?.getStart?.().offset ??
      text.split('\n', line - 1).join('\n').length + Number(line > 1);
    const lines = errorMessage(error).trim().split('\n');

    return new ParseFailure(
      ((hash ? lines.at(-1) : lines[0]) ?? '').replace(/[: ]+$/, ''),
      content.start + offset,
    );
  }
}

export type Extraction = {
  /** The script, with a name of the same length in place of each `<template>`. */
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
    // The library would skip a byte-order mark without counting it.
    found = (preprocessor ??= new (contentTag().Preprocessor)()).parse(
      source.replace(/^\uFEFF/, ' '),
    );
  } catch (error) {
    const [, line = 1, column = 1] =
      /:(\d+):(\d+)/.exec(errorMessage(error)) ?? [];
    const cause =
      /× (.*)/.exec(
        (error as { source_code?: string }).source_code ?? '',
      )?.[1] ?? 'Unexpected text';

    return new ParseFailure(
      cause,
      source.split('\n', Number(line) - 1).join('\n').length +
        Number(column) -
        Number(line === '1'),
    );
  }

  const toSpan = (range: {
    endUtf16Codepoint: number;
    startUtf16Codepoint: number;
  }) => ({
    start: range.startUtf16Codepoint,
    end: range.endUtf16Codepoint,
  });

  for (const { contentRange, range, type } of found.toSorted(
    (a, b) => a.range.startByte - b.range.startByte,
  )) {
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

/** Puts each template where its stand-in was parsed. */
export function insertTemplates(
  node: Node,
  templates: ReadonlyMap<number, Node>,
): Node {
  const template = templates.get(node['start']);

  if (
    template &&
    template['end'] === node['end'] &&
    /^(Identifier|ClassProperty|PropertyDefinition)$/.test(node.type)
  )
    return template;

  for (const key of childKeys(node)) {
    const insert = (value: unknown) =>
      isNode(value) ? insertTemplates(value, templates) : value;

    if (node[key])
      node[key] = Array.isArray(node[key])
        ? node[key].map(insert)
        : insert(node[key]);
  }

  return node;
}
