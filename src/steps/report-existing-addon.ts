import { detectPackageManager } from '../toolkit/packages/package-manager.js';
import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';

export function reportExistingAddon(
  project: Project,
  { addon, packageManager }: Options,
): Change[] {
  // A contradiction is an error even where there is nothing to do.
  if (packageManager) detectPackageManager(project, packageManager);

  return [
    {
      kind: 'note',
      message: `${addon.name} is already at ${addon.location}. Use --force to write its files again.`,
    },
  ];
}
