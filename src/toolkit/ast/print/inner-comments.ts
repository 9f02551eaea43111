// The comments within a node's text that none of its printed children brings
// along. They dangle on the node, or belong to a descendant that the layout
// takes apart, as a method's layout does with its function.
import { parsedCommentOf, roleOf } from '../syntax/comments.js';
import { claimChildren } from '../syntax/expose.js';
import { isGlimmer, isJsx } from '../syntax/kinds.js';
import { forEachChild, isNode, type Item, type Node } from '../syntax/node.js';
import { type Origin, originOf, type ParentLink } from '../syntax/origin.js';
import { mayInherit } from './comment-index.js';
import {
  movesCommentsToExport,
  ownComments,
  printComment,
  printInnerComments,
  printLeadingComments,
  printTrailingComments,
  splitByRole,
} from './comments.js';
import { leaf, type Part } from './layout.js';
import { fitBefore } from './line-break-hazards.js';
import { indent } from './text.js';
import type { Printer } from './types.js';

const EMPTY_BRACKETS = ['()', '[]', '{}'];

/** @param parts The node's layout. */
export function findInnerComments(
  printer: Printer,
  node: Node,
  parts: readonly Part[],
): Node[] {
  if (isGlimmer(node)) return [];
  if (node.type === 'JSXEmptyExpression') return [...ownComments(node)];

  const inlined = findInlinedNodes(node, parts);
  const comments = [
    ...danglingComments(node),
    ...inheritedDanglingComments(printer, node),
    ...inlined.flatMap((part) => [
      ...danglingComments(part),
      ...inheritedDanglingComments(printer, part),
      ...commentsAroundInlined(printer, part, node),
    ]),
    ...[node, ...inlined].flatMap((part) => pinnedComments(printer, part)),
  ];

  return comments.length > 1 ? [...new Set(comments)] : comments;
}

function commentsAroundInlined(
  printer: Printer,
  part: Node,
  owner: Node,
): readonly Node[] {
  const mayHaveComments = ownComments(part).length > 0 || mayInherit(part);

  if (!mayHaveComments || movesCommentsToExport(part, owner)) return [];

  return printer.comments.around(part);
}

function danglingComments(node: Node): Node[] {
  return ownComments(node).filter((comment) => roleOf(comment) === 'dangling');
}

function inheritedDanglingComments(printer: Printer, node: Node): Node[] {
  return mayInherit(node)
    ? printer.comments
        .inheritedBy(node)
        .filter((comment) => roleOf(comment) === 'dangling')
    : [];
}

/** Those of a node's parsed children that stay where they are. */
function pinnedComments(printer: Printer, node: Node): Node[] {
  return (originOf(node)?.children ?? [])
    .flatMap(({ comments }) => comments)
    .filter((parsed) => parsed.isPinned && printer.comments.staysPinned(parsed))
    .map(({ comment }) => comment);
}

/** The descendants that are neither a part of the layout nor within one. */
function findInlinedNodes(node: Node, parts: readonly Part[]): Node[] {
  /** For each item of the layout, whether it is a descendant. */
  const items = new Map<Item, boolean>();
  const inlined = new Set<Node>();

  for (const part of parts)
    for (const item of itemsOf(part)) items.set(item, false);

  function collect(child: Node): void {
    if (items.has(child)) {
      items.set(child, true);

      return;
    }

    const origin = originOf(child);

    if (origin) claimChildren(origin);
    inlined.add(child);
    forEachChild(child, collect);
  }

  function exclude(child: Node): void {
    inlined.delete(child);
    forEachChild(child, exclude);
  }

  forEachChild(node, collect);

  // What remains was made by the layout, as the braces around a body are. It prints what it holds.
  if (inlined.size > 0)
    for (const [item, isDescendant] of items)
      if (!isDescendant && isNode(item)) exclude(item);

  return [...inlined];
}

function itemsOf(part: Part): readonly Item[] {
  if (typeof part === 'string' || part.kind === 'leaf') return [];

  return part.kind === 'list' ? part.items : [part.item];
}

/** The comments in a parsed node's own text that would be lost if `node` were generated in its place. */
export function findAbandonedComments(
  printer: Printer,
  old: Origin,
  node: Node,
): Node[] {
  const takenApart = new Set<Origin | undefined>();

  forEachChild(node, (child) => takenApart.add(originOf(child)?.parent));

  const goneChildren = (old.children ?? []).filter(
    (child) =>
      takenApart.has(child) ||
      (isNode(node[child.key]) && node[child.key] !== child.node),
  );

  const movable = [
    ...old.comments.filter(({ role }) => role === 'dangling'),
    ...goneChildren.flatMap(({ comments }) => comments),
  ].filter(({ isCast, isPinned }) => !isPinned && !isCast);

  // A file keeps its header and its directives, whatever becomes of its code.
  const ofFile = (node.type === 'Program' ? (old.children ?? []) : [])
    .flatMap(({ comments }) => comments)
    .filter(({ isPinned }) => isPinned);

  return [...ofFile, ...movable]
    .filter((parsed) => printer.comments.isOrphan(parsed))
    .map(({ comment }) => comment);
}

/** Adds comments to a layout: within empty brackets where it has some, or else in front. */
export function withInnerComments(
  { style }: Printer,
  node: Node,
  parts: readonly Part[],
  comments: readonly Node[],
  link: ParentLink | undefined,
): readonly Part[] {
  if (comments.length === 0) return parts;

  const inline = printInnerComments(comments);

  if (parts.length === 0) return [leaf(inline)];

  if (node.type === 'Program') {
    const { trailing } = splitByRole(comments);
    const hashbangLength = node.hashbang || node.interpreter ? 2 : 0;
    const above = comments.filter((comment) => !trailing.includes(comment));

    return [
      ...parts.slice(0, hashbangLength),
      leaf(printLeadingComments(above, node, style)),
      ...parts.slice(hashbangLength),
      leaf(printTrailingComments(trailing)),
    ];
  }

  if (parts.length === 1 && parts[0] === '{}') {
    const lines = comments.map(printComment).join('\n');

    return ['{', leaf(`${indent(`\n${lines}`, style.indentUnit)}\n`), '}'];
  }

  // In front of a JSX node, a comment would be text.
  if (isJsx(node))
    return (
      insertInto(parts, /(?<=^\{)/, `${inline} `) ??
      insertInto(parts, / ?\/?>/, ` ${inline}`) ?? [leaf(inline), ...parts]
    );

  const fitted = link
    ? comments.map((comment) => fitBefore(comment, link))
    : comments;
  const brackets = bracketsAround(comments[0] as Node);
  const within =
    brackets && new RegExp(`(?<=\\${brackets[0]})(?=\\${brackets[1]})`);

  return (
    (within ? insertInto(parts, within, inline) : undefined) ?? [
      leaf(printLeadingComments(fitted, node, style)),
      ...parts,
    ]
  );
}

/** The empty brackets in which a comment was written. */
function bracketsAround(comment: Node): string | undefined {
  const parsed = parsedCommentOf(comment);

  if (!parsed) return undefined;

  const { document } = parsed.owner;
  const pair =
    document.source.charAt(document.previousToken(parsed.start) - 1) +
    document.source.charAt(document.nextToken(parsed.end));

  return EMPTY_BRACKETS.find((brackets) => brackets === pair);
}

/** Puts text where `position` first matches in the layout's own text. */
function insertInto(
  parts: readonly Part[],
  position: RegExp,
  text: string,
): Part[] | undefined {
  for (const [index, part] of parts.entries()) {
    if (typeof part !== 'string') continue;

    const offset = part.search(position);

    if (offset >= 0)
      return parts.toSpliced(
        index,
        1,
        part.slice(0, offset),
        leaf(text),
        part.slice(offset),
      );
  }

  return undefined;
}
