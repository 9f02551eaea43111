import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';
import { findPackageManager } from '../scaffolder/workspace/find-package-manager.js';
import { installTask } from '../toolkit/packages/package-manager.js';

export function installDependencies(
  project: Project,
  options: Options,
): Change[] {
  if (!options.install) return [];

  const manager = findPackageManager(project, options.packageManager);

  return [{ kind: 'task', ...installTask(manager) }];
}
