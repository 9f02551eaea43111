// Lets a recipe see one package of a workspace as if it were the root.
import { join, posix } from 'node:path';

import type { Project } from '../project/types.js';
import type { PackageScope, RecipeChange } from './types.js';

export function viewPackage(
  project: Project,
  scope: PackageScope | undefined,
): Project {
  if (!scope) return project;

  const { excluded, folder } = scope;
  const outer = (path: string) => posix.join(folder, path);

  return {
    diskPath: (path) => project.diskPath(outer(path)),
    kindOf: (path) => project.kindOf(outer(path)),
    list: (path) =>
      project
        .list(outer(path))
        .filter(
          ({ name }) => !excluded.includes(posix.join(folder, path, name)),
        ),
    read: (path) => project.read(outer(path)),
    readText: (path) => project.readText(outer(path)),
    realPath: (path) =>
      posix.relative(
        `/root/${project.realPath(folder)}`,
        `/root/${project.realPath(outer(path))}`,
      ) || '.',
    root: join(project.root, folder),
  };
}

/** A package's change, with its paths from the root. */
export function liftChange<Own extends RecipeChange>(
  change: Own,
  scope: PackageScope | undefined,
): Own {
  if (!scope || scope.folder === '.') return change;

  const outer = (path: string) =>
    posix.isAbsolute(path) ? path : posix.join(scope.folder, path);

  if (change.kind === 'task')
    return { ...change, cwd: outer(change.cwd ?? '.') };

  return {
    ...change,
    ...('path' in change && { path: outer(change.path) }),
    ...('to' in change && { to: outer(change.to) }),
    ...(change.kind === 'error' &&
      change.message.startsWith(change.path) && {
        message: `${scope.folder}/${change.message}`,
      }),
  };
}
