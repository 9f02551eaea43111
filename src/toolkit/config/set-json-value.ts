import { createScanner, getNodeValue, type Node } from 'jsonc-parser';

import { errorAt, type Source } from '../code-frame.js';
import {
  applySplices,
  indentAt,
  insertAt,
  lineEnd,
  lineEndingAt,
  lineStart,
  type Splice,
  startsLine,
} from '../lines.js';
import {
  cannotSet,
  findMismatch,
  type KeyPath,
  nest,
  type Value,
} from './key-path.js';
import { endOf, findChild, parseJsonTree } from './parse-json.js';

type Style = {
  readonly colon: string;
  /** What follows a comma within one line. */
  readonly gap: string;
  /** One level of indentation. */
  readonly unit: string;
};

/** Where a value is laid out over several lines. */
type Lines = { readonly eol: string; readonly indent: string };

/**
 * Sets one value in JSON, with or without comments, and leaves all other text.
 * Missing objects and lists on the way are created. A new key goes last, or
 * with `sorted` before the first key that follows it in the alphabet.
 *
 * @example setJsonValue({ path, text }, ['scripts', 'test'], 'mocha')
 */
export function setJsonValue(
  source: Source,
  keys: KeyPath,
  value: Value,
  { sorted = false }: { sorted?: boolean } = {},
): string {
  const { text } = source;
  const root = parseJsonTree(source);
  const style = detectStyle(text, root);
  let node = root;

  for (const [depth, key] of keys.entries()) {
    const child = findChild(node, key);

    if (child) {
      node = child;
      continue;
    }

    if (node.type === 'null')
      return setJsonValue(
        source,
        keys.slice(0, depth),
        nest(keys.slice(depth), value),
      );

    const kind =
      node.type === 'object'
        ? 'map'
        : node.type === 'array'
          ? 'list'
          : undefined;
    const mismatch = findMismatch(key, kind, node.children?.length ?? 0);

    if (mismatch) throw errorAt(source, node.offset, cannotSet(keys, mismatch));

    const label =
      typeof key === 'string' ? JSON.stringify(key) + style.colon : '';
    const rest = nest(keys.slice(depth + 1), value);
    const printEntry = (lines?: Lines) => label + print(rest, style, lines);
    const next =
      sorted && kind === 'map'
        ? node.children?.find(
            ({ children }) =>
              String(children?.[0]?.value).localeCompare(String(key), 'en') > 0,
          )
        : undefined;

    return applySplices(
      text,
      next
        ? [insertBefore(text, next, style, printEntry)]
        : append(text, node, style, printEntry),
    );
  }

  if (JSON.stringify(getNodeValue(node)) === JSON.stringify(value)) return text;

  const lines = isSpread(text, node) ? linesAt(text, node.offset) : undefined;

  return applySplices(text, [
    { start: node.offset, end: endOf(node), text: print(value, style, lines) },
  ]);
}

/** Puts a new item at an index of a list, before the one that is there. */
export function insertJsonItem(
  source: Source,
  keys: KeyPath,
  value: Value,
): string {
  const { text } = source;
  const root = parseJsonTree(source);
  const style = detectStyle(text, root);
  const next = keys.reduce<Node | undefined>(
    (node, key) => node && findChild(node, key),
    root,
  );

  return next
    ? applySplices(text, [
        insertBefore(text, next, style, (lines) => print(value, style, lines)),
      ])
    : setJsonValue(source, keys, value);
}

function linesAt(text: string, offset: number): Lines {
  return { eol: lineEndingAt(text, offset), indent: indentAt(text, offset) };
}

/** Whether a value has an entry on each line. One without entries follows its parent. */
function isSpread(text: string, node: Node): boolean {
  const last = node.children?.at(-1);
  const parent =
    node.parent?.type === 'property' ? node.parent.parent : node.parent;

  if (last) return startsLine(text, last.offset);

  return parent ? isSpread(text, parent) : true;
}

function detectStyle(text: string, root: Node): Style {
  const first = root.children?.[0];
  const [key, value] = first?.type === 'property' ? (first.children ?? []) : [];
  const between = key && value ? text.slice(endOf(key), value.offset) : '';
  const colon = /^ *: *$/.test(between) ? between.replace(/ +/g, ' ') : ': ';
  const unit =
    first && startsLine(text, first.offset)
      ? indentAt(text, first.offset).slice(indentAt(text, root.offset).length)
      : (/^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ');

  return { colon, gap: colon.endsWith(' ') ? ' ' : '', unit };
}

function print(value: Value, style: Style, lines: Lines | undefined): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);

  const inner = lines && { ...lines, indent: lines.indent + style.unit };
  const isList = Array.isArray(value);
  const [open, close] = isList ? ['[', ']'] : ['{', '}'];
  const entries = Object.entries<Value>(value as Record<string, Value>).map(
    ([key, item]) =>
      (isList ? '' : JSON.stringify(key) + style.colon) +
      print(item, style, inner),
  );

  if (entries.length === 0) return open + close;

  if (!lines || !inner) {
    const padding = isList ? '' : style.gap;

    return open + padding + entries.join(`,${style.gap}`) + padding + close;
  }

  const body = entries
    .map((entry) => inner.eol + inner.indent + entry)
    .join(',');

  return open + body + lines.eol + lines.indent + close;
}

/** Goes above the comments that stand over `next`. */
function insertBefore(
  text: string,
  next: Node,
  style: Style,
  printEntry: (lines: Lines | undefined) => string,
): Splice {
  if (!startsLine(text, next.offset))
    return insertAt(next.offset, `${printEntry(undefined)},${style.gap}`);

  const lines = linesAt(text, next.offset);
  const start = lineStart(text, next.offset);
  const above = /(?<=[\r\n])([ \t]*\/\/.*(\r\n?|\n))+$/.exec(
    text.slice(0, start),
  );

  return insertAt(
    above && !above[0].includes('*/') ? above.index : start,
    `${lines.indent}${printEntry(lines)},${lines.eol}`,
  );
}

/** What stands between a container's last entry and its closing bracket. */
function scanTail(text: string, from: number, closer: number) {
  const scanner = createScanner(text);
  const tail = { end: from, endsInLineComment: false, hasComma: false };

  for (scanner.setPosition(from); scanner.getPosition() < closer;) {
    scanner.scan();

    const token = text.slice(scanner.getTokenOffset(), scanner.getPosition());

    if (token.trim() === '') continue;
    tail.end = scanner.getPosition();
    tail.endsInLineComment = token.startsWith('//');
    tail.hasComma ||= token === ',';
  }

  return tail;
}

function append(
  text: string,
  container: Node,
  style: Style,
  printEntry: (lines: Lines | undefined) => string,
): Splice[] {
  const last = container.children?.at(-1);
  const closer = endOf(container) - 1;
  const from = last ? endOf(last) : container.offset + 1;
  const tail = scanTail(text, from, closer);
  const comma = insertAt(from, last && !tail.hasComma ? ',' : '');
  const trailingComma = tail.hasComma ? ',' : '';
  const endsLine = lineEnd(text, tail.end) < closer;

  if (!isSpread(text, container) && !tail.endsInLineComment) {
    const previous = container.children?.at(-2);
    const gap =
      last &&
      previous &&
      /^,( *)$/.exec(text.slice(endOf(previous), last.offset))?.[1];
    const entry =
      (last ? (gap ?? style.gap) : '') + printEntry(undefined) + trailingComma;

    return [comma, insertAt(tail.end, entry)];
  }

  const outer = indentAt(text, container.offset);
  const eol = lineEndingAt(text, tail.end);
  const indent =
    last && startsLine(text, last.offset)
      ? indentAt(text, last.offset)
      : outer + style.unit;
  const entry = eol + indent + printEntry({ eol, indent }) + trailingComma;

  if (endsLine) return [comma, insertAt(lineEnd(text, tail.end), entry)];

  return [comma, insertAt(tail.end, last ? entry : entry + eol + outer)];
}
