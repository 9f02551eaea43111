// A block parameter around a match must neither take over a name, nor be taken for the name that a pattern spells.
import { isBlockParam, templateHead } from '../../../names/references.js';
import { NodePath } from '../../../paths/path.js';
import { walk } from '../../../paths/walk.js';
import { isGlimmer } from '../../../syntax/kinds.js';
import type { Node } from '../../../syntax/node.js';
import type { LocatedMatch } from '../find-matches.js';
import type { Instance } from '../instantiate.js';
import { UnsafeRewrite } from '../unsafe-rewrite.js';

export function checkOuterBlockParams(
  { match, path, pattern }: LocatedMatch,
  replacement: readonly Node[],
  instance: Instance,
): void {
  function listUsed(nodes: readonly Node[]): Set<string> {
    const names = new Set<string>();

    walk<NodePath>(new NodePath(nodes), (node) => {
      const name = templateHead(node);

      if (name && isBlockParam(path, name)) names.add(name);
    });

    return names;
  }

  // A pattern that is a name alone matches the parameter too, and renames both.
  if (
    !isGlimmer(path.peek()) ||
    pattern.some(
      (node) => !isGlimmer(node) || node.type === 'GlimmerPathExpression',
    )
  )
    return;

  const before = listUsed(match.nodes);
  const after = listUsed(
    instance.preview(new Set([...match.captures.values()].flat())),
  );
  const spelled = listUsed(replacement);
  const gained = [...after].find(
    (name) => !before.has(name) && !spelled.has(name),
  );
  const lost = [...listUsed(pattern)].find((name) => !after.has(name));

  if (gained) throw new UnsafeRewrite(`${gained} means something else there`);
  if (lost) throw new UnsafeRewrite(`${lost} is a block parameter there`);
}
