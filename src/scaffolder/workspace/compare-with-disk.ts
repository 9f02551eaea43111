import type { Project } from '../../toolkit/project/types.js';

/** The files that the earlier steps have created. */
export function listCreated(project: Project, disk: Project): string[] {
  return listStaged(project).filter(
    (path) => project.kindOf(path) && !disk.kindOf(path),
  );
}

/** The files that the earlier steps have deleted. */
export function listDeleted(project: Project): string[] {
  return listStaged(project).filter((path) => !project.kindOf(path));
}

function listStaged(project: Project): string[] {
  return project.listStaged?.() ?? [];
}
