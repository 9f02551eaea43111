// Which files a move takes, and where to.
import { posix } from 'node:path';

import type { Moves } from '../../checks/comparison.js';
import { UsageError } from '../../errors.js';
import { extensionOf } from '../../modules/specifier.js';
import { ancestorsOf, childOf } from '../../project/paths.js';
import type { Project } from '../../project/types.js';
import { toProjectPath } from './refactoring.js';

function listFiles(project: Project, folder: string): string[] {
  return project.list(folder).flatMap(({ isLink, kind, name }) => {
    const path = childOf(folder, name);

    if (name === 'node_modules' || name === '.git')
      throw new UsageError(
        `${folder} holds ${name}, which cannot be moved file by file. Remove that first.`,
      );

    return kind === 'file' || isLink ? path : listFiles(project, path);
  });
}

/** Empty where the move has been made already. */
export function planMove(
  project: Project,
  typedFrom: string,
  typedTo: string,
): Moves {
  const from = toProjectPath(project, typedFrom);
  const given = toProjectPath(project, typedTo);
  const kind = project.kindOf(from);
  const isLink = project
    .list(posix.dirname(from))
    .some((entry) => entry.isLink && entry.name === posix.basename(from));
  const isFile = kind ? kind === 'file' : posix.extname(from) !== '';
  const isIntoFolder =
    typedTo.endsWith('/') || (isFile && project.kindOf(given) === 'directory');
  let to = isIntoFolder ? childOf(given, posix.basename(from)) : given;

  if (isFile && !posix.extname(to)) to += extensionOf(from);

  // Through a linked folder, the file lands elsewhere, and its imports start from there.
  if (
    ancestorsOf(to).some(
      (own) => project.realPath(own).toLowerCase() !== own.toLowerCase(),
    )
  )
    to = childOf(project.realPath(posix.dirname(to)), posix.basename(to));
  if (from === to || (!kind && project.kindOf(to))) return new Map();
  if (!kind)
    throw new UsageError(`${typedFrom} does not exist in ${project.root}.`);
  if (from === '.' || to.startsWith(`${from}/`))
    throw new UsageError(`${typedFrom} cannot move into itself.`);

  const moves =
    isFile || isLink
      ? new Map([[from, to]])
      : new Map(
          listFiles(project, from).map((path) => [
            path,
            posix.join(to, path.slice(from.length)),
          ]),
        );

  for (const [old, path] of moves) {
    if (project.kindOf(path) && project.realPath(path) !== old)
      throw new UsageError(`${path} exists. Choose another path.`);
  }

  return moves;
}
