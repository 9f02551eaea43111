import { parsedCommentOf } from '../../syntax/comments.js';
import { forEachChild, hasItems, type Node } from '../../syntax/node.js';
import { originOf } from '../../syntax/origin.js';
import { holeOf } from './holes.js';
import type { Match } from './match.js';

/** A pinned comment, such as a file's header, keeps its place whatever happens to its node, as long as the node's parent stays. */
function isPinned(comment: Node): boolean {
  return Boolean(parsedCommentOf(comment)?.isPinned);
}

/** The nodes of the result, down to the captures but not inside them. */
function listSurvivors(match: Match, result: readonly Node[]): Set<Node> {
  const survivors = new Set<Node>();
  const captured = new Set(
    [...match.codeByPatternNode].flatMap(([patternNode, code]) =>
      holeOf(patternNode) ? code : [],
    ),
  );

  function visit(node: Node): void {
    survivors.add(node);
    if (!captured.has(node)) forEachChild(node, visit);
  }

  result.forEach(visit);

  return survivors;
}

/**
 * Moves the comments of matched nodes that the result drops. A converted capture
 * hands them on. Else those in front of the match go in front of the result, and
 * the others after it. Comments deep inside a dropped capture are dropped with it.
 */
export function rescueComments(
  match: Match,
  result: readonly Node[],
  conversions: ReadonlyMap<Node, Node>,
): void {
  const first = result[0];
  const last = result.at(-1);
  const commented = [...match.codeByPatternNode.values()]
    .flat()
    .filter((node) => hasItems(node?.comments));

  if (!first || !last || commented.length === 0) return;

  const survivors = listSurvivors(match, result);
  const leading: Node[] = [];
  const trailing: Node[] = [];

  for (const node of commented) {
    if (survivors.has(node)) continue;

    const comments = node.comments ?? [];
    const parent = originOf(node)?.parent?.node;
    const parentStays =
      match.nodes.includes(node) || survivors.has(parent as Node);
    const pinned = parentStays ? comments.filter(isPinned) : [];

    node.comments = pinned;

    for (const comment of comments) {
      const heir = conversions.get(node);

      if (pinned.includes(comment)) continue;
      if (heir) heir.comments = [...(heir.comments ?? []), comment];
      else if (node === match.nodes[0] && comment.leading)
        leading.push(comment);
      // A copy forgets that it had a line of its own.
      else trailing.push(isPinned(comment) ? { ...comment } : comment);
    }
  }

  trailing.sort((a, b) => a.start! - b.start!);
  for (const comment of trailing)
    Object.assign(comment, { leading: false, trailing: true });

  if (leading.length > 0)
    first.comments = [...leading, ...(first.comments ?? [])];
  if (trailing.length > 0)
    last.comments = [...(last.comments ?? []), ...trailing];
}
