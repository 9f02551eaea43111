import { createTwinFinder } from '../modules/twins.js';
import type { Comparison } from './comparison.js';

/** Moves the files that belong to a moved module, and reports those that stay behind. */
export function followTwins(comparison: Comparison): void {
  const { after, before, moves } = comparison;
  const { resolver } = comparison.graphBefore;
  const old = createTwinFinder(before, resolver.packages);
  const now = createTwinFinder(after, resolver.packages);
  const stays = (path: string) =>
    !moves.has(path) && after.kindOf(path) === 'file';

  // The map grows while the loop runs, so a twin's own twins follow too.
  for (const [from, to] of moves) {
    if (!comparison.isGone(from)) continue;

    for (const { beside, path } of [
      ...old.listTwins(from),
      ...resolver.listAlternatives(from),
    ]) {
      const target = beside(to);

      if (stays(path) && !after.kindOf(target))
        comparison.apply({ kind: 'move', path, to: target });
    }
  }

  for (const gone of comparison.goneFiles) {
    const to = moves.get(gone);
    const twins = old.listTwins(gone).map(({ path }) => path);
    const hasSuccessor = now
      .listNamesakes(gone)
      .some((path) => !before.kindOf(path) || twins.length === 0);

    if (!to && hasSuccessor) continue;

    for (const path of [...twins, ...(to ? old.listNamesakes(gone) : [])]) {
      const isBeside =
        to &&
        (now.listNamesakes(to).includes(path) ||
          now.listTwins(to).some((twin) => twin.path === path));

      if (stays(path) && !isBeside)
        comparison.todo(
          path,
          1,
          `This file belongs with ${comparison.describeFate(gone)}.`,
        );
    }
  }
}
