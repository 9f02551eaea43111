import { join, posix } from 'node:path';

import { CodemodError } from '../../errors.js';
import { DEPENDENCY_FIELDS } from '../../packages/dependencies.js';
import { readManifest } from '../../packages/manifest.js';
import { listChoices } from '../../packages/package-manager.js';
import { ancestorsOf } from '../../project/paths.js';
import { Stage } from '../../project/stage.js';
import type { Project } from '../../project/types.js';
import { findFiles, selectionOf } from '../../runner/find-files.js';

/** A package.json that only sets `type` or `main` marks no project. */
function isProject(project: Project, folder: string): boolean {
  try {
    const manifest = readManifest(project, folder)?.value ?? {};

    return (
      [...DEPENDENCY_FIELDS, 'workspaces'].some((field) => field in manifest) ||
      listChoices(new Stage(join(project.root, folder))).length > 0
    );
  } catch (error) {
    // What cannot be read, such as a template, does not say which version its code is for.
    if (error instanceof CodemodError) return true;
    throw error;
  }
}

/** The outermost folders that have dependencies of their own, and are not among `packages`. */
export function findNestedProjects(
  project: Project,
  packages: readonly string[],
): string[] {
  const folders = findFiles(project, selectionOf(['.']))
    .filter(({ path }) => posix.basename(path) === 'package.json')
    .map(({ path }) => posix.dirname(path))
    .filter(
      (folder) => !packages.includes(folder) && isProject(project, folder),
    );

  return folders.filter(
    (folder) => !folders.includes(findOwner(folder, [...packages, ...folders])),
  );
}

/** The nearest of `folders` above a folder. */
export function findOwner(folder: string, folders: readonly string[]): string {
  return ancestorsOf(folder).find((above) => folders.includes(above)) ?? '.';
}
