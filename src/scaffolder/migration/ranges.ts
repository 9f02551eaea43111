import * as libraries from '../../toolkit/libraries.js';
import { createLockSearch } from '../workspace/search-lock-file.js';
import { IMPLIED_RANGES } from './package-roles.js';
import type { Migration } from './types.js';

/** A range for an import that no package.json declares. `undefined` where nothing shows that such a package is meant. */
export function guessRange(
  { packageManager, repository }: Migration,
  name: string,
): string | undefined {
  const [newest] = libraries
    .semver()
    .rsort(createLockSearch(repository.lockFile, packageManager)(name));

  return IMPLIED_RANGES[name] ?? (newest && `^${newest}`);
}

/** Whether a range allows a version below `oldest`. A URL, an alias or a catalog is taken not to. */
export function allowsOlder(range: string, oldest: string): boolean {
  const { lt, minVersion, validRange } = libraries.semver();
  const lowest = validRange(range) === null ? null : minVersion(range);

  return lowest !== null && lt(lowest, oldest);
}

/** The project's own range, unless it has none or one that allows too old a version. */
export function atLeast(
  own: string | undefined,
  { oldest, range }: { oldest: string; range: string },
): string {
  return own === undefined || allowsOlder(own, oldest) ? range : own;
}

/** A peer range that also takes the version with which the tests now run. */
export function including(range: string, tested: string): string {
  const { intersects, minVersion, validRange } = libraries.semver();

  return validRange(range) && validRange(tested) && !intersects(range, tested)
    ? `${range} || ^${minVersion(tested)?.version}`
    : range;
}

/** Before 2.0.4, @ember/render-modifiers misjudges the Ember version under Embroider. A new range frees a locked one. */
export function raiseRenderModifiers(table: Map<string, string>): void {
  const name = '@ember/render-modifiers';

  if (/^\^2\.0\.[0-3]$/.test(table.get(name) ?? '')) table.set(name, '^2.0.5');
}
