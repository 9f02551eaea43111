import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';
import {
  commandOf,
  detectPackageManager,
} from '../workspace/package-manager.js';

export function installDependencies(
  project: Project,
  options: Options,
): Change[] {
  if (!options.install) return [];

  const manager = detectPackageManager(project, options.packageManager);

  // In CI these two refuse by default to update the lock file, which must change.
  const flags = {
    npm: [],
    pnpm: ['--no-frozen-lockfile'],
    'yarn@1': [],
    'yarn@4': ['--no-immutable'],
  };

  return [
    {
      kind: 'task',
      command: commandOf(manager),
      args: ['install', ...flags[manager]],
    },
  ];
}
