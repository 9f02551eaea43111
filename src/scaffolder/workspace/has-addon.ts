import { readManifest } from '../../toolkit/packages/manifest.js';
import type { Project } from '../../toolkit/project/types.js';
import type { PackageOptions } from '../../types/index.js';

/** Whether an addon of that name is at that location. */
export function hasAddon(
  project: Project,
  { location, name }: PackageOptions,
): boolean {
  const manifest = readManifest(project, location)?.value;

  return manifest?.name === name && Boolean(manifest['ember-addon']);
}
