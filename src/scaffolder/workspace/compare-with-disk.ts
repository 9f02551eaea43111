import { Stage } from '../../toolkit/project/stage.js';
import type { Project } from '../../toolkit/project/types.js';

export type Comparison = {
  readonly created: readonly string[];
  readonly deleted: readonly string[];
  /** The project as it was before the first step. */
  readonly disk: Project;
};

export function viewDisk(project: Project): Project {
  return new Stage(project.root);
}

/** The files that the earlier steps have created and deleted. */
export function compareWithDisk(project: Project): Comparison {
  const disk = viewDisk(project);
  const staged = project.listStaged?.() ?? [];

  return {
    created: staged.filter(
      (path) => project.kindOf(path) && !disk.kindOf(path),
    ),
    deleted: staged.filter((path) => !project.kindOf(path)),
    disk,
  };
}
