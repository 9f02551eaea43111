import {
  indentAt,
  insertAt,
  lineEnd,
  lineEndingAt,
  type Splice,
  startsLine,
} from '../lines.js';
import type { Value } from './key-path.js';
import {
  joinLines,
  printBlock,
  printFlow,
  type YamlStyle,
} from './print-yaml.js';
import {
  type Collection,
  endWithComments,
  indentOf,
  type ItemSpan,
  listItemSpans,
} from './yaml-nodes.js';

/** Adds lines below `offset`, and below the comments that are nested there. */
export function insertLines(
  text: string,
  offset: number,
  indent: number,
  lines: string[],
): Splice {
  return insertAt(
    endWithComments(text, offset, indent),
    joinLines(['', ...lines], lineEndingAt(text, offset), indent),
  );
}

/**
 * Puts an item before the one at `index` and above its comments, or after the last.
 *
 * @param addition A map or list with the one item to add.
 */
export function insertItem(
  text: string,
  collection: Collection,
  index: number,
  addition: Value,
  style: YamlStyle,
): Splice[] {
  const spans = listItemSpans(text, collection);
  const [previous, next] = [spans[index - 1], spans[index]];

  if (collection.flow) {
    const entry = printFlow(addition, style).slice(1, -1);

    if (next) {
      const gap = startsLine(text, next.lead)
        ? lineEndingAt(text, next.lead) + indentAt(text, next.lead)
        : ' ';

      return [insertAt(next.lead, `${entry},${gap}`)];
    }

    return previous
      ? appendToFlow(text, collection, previous, entry)
      : [insertAt(collection.range[0] + 1, entry)];
  }

  const indent = indentOf(collection);
  const lines = printBlock(addition, style);

  if (previous) return [insertLines(text, previous.end, indent, lines)];

  const { lead } = next as ItemSpan;
  const eol = lineEndingAt(text, lead);

  return [
    insertAt(lead, joinLines(lines, eol, indent) + eol + ' '.repeat(indent)),
  ];
}

function appendToFlow(
  text: string,
  collection: Collection,
  { end, start }: ItemSpan,
  entry: string,
): Splice[] {
  const rest = /^[ \t]*(,?)[ \t]*(?:#.*)?$/.exec(
    text.slice(end, lineEnd(text, end)),
  );

  if (!rest || !startsLine(text, start)) return [insertAt(end, `, ${entry}`)];

  const comma = rest[1] ?? '';
  const hasLaterComma =
    !comma &&
    text.slice(end, collection.range[1]).replace(/#.*/g, '').includes(',');

  if (hasLaterComma) return [insertAt(end, `, ${entry}`)];

  return [
    insertAt(end, comma ? '' : ','),
    insertAt(
      lineEnd(text, end),
      lineEndingAt(text, end) + indentAt(text, start) + entry + comma,
    ),
  ];
}
