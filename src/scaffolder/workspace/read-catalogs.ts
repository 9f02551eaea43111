import { PNPM_WORKSPACE } from '../../toolkit/packages/glob-list.js';
import type { PackageManager } from '../../toolkit/packages/package-manager.js';
import type { Project } from '../../toolkit/project/types.js';
import { entriesOf, readSettings } from './read-settings.js';

export type Catalog = {
  /** Whether publishing is sure to put the range in the specifier's place. */
  readonly isPublishable: boolean;
  readonly ranges: ReadonlyMap<string, string>;
  /** What a package.json says to use it: `catalog:` or `catalog:NAME`. */
  readonly specifier: string;
};

/** The default catalog, then the named ones in alphabetical order. */
export function readCatalogs(
  project: Project,
  manager: PackageManager,
): Catalog[] {
  if (manager !== 'pnpm' && manager !== 'yarn@4') return [];

  const isPnpm = manager === 'pnpm';
  const { catalog, catalogs } = readSettings(
    project,
    isPnpm ? PNPM_WORKSPACE : '.yarnrc.yml',
    'catalog',
  );

  return [['', catalog] as const, ...entriesOf(catalogs)]
    .map(([name, ranges]) => ({
      // In a Yarn workspace, Changesets publishes with npm, which knows no catalogs.
      isPublishable: isPnpm,
      ranges: new Map(
        entriesOf(ranges).map(([key, range]) => [key, String(range)]),
      ),
      specifier: `catalog:${isPnpm && name === 'default' ? '' : name}`,
    }))
    .filter(({ ranges }) => ranges.size > 0)
    .sort((a, b) => (a.specifier < b.specifier ? -1 : 1));
}
