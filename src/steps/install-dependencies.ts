import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';
import {
  installTask,
  detectPackageManager,
} from '../toolkit/packages/package-manager.js';

export function installDependencies(
  project: Project,
  options: Options,
): Change[] {
  if (!options.install) return [];

  const manager = detectPackageManager(project, options.packageManager);

  return [{ kind: 'task', ...installTask(manager) }];
}
