import { posix } from 'node:path';

import { CodemodError } from '../../toolkit/errors.js';
import { findMembers } from '../../toolkit/packages/find-packages.js';
import type { GlobList } from '../../toolkit/packages/glob-list.js';
import { createMembership } from '../../toolkit/packages/globs.js';
import type { PackageManager } from '../../toolkit/packages/package-manager.js';
import type { Project } from '../../toolkit/project/types.js';

/** The globs to add for the locations that the present ones do not cover. */
export function findMissingGlobs(
  project: Project,
  manager: PackageManager,
  { globs: present, path }: GlobList,
  locations: readonly string[],
): string[] {
  const globs = [...present];

  // In a new workspace there is nothing to match, and the matcher need not load.
  if (present.length === 0 && !hasNeighbours(project, locations))
    return [...new Set(locations.map(widen))];

  /** Whether a glob brings in the location, and no package that the user left out. */
  function isFitting(glob: string, location: string): boolean {
    const before = createMembership(globs, manager);
    const after = createMembership([...globs, glob], manager);
    const scope = before.findExclusion(location)
      ? after
      : createMembership([glob], manager);

    return (
      after.includes(location) &&
      findMembers(project, scope).every(
        (folder) =>
          locations.includes(folder) ||
          before.includes(folder) ||
          !after.includes(folder),
      )
    );
  }

  for (const location of locations) {
    const membership = createMembership(globs, manager);

    if (membership.includes(location)) continue;

    const exclusion = membership.findExclusion(location);
    const candidates = exclusion ? [location] : [widen(location), location];
    const glob = candidates.find((candidate) => isFitting(candidate, location));

    if (glob === undefined) {
      throw new CodemodError(
        `${path}: "${exclusion}" keeps ${location} out of the workspace. Choose another location, or narrow that glob.`,
        { path },
      );
    }

    globs.push(glob);
  }

  return globs.slice(present.length);
}

/** The glob for a package's parent folder, unless that is the root. */
function widen(location: string): string {
  return location.includes('/') ? `${posix.dirname(location)}/*` : location;
}

function hasNeighbours(
  project: Project,
  locations: readonly string[],
): boolean {
  return locations
    .map((location) => posix.dirname(location))
    .filter((parent) => parent !== '.')
    .some((parent) =>
      project
        .list(parent)
        .some(({ name }) => !locations.includes(`${parent}/${name}`)),
    );
}
