import type { KeyPath } from '../config/key-path.js';
import { PNPM_WORKSPACE } from './glob-list.js';
import type { PackageManager } from './package-manager.js';
import type { Project } from '../project/types.js';
import { entriesOf, readSettings } from './read-settings.js';

export type Catalog = {
  /** Whether publishing is sure to put the range in the specifier's place. */
  readonly isPublishable: boolean;
  /** Where the ranges stand in the file. */
  readonly keys: KeyPath;
  readonly path: string;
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
  const path = isPnpm ? PNPM_WORKSPACE : '.yarnrc.yml';
  const { catalog, catalogs } = readSettings(project, path, 'catalog');

  return [['', catalog] as const, ...entriesOf(catalogs)]
    .map(([name, ranges]) => ({
      // In a Yarn workspace, Changesets publishes with npm, which knows no catalogs.
      isPublishable: isPnpm,
      keys: name === '' ? ['catalog'] : ['catalogs', name],
      path,
      ranges: new Map(
        entriesOf(ranges).map(([key, range]) => [key, String(range)]),
      ),
      specifier: `catalog:${isPnpm && name === 'default' ? '' : name}`,
    }))
    .filter(({ ranges }) => ranges.size > 0)
    .sort((a, b) => (a.specifier < b.specifier ? -1 : 1));
}
