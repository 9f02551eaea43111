import { CodemodError } from '../../toolkit/errors.js';
import type { Change, Project } from '../../toolkit/project/types.js';

/** Deletes a folder with all that it holds. It follows no link inside. */
export function deleteTree(project: Project, folder: string): Change[] {
  if (project.kindOf(folder) !== 'directory') return [];

  const entries = project.list(folder);

  if (entries.length === 0) return [{ kind: 'delete', path: folder }];

  return entries.flatMap(({ isLink, kind, name }): Change[] => {
    const path = `${folder}/${name}`;

    if (name === '.git' && !path.includes('/node_modules/'))
      throw new CodemodError(
        `${folder} is a git repository of its own. Remove it with git, or move it away first.`,
        { path },
      );

    return kind === 'directory' && !isLink
      ? deleteTree(project, path)
      : [{ kind: 'delete', path }];
  });
}
