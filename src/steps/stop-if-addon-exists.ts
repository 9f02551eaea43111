import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';
import { readManifest } from '../toolkit/packages/manifest.js';
import { detectPackageManager } from '../toolkit/packages/package-manager.js';

export function stopIfAddonExists(
  project: Project,
  options: Options,
): Change[] {
  const { addon, packageManager } = options;

  if (!isAddonThere(project, options)) return [];

  // A contradiction is an error even where there is nothing to do.
  if (packageManager) detectPackageManager(project, packageManager);

  return [
    {
      kind: 'note',
      message: `${addon.name} is already at ${addon.location}. Use --force to write its files again.`,
    },
    { kind: 'stop' },
  ];
}

export function isAddonThere(
  project: Project,
  { addon, force }: Options,
): boolean {
  const manifest = force
    ? undefined
    : readManifest(project, addon.location)?.value;

  return manifest?.name === addon.name && Boolean(manifest['ember-addon']);
}
