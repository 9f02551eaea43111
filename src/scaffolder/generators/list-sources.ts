import { childOf } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';

/** The scripts and templates below a folder. */
export function listSources(project: Project, folder: string): string[] {
  return project.list(folder).flatMap(({ isLink, kind, name }) => {
    const path = childOf(folder, name);

    if (isLink || name === 'node_modules') return [];
    if (kind === 'directory') return listSources(project, path);

    return /\.([cgm]?[jt]s|hbs)$/.test(name) ? path : [];
  });
}
