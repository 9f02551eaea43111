import type { Member } from './members.js';
import { listDeclaredRanges } from './list-declared-ranges.js';
import { createLockSearch } from './search-lock-file.js';

/**
 * What npm puts in the root's node_modules under a name: the locked version,
 * or else any range that one of the packages declares.
 */
export function findHoistedRanges(
  lockFile: string,
  packages: readonly Member[],
): (name: string) => string[] {
  const search = createLockSearch(lockFile, 'npm', { isHoisted: true });

  return (name) => {
    const locked = search(name);

    return locked.length > 0 ? locked : listDeclaredRanges(packages, name);
  };
}
