import type { Project } from '../../toolkit/project/types.js';
import type { Member } from './members.js';
import { listDeclaredRanges } from './list-declared-ranges.js';
import { createLockSearch } from './search-lock-file.js';

/**
 * What npm puts in the root's node_modules under a name: the locked version,
 * or else any range that one of the packages declares.
 */
export function findHoistedRanges(
  project: Project,
  packages: readonly Member[],
): (name: string) => string[] {
  const search = createLockSearch(project, 'npm', { isHoisted: true });

  return (name) => {
    const locked = search(name);

    return locked.length > 0 ? locked : listDeclaredRanges(packages, name);
  };
}
