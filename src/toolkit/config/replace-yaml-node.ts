import type { ParsedNode } from 'yaml';

import * as libraries from '../libraries.js';
import {
  applySplices,
  insertAt,
  lineEnd,
  lineEndingAt,
  type Splice,
  startsLine,
} from '../lines.js';
import { insertLines } from './insert-yaml-item.js';
import type { Value } from './key-path.js';
import {
  columnOf,
  fitsBlockScalar,
  joinLines,
  printBlock,
  printFlow,
  type YamlStyle,
} from './print-yaml.js';
import { type Collection, endOf, indentOf, isBlock } from './yaml-nodes.js';

/** @param node `null` in a file without content. */
export function replaceNode(
  text: string,
  parent: Collection | undefined,
  node: ParsedNode | null,
  value: Value,
  style: YamlStyle,
): string {
  if (!node) {
    const eol = lineEndingAt(text, text.length);
    const lines = printBlock(value, { ...style, usesBlockScalars: false }).join(
      eol,
    );

    return text + (/(^|[\r\n])$/.test(text) ? lines + eol : eol + lines);
  }

  const isBlockScalar =
    typeof value === 'string' &&
    style.usesBlockScalars &&
    style.quoting === 'PLAIN' &&
    parent?.flow !== true &&
    fitsBlockScalar(value);

  return applySplices(
    text,
    isBlockScalar
      ? replaceWithBlockScalar(text, parent, node, value, style)
      : replaceWithLines(text, parent, node, value, style),
  );
}

/** The comment after the `|` or `>` of a block scalar, with its space. */
function findHeaderComment(
  text: string,
  { range: [start], srcToken }: ParsedNode,
): string {
  return srcToken?.type === 'block-scalar'
    ? (/[ \t]+#.*/.exec(text.slice(start, lineEnd(text, start)))?.[0] ?? '')
    : '';
}

/** Where the colon ends, if only white space parts it from a block map or list below it. */
function findColonAbove(text: string, node: ParsedNode): number | undefined {
  const before = isBlock(node) ? text.slice(0, node.range[0]).trimEnd() : '';

  return before.endsWith(':') &&
    !/#.*$/.test(before.slice(before.lastIndexOf('\n') + 1))
    ? before.length
    : undefined;
}

function replaceWithBlockScalar(
  text: string,
  parent: Collection | undefined,
  node: ParsedNode,
  value: string,
  style: YamlStyle,
): Splice[] {
  const start = findColonAbove(text, node) ?? node.range[0];
  const end = endOf(text, node);
  const lines = value.replace(/\n$/, '').split('\n');
  const oldIndent =
    node.srcToken?.type === 'block-scalar'
      ? /^ +(?=\S)/m.exec(node.srcToken.source)?.[0].length
      : undefined;
  const indicator = text[start] === '>' && lines.length === 1 ? '>' : '|';
  const rest = text.slice(end, lineEnd(text, end));
  const header =
    (/\S/.test(text[start - 1] ?? '') ? ' ' : '') +
    indicator +
    (value.endsWith('\n') ? '' : '-') +
    (findHeaderComment(text, node) || rest.replace(/^#/, ' #'));
  const indent = oldIndent ?? (parent ? indentOf(parent) : 0) + style.indent;

  return [
    {
      start,
      end: end + rest.length,
      text: joinLines([header, ...lines], lineEndingAt(text, start), indent),
    },
  ];
}

function replaceWithLines(
  text: string,
  parent: Collection | undefined,
  node: ParsedNode,
  value: Value,
  style: YamlStyle,
): Splice[] {
  const { isCollection, isMap } = libraries.yaml();
  const [start] = node.range;
  const end = endOf(text, node);
  const comment = findHeaderComment(text, node);
  const hasItems =
    typeof value === 'object' &&
    value !== null &&
    Object.keys(value).length > 0;
  const isSpread =
    hasItems && !parent?.flow && (isBlock(node) || !isCollection(node));
  const isUnderKey = isMap(parent);
  const parentIndent = parent ? indentOf(parent) : 0;
  const lines =
    !isSpread && (hasItems || parent?.flow)
      ? [printFlow(value, style)]
      : printBlock(value, {
          ...style,
          usesBlockScalars: isSpread && style.usesBlockScalars,
        });

  // A map or a list cannot start on the line of its key, of its tag, or of `---`.
  if (isSpread && !startsLine(text, start) && (isUnderKey || !parent)) {
    const step =
      !parent || (Array.isArray(value) && !style.indentSeq) ? 0 : style.indent;
    const from = start === end ? start : text.slice(0, start).trimEnd().length;

    return [
      { start: from, end, text: comment },
      insertLines(text, end, parentIndent + step, lines),
    ];
  }

  const colon = isSpread ? undefined : findColonAbove(text, node);

  if (colon !== undefined)
    return [{ start: colon, end, text: ` ${lines.join('')}` }];

  // A list may stand in its key's column. Nothing else may.
  const isFlush =
    isUnderKey && !parent?.flow && columnOf(text, start) === parentIndent;
  const needsIndent = isFlush && !(isSpread && Array.isArray(value));
  const needsSpace = start === end && /\S/.test(text[start - 1] ?? '');
  const lead = needsIndent ? style.indent : Number(needsSpace);
  const [first, ...others] = lines;
  const body = joinLines(
    [' '.repeat(lead) + (first as string) + comment, ...others],
    lineEndingAt(text, start),
    columnOf(text, start) + lead,
  );

  return [
    { start, end, text: body },
    insertAt(end, text[end] === '#' ? ' ' : ''),
  ];
}
