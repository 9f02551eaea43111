import type { Document, Scalar } from 'yaml';

import { hasLegacyBytes, unescapeLegacyBytes } from '../encoding.js';
import * as libraries from '../libraries.js';
import { lineStart } from '../lines.js';
import type { Value } from './key-path.js';

export type YamlStyle = {
  readonly hasLegacyBytes: boolean;
  readonly indent: number;
  /** Whether a list is indented under its key. */
  readonly indentSeq: boolean;
  /** How strings are written where they need no quotes. */
  readonly quoting: 'PLAIN' | 'QUOTE_DOUBLE' | 'QUOTE_SINGLE';
  readonly singleQuote: boolean;
  /** Whether text of several lines may stand below a `|`. */
  readonly usesBlockScalars: boolean;
};

export function columnOf(text: string, offset: number): number {
  return offset - lineStart(text, offset);
}

/** The file's style. Strings are written like `neighbour`, where that is one. */
export function detectYamlStyle(
  text: string,
  document: Document.Parsed,
  neighbour: unknown,
): YamlStyle {
  const { isCollection, isScalar, isSeq, visit } = libraries.yaml();
  let indent: number | undefined;
  let indentSeq: boolean | undefined;
  let quote: Scalar.Type | undefined;

  visit(document, {
    Pair(_key, { key, value }) {
      if (!isScalar(key) || !key.range || !isCollection(value) || value.flow)
        return;

      const token = value.srcToken;
      const step =
        (token && 'indent' in token ? token.indent : 0) -
        columnOf(text, key.range[0]);

      if (isSeq(value)) indentSeq ??= step > 0;
      if (step > 0) indent ??= step;
    },
    Scalar(_key, { type }) {
      if (type?.startsWith('QUOTE')) quote ??= type;
    },
  });

  const type = isScalar(neighbour) ? neighbour.type : undefined;
  const quoting =
    type === 'QUOTE_DOUBLE' || type === 'QUOTE_SINGLE' ? type : 'PLAIN';

  return {
    hasLegacyBytes: hasLegacyBytes(text),
    indent: Math.max(indent ?? 2, 2),
    indentSeq: indentSeq ?? true,
    quoting,
    singleQuote: (quoting === 'PLAIN' ? quote : quoting) !== 'QUOTE_DOUBLE',
    // Parsers disagree on a block that ends with the file, without a line break.
    usesBlockScalars: /[\r\n]$/.test(text),
  };
}

/** Whether `|` or `|-` holds this text as it is. */
export function fitsBlockScalar(text: string): boolean {
  return (
    /^\S.*\n/.test(text) &&
    !/\n\s+$|(?![\n\t])[\p{Cc}\p{Zl}\p{Zp}\ufeff]/u.test(text)
  );
}

/** Indents each line but the first, unless it is empty. */
export function joinLines(
  lines: readonly string[],
  eol: string,
  indent: number,
): string {
  return lines
    .map((line, index) =>
      index > 0 && line ? ' '.repeat(indent) + line : line,
    )
    .join(eol);
}

/** A value as block-style lines, without indentation or line endings. */
export function printBlock(value: Value, style: YamlStyle): string[] {
  return print(value, style, 'block').split('\n');
}

/** A value on one line, fit to stand inside brackets. */
export function printFlow(value: Value, style: YamlStyle): string {
  return print([value], style, 'flow').slice(1, -1);
}

function print(
  value: Value,
  style: YamlStyle,
  collectionStyle: 'block' | 'flow',
): string {
  const { Document, visit } = libraries.yaml();
  // Older parsers read a bare `yes` or `off` as a boolean.
  const document = new Document(value, {
    aliasDuplicateObjects: false,
    compat: 'yaml-1.1',
  });

  visit(document, {
    Seq(_key, list) {
      // Left alone, an empty list lands in its key's column, where it does not parse.
      if (list.items.length === 0) list.flow = true;
    },
    Scalar(key, scalar) {
      const text = String(scalar.value);
      const isBlock =
        collectionStyle === 'block' &&
        style.usesBlockScalars &&
        key !== 'key' &&
        fitsBlockScalar(text);

      // Only double quotes can hold a line break on one line.
      if (/[\n\r]/.test(text))
        scalar.type = isBlock ? 'BLOCK_LITERAL' : 'QUOTE_DOUBLE';
    },
  });

  const printed = document
    .toString({
      collectionStyle,
      defaultKeyType: 'PLAIN',
      defaultStringType: style.quoting,
      doubleQuotedAsJSON: true,
      flowCollectionPadding: false,
      indent: style.indent,
      indentSeq: style.indentSeq,
      lineWidth: 0,
      singleQuote: style.singleQuote,
    })
    .slice(0, -1);

  return style.hasLegacyBytes ? unescapeLegacyBytes(printed) : printed;
}
