import { posix } from 'node:path';

import { CodemodError } from '../../toolkit/errors.js';
import { ancestorsOf } from '../../toolkit/project/paths.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Migration } from '../../scaffolder/migration/types.js';

/** Where a file waits while its new path is still taken. */
const WAITING = '.migrating';

export function moveFiles(
  project: Project,
  { copies, moves, testApp }: Migration,
): Change[] {
  const first: Change[] = [];
  const second: Change[] = [];
  const origins = new Map<string, string>();

  for (const [path, to] of moves) {
    const rival = origins.get(to);

    if (rival)
      throw new CodemodError(
        `${rival} and ${path} would both become ${to}. Delete or rename one, and run again.`,
        { path },
      );

    if (project.realPath(path) !== path)
      throw new CodemodError(
        `${path} is a symbolic link, which may lead elsewhere after a move. Put the real file there, and run again.`,
        { path },
      );

    origins.set(to, path);

    // In the addon, an empty folder would only be published.
    const isPlaceholder =
      posix.basename(path) === '.gitkeep' &&
      !to.startsWith(`${testApp.location}/`) &&
      project.read(path)?.length === 0;
    const isTaken =
      project.kindOf(to) || ancestorsOf(to).some((up) => moves.has(up));

    if (isPlaceholder) {
      first.push({ kind: 'delete', path });
    } else if (isTaken) {
      first.push({ kind: 'move', path, to: `${WAITING}/${path}` });
      second.push({ kind: 'move', path: `${WAITING}/${path}`, to });
    } else {
      first.push({ kind: 'move', path, to });
    }
  }

  return [
    ...first,
    ...second,
    ...copies.map(([from, path]): Change => ({
      kind: 'create',
      path,
      content: project.read(from) as Uint8Array,
    })),
  ];
}
