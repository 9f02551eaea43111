// Changes the tree: puts finished nodes in the place of a match, or beside it.
import { indentAt, lineEndingAt, startsLine } from '../../../lines.js';
import { NodePath } from '../../paths/path.js';
import { isExport, isGlimmer, isText } from '../../syntax/kinds.js';
import type { Node } from '../../syntax/node.js';
import { recordReplacement } from '../../syntax/replacements.js';
import { documentOf, type LocatedMatch } from './find-matches.js';
import { anchorOf, isInList, isMarkupChild } from './position.js';
import { textOf } from './text.js';

export type InsertionSide = 'after' | 'before';

const LEADING_LINE_BREAK = /^[ \t]*\r?\n/;
const TRAILING_LINE_BREAK = /\r?\n[ \t]*$/;

/** The file's line ending, followed by the indentation of the path's line. */
export function lineBreakAt(path: NodePath): string {
  const source = documentOf(path)?.source ?? '';
  const start = path.peek().start ?? 0;

  return lineEndingAt(source, start) + indentAt(source, start);
}

export function replaceMatch(
  { match, path }: LocatedMatch,
  nodes: readonly Node[],
): void {
  const original = match.nodes[0] as Node;

  if (nodes.length === 0) {
    removeMatch(path, match.nodes.length);
  } else if (match.nodes.length > 1) {
    const siblings = path.parentPath.value as Node[];

    siblings.splice(path.name as number, match.nodes.length, ...nodes);
    if (!nodes.includes(original)) recordReplacement(original, nodes[0]);
  } else if (nodes.length > 1 && isExport(path.parent.open())) {
    const index = nodes.indexOf(original);

    path.parent.insertBefore(...nodes.slice(0, index));
    path.parent.insertAfter(...nodes.slice(index + 1));
  } else if (nodes.length > 1 || nodes[0] !== original) {
    path.replace(...nodes);
  }
}

function removeMatch(path: NodePath, count: number): void {
  if (isInList(path)) {
    const siblings = path.parentPath.value as Node[];
    const index = path.name as number;

    removeGlimmerLineBreak(siblings, index, count);
    for (const node of siblings.splice(index, count))
      recordReplacement(node, undefined);
  } else if (isExport(path.parent.open())) {
    path.parent.prune();
  } else {
    path.replace({ type: 'BlockStatement', body: [] });
  }
}

/** In a template, line breaks are text nodes. Children that have a line to themselves must take one along. */
function removeGlimmerLineBreak(
  siblings: readonly Node[],
  index: number,
  count: number,
): void {
  const previous = siblings[index - 1];
  const next = siblings[index + count];

  if (!next || !isText(next) || !LEADING_LINE_BREAK.test(textOf(next))) return;

  const startsFile = !previous && siblings[index]?.start === 0;

  if (previous?.type === 'GlimmerTextNode')
    previous.chars = textOf(previous).replace(TRAILING_LINE_BREAK, '');
  else if (startsFile && next.type === 'GlimmerTextNode')
    next.chars = textOf(next).replace(LEADING_LINE_BREAK, '');
}

export function insertBeside(
  found: LocatedMatch,
  nodes: readonly Node[],
  side: InsertionSide,
): void {
  const path = anchorOf(found);
  const count = found.match.nodes.length;
  const source = documentOf(path)?.source ?? '';
  const needsLineBreak =
    isGlimmer(path.open()) &&
    isMarkupChild(path) &&
    startsLine(source, path.open().start ?? 0);
  const separator = needsLineBreak
    ? [{ type: 'GlimmerTextNode', chars: lineBreakAt(path) }]
    : [];

  if (side === 'before') path.insertBefore(...nodes, ...separator);
  else if (count === 1) path.insertAfter(...separator, ...nodes);
  else
    path.parentPath.insertAt(
      (path.name as number) + count,
      ...separator,
      ...nodes,
    );
}
