import { isDeepStrictEqual } from 'node:util';

import type { Document, ParsedNode } from 'yaml';

import { errorAt, type Source } from '../code-frame.js';
import * as libraries from '../libraries.js';
import {
  applySplices,
  indentAt,
  insertAt,
  lineEnd,
  lineEndingAt,
  type Splice,
  startsLine,
} from '../lines.js';
import {
  cannotSet,
  findMismatch,
  isRecord,
  type KeyPath,
  nest,
  type Value,
} from './key-path.js';
import { parseYaml } from './parse-yaml.js';
import {
  columnOf,
  detectYamlStyle,
  printBlock,
  printFlow,
} from './print-yaml.js';
import {
  type Collection,
  endOf,
  findChild,
  isBlock,
  means,
  valueOf,
} from './yaml-nodes.js';

type Context = { readonly document: Document.Parsed; readonly text: string };

/**
 * Sets one value in YAML, and leaves all other text. Missing maps and lists on
 * the way are created.
 *
 * @example setYamlValue({ path, text }, ['packages', 2], 'tests/*')
 */
export function setYamlValue(
  source: Source,
  keys: KeyPath,
  value: Value,
): string {
  const { isCollection, isMap, isSeq } = libraries.yaml();
  const { document, value: before } = parseYaml(source);
  const context = { document, text: source.text };
  const expected = withValue(before, keys, value);

  let parent: Collection | undefined;
  let node = document.contents;
  let depth = 0;

  for (const key of keys) {
    const child = findChild(node, key);

    if (!child) break;
    [parent, node] = [node as Collection, child];
    depth++;
  }

  const refusal = (reason: string) =>
    errorAt(source, node?.range[0] ?? 0, cannotSet(keys, reason));
  const key = keys[depth];
  let splices: Splice[];

  if (key === undefined || !node || isNull(node)) {
    if (node && isDeepStrictEqual(before, expected)) return source.text;
    splices = replace(context, parent, node, nest(keys.slice(depth), value));
  } else {
    const kind = isMap(node) ? 'map' : isSeq(node) ? 'list' : undefined;
    const mismatch = findMismatch(
      key,
      kind,
      isCollection(node) ? node.items.length : 0,
    );

    if (mismatch)
      throw refusal(
        libraries.yaml().isAlias(node) ? 'this value is an alias' : mismatch,
      );

    const rest = nest(keys.slice(depth + 1), value);

    splices = append(
      context,
      node as Collection,
      kind === 'map' ? { [key]: rest } : [rest],
    );
  }

  const text = applySplices(source.text, splices);

  // YAML has many corners. Reading the result back catches any that changed its meaning.
  if (!means(text, expected)) {
    throw refusal(
      'the edit would change other values too, as through an anchor. Set it by hand',
    );
  }

  return text;
}

/** Puts a new item at an index of a list, before the one that is there. */
export function insertYamlItem(
  source: Source,
  keys: KeyPath,
  value: Value,
): string {
  const { text } = source;
  const { document, value: before } = parseYaml(source);
  const above = keys.slice(0, -1);
  const index = keys.at(-1) as number;
  const list = above.reduce<ParsedNode | null | undefined>(
    (node, key) => node && findChild(node, key),
    document.contents,
  ) as Collection | undefined;
  const next = list && findChild(list, index);

  if (!next) return setYamlValue(source, keys, value);

  const style = detectYamlStyle(text, document, next);
  const previous = findChild(list, index - 1);
  const indent = indentOf(list);
  const lines = printBlock([value], style);
  const lineBreak = lineEndingAt(text, list.range[0]) + ' '.repeat(indent);
  const edited = applySplices(text, [
    list.flow
      ? insertAt(next.range[0], `${printFlow(value, style)}, `)
      : previous
        ? insertLines(text, endOf(text, previous), indent, lines)
        : insertAt(list.range[0], lines.join(lineBreak) + lineBreak),
  ]);
  const items = above.reduce(
    (data, key) => (data as Record<string, unknown>)[key],
    before,
  ) as Value[];

  if (means(edited, withValue(before, above, items.toSpliced(index, 0, value))))
    return edited;

  throw errorAt(
    source,
    next.range[0],
    cannotSet(keys, 'the edit would change other values too'),
  );
}

function withValue(
  data: unknown,
  [key, ...rest]: KeyPath,
  value: Value,
): unknown {
  if (key === undefined) return structuredClone(value);

  if (typeof key === 'number') {
    const list = Array.isArray(data) ? [...(data as unknown[])] : [];

    list[key] = withValue(list[key], rest, value);

    return list;
  }

  const map = isRecord(data) ? data : {};

  return {
    ...map,
    [key]: withValue(
      Object.hasOwn(map, key) ? map[key] : undefined,
      rest,
      value,
    ),
  };
}

function isNull(node: ParsedNode): boolean {
  return libraries.yaml().isScalar(node) && node.value === null;
}

function indentOf({ srcToken }: Collection): number {
  return srcToken && 'indent' in srcToken ? srcToken.indent : 0;
}

/** Adds lines below `offset`, and below the comments that are nested there. */
function insertLines(
  text: string,
  offset: number,
  indent: number,
  lines: string[],
): Splice {
  const nestedComments = new RegExp(
    `(?:(?:\\r\\n?|\\n)[ \\t]{${indent + 1},}#[^\\r\\n]*)*`,
    'y',
  );

  nestedComments.lastIndex = lineEnd(text, offset);
  nestedComments.test(text);

  const prefix = lineEndingAt(text, offset) + ' '.repeat(indent);

  return insertAt(
    nestedComments.lastIndex,
    lines.map((line) => prefix + line).join(''),
  );
}

/** @param addition A map or list with the one entry to add. */
function append(
  { document, text }: Context,
  collection: Collection,
  addition: Value,
): Splice[] {
  const item = collection.items.at(-1);
  const last = valueOf(item);
  const style = detectYamlStyle(text, document, last);

  if (!collection.flow) {
    return [
      insertLines(
        text,
        endOf(text, collection),
        indentOf(collection),
        printBlock(addition, style),
      ),
    ];
  }

  const entry = printFlow(addition, style).slice(1, -1);

  if (!item || !last) return [insertAt(collection.range[0] + 1, entry)];

  const start = (libraries.yaml().isPair(item) ? item.key : item).range[0];
  const end = endOf(text, last);
  const rest = /^[ \t]*(,?)[ \t]*(?:#.*)?$/.exec(
    text.slice(end, lineEnd(text, end)),
  );

  if (!rest || !startsLine(text, start)) return [insertAt(end, `, ${entry}`)];

  const comma = rest[1] ?? '';
  const hasLaterComma =
    !comma && /^(?:\s|#.*)*,/.test(text.slice(end, collection.range[1]));

  if (hasLaterComma) return [insertAt(end, `, ${entry}`)];

  return [
    insertAt(end, comma ? '' : ','),
    insertAt(
      lineEnd(text, end),
      lineEndingAt(text, end) + indentAt(text, start) + entry + comma,
    ),
  ];
}

function replace(
  { document, text }: Context,
  parent: Collection | undefined,
  node: ParsedNode | null,
  value: Value,
): Splice[] {
  const style = detectYamlStyle(
    text,
    document,
    isBlock(node) ? valueOf(node.items[0]) : node,
  );
  const lines = printBlock(value, style);

  if (!node) {
    const eol = lineEndingAt(text, text.length);
    const isOnNewLine = /(^|[\r\n])$/.test(text);

    return [
      insertAt(
        text.length,
        isOnNewLine ? lines.join(eol) + eol : eol + lines.join(eol),
      ),
    ];
  }

  const [start] = node.range;
  const end = endOf(text, node);
  const isSpread =
    typeof value === 'object' &&
    value !== null &&
    Object.keys(value).length > 0;
  const isUnderKey = libraries.yaml().isMap(parent);
  const parentIndent = parent ? indentOf(parent) : 0;

  if (
    isSpread &&
    !parent?.flow &&
    (isBlock(node) || !libraries.yaml().isCollection(node))
  ) {
    if (isUnderKey && !startsLine(text, start)) {
      const step = Array.isArray(value) && !style.indentSeq ? 0 : style.indent;
      const isEmpty = start === end;
      const from = isEmpty ? start : text.slice(0, start).trimEnd().length;

      return [
        { start: from, end, text: '' },
        insertLines(text, end, parentIndent + step, lines),
      ];
    }

    if (!parent && !startsLine(text, start)) {
      return [{ start, end, text: '' }, insertLines(text, end, 0, lines)];
    }
  } else if (isSpread || parent?.flow) {
    lines.splice(0, lines.length, printFlow(value, style));
  }

  // A list may stand in its key's column. Nothing else may.
  const isFlush =
    isUnderKey && !parent?.flow && columnOf(text, start) === parentIndent;
  const needsIndent = isFlush && !(isSpread && Array.isArray(value));
  const needsSpace = start === end && /\S/.test(text[start - 1] ?? '');
  const lead = ' '.repeat(needsIndent ? style.indent : Number(needsSpace));
  const lineBreak =
    lineEndingAt(text, start) + ' '.repeat(columnOf(text, start)) + lead;

  return [
    {
      start,
      end,
      text: lead + lines.join(lineBreak) + (text[end] === '#' ? ' ' : ''),
    },
  ];
}
