import type { Node } from 'jsonc-parser';

import { hasLegacyBytes, unescapeLegacyBytes } from '../encoding.js';
import { indentAt, lineEndingAt, startsLine } from '../lines.js';
import type { Value } from './key-path.js';
import { endOf } from './parse-json.js';

export type JsonStyle = {
  readonly colon: string;
  /** What follows a comma within one line. */
  readonly gap: string;
  readonly hasLegacyBytes: boolean;
  /** One level of indentation. */
  readonly unit: string;
};

/** Where a value is laid out over several lines. */
export type Lines = { readonly eol: string; readonly indent: string };

export function linesAt(text: string, offset: number): Lines {
  return { eol: lineEndingAt(text, offset), indent: indentAt(text, offset) };
}

/** Whether a value has an entry on each line. One without entries follows its parent. */
export function isSpread(text: string, node: Node): boolean {
  const last = node.children?.at(-1);
  const parent =
    node.parent?.type === 'property' ? node.parent.parent : node.parent;

  if (last) return startsLine(text, last.offset);

  return parent ? isSpread(text, parent) : true;
}

export function detectJsonStyle(text: string, root: Node): JsonStyle {
  const first = root.children?.[0];
  const [key, value] = first?.type === 'property' ? (first.children ?? []) : [];
  const between = key && value ? text.slice(endOf(key), value.offset) : '';
  const colon = /^ *: *$/.test(between) ? between.replace(/ +/g, ' ') : ': ';
  const unit =
    first && startsLine(text, first.offset)
      ? indentAt(text, first.offset).slice(indentAt(text, root.offset).length)
      : (/^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ');

  return {
    colon,
    gap: colon.endsWith(' ') ? ' ' : '',
    hasLegacyBytes: hasLegacyBytes(text),
    unit,
  };
}

/** A list's item, or with a key an object's property. */
export function printEntry(
  key: string | number,
  value: Value,
  style: JsonStyle,
  lines: Lines | undefined,
): string {
  const label =
    typeof key === 'string' ? printJson(key, style, lines) + style.colon : '';

  return label + printJson(value, style, lines);
}

export function printJson(
  value: Value,
  style: JsonStyle,
  lines: Lines | undefined,
): string {
  if (typeof value === 'string' && style.hasLegacyBytes)
    return unescapeLegacyBytes(JSON.stringify(value));
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);

  const inner = lines && { ...lines, indent: lines.indent + style.unit };
  const isList = Array.isArray(value);
  const [open, close] = isList ? ['[', ']'] : ['{', '}'];
  const entries = Object.entries<Value>(value as Record<string, Value>).map(
    ([key, item], index) =>
      printEntry(isList ? index : key, item, style, inner),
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
