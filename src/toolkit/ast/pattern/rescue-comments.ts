import { noteOf } from '../tree/comments.js';
import { forEachChild, type Node } from '../tree/node.js';
import { holeOf } from './holes.js';
import type { Match } from './match.js';

/** Moves the comments of the nodes that a replacement drops to its end, and those before the match to its start. Those deep in dropped code go with it. */
export function rescueComments(
  { nodes: [first], parts }: Match,
  results: readonly Node[],
): void {
  const [start, last] = [results[0], results.at(-1)];
  const commented = [...parts.values()]
    .flat()
    .filter((node) => node?.['comments']?.length > 0);

  if (!start || !last || commented.length === 0) return;

  const reached = new Set<Node>();
  const captured = new Set(
    [...parts].flatMap(([model, part]) => (holeOf(model) ? part : [])),
  );
  const visit = (node: Node): void => {
    reached.add(node);
    if (!captured.has(node)) forEachChild(node, visit);
  };

  results.forEach(visit);

  const before: Node[] = [];
  const after: Node[] = [];

  for (const node of commented.filter((node) => !reached.has(node))) {
    const comments: Node[] = node['comments'];

    // A file's header stays where it is.
    node['comments'] = comments.filter((comment) => noteOf(comment)?.isPinned);
    for (const comment of comments)
      if (!noteOf(comment)?.isPinned)
        (node === first && comment['leading'] ? before : after).push(comment);
  }

  for (const comment of after.sort((a, b) => a['start'] - b['start']))
    Object.assign(comment, { leading: false, trailing: true });

  if (before.length > 0)
    start['comments'] = [...before, ...(start['comments'] ?? [])];
  if (after.length > 0)
    last['comments'] = [...(last['comments'] ?? []), ...after];
}
