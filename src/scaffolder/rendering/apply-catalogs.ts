import * as libraries from '../../toolkit/libraries.js';
import type { Catalog } from '../../toolkit/packages/read-catalogs.js';
import { alwaysWorks } from './working-ranges.js';

/**
 * Refers to the first catalog whose whole range works, for each dependency in
 * a table. The lock file has no say, so an install never changes the result.
 *
 * `isPublished` is for a table that the package's users install.
 *
 * @example
 * // With `catalog: { eslint: ^10.17.0, vite: ^7.0.0 }`:
 * applyCatalogs({ eslint: '10.17.0', vite: '8.4.4' }, catalogs);
 * // { eslint: 'catalog:', vite: '8.4.4' }
 */
export function applyCatalogs(
  table: Readonly<Record<string, string>>,
  catalogs: readonly Catalog[],
  { isPublished = false }: { isPublished?: boolean } = {},
): Record<string, string> {
  const choose = (name: string, tested: string) =>
    catalogs.find(({ isPublishable, ranges }) => {
      const range = ranges.get(name);

      if (range === undefined || !alwaysWorks(name, range, tested))
        return false;

      return !isPublished || (isPublishable && coversItsMajor(range));
    });

  return Object.fromEntries(
    Object.entries(table).map(([name, tested]) => [
      name,
      choose(name, tested)?.specifier ?? tested,
    ]),
  );
}

/** A narrower range than a caret would give the addon's users a second copy. */
function coversItsMajor(range: string): boolean {
  const { minVersion, subset } = libraries.semver();

  return subset(`^${minVersion(range)?.version}`, range);
}
