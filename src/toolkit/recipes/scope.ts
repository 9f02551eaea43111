// Lets a recipe see one package of a workspace as if it were the root.
import { join, posix } from 'node:path';

import { peekText } from '../project/peek.js';
import { branchOf } from '../project/stage.js';
import type { Project } from '../project/types.js';
import type { PackageScope, RecipeChange } from './types.js';

export function viewPackage(
  project: Project,
  scope: PackageScope | undefined,
): Project {
  if (!scope) return project;

  const { excluded, folder } = scope;
  const fromRoot = (path: string) => posix.join(folder, path);

  return {
    branch() {
      const draft = branchOf(project);

      return {
        ...viewPackage(draft, scope),
        apply: (change) => draft.apply(liftChange(change, scope)),
        readLink: (path) => draft.readLink(fromRoot(path)),
      };
    },
    diskPath: (path) => project.diskPath(fromRoot(path)),
    kindOf: (path) => project.kindOf(fromRoot(path)),
    list: (path) =>
      project
        .list(fromRoot(path))
        .filter(
          ({ name }) => !excluded.includes(posix.join(folder, path, name)),
        ),
    listStaged: () =>
      (project.listStaged?.() ?? []).map((path) =>
        posix.relative(`/${folder}`, `/${path}`),
      ),
    peek: (path) => peekText(project, fromRoot(path)),
    read: (path) => project.read(fromRoot(path)),
    readText: (path) => project.readText(fromRoot(path)),
    // The made-up `/root` keeps the current folder out of the result.
    realPath: (path) =>
      posix.relative(
        `/root/${project.realPath(folder)}`,
        `/root/${project.realPath(fromRoot(path))}`,
      ) || '.',
    root: join(project.root, folder),
  };
}

/** A package's change, with its paths from the root. */
export function liftChange<Kind extends RecipeChange>(
  change: Kind,
  scope: PackageScope | undefined,
): Kind {
  if (!scope || scope.folder === '.') return change;

  const fromRoot = (path: string) =>
    posix.isAbsolute(path) ? path : posix.join(scope.folder, path);

  if (change.kind === 'task')
    return { ...change, cwd: fromRoot(change.cwd ?? '.') };

  return {
    ...change,
    ...('path' in change && { path: fromRoot(change.path) }),
    ...('to' in change && { to: fromRoot(change.to) }),
    ...(change.kind === 'error' &&
      change.message.startsWith(change.path) && {
        message: `${scope.folder}/${change.message}`,
      }),
  };
}
