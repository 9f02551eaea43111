import type { Project } from '../../toolkit/project/types.js';
import { readManifest } from '../../toolkit/packages/manifest.js';
import type { PackageOptions } from '../../types/index.js';

export function readDescription(
  project: Project,
  { location }: PackageOptions,
): string | undefined {
  const description: unknown = readManifest(project, location)?.value
    .description;

  return typeof description === 'string' ? description : undefined;
}
