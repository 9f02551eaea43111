import * as libraries from '../../toolkit/libraries.js';
import { type Dependency, versions } from './versions.js';

/** Where the versions that work are not the tested one and its compatible successors. */
const workingRanges: Readonly<Record<string, string>> = {
  // Each of these three asks for the version of the next that came out with it.
  '@embroider/vite': versions['@embroider/vite'],
  '@embroider/core': versions['@embroider/core'],
  '@embroider/macros': versions['@embroider/macros'],
  // So do these three.
  '@glint/tsserver-plugin': versions['@glint/tsserver-plugin'],
  '@glint/ember-tsc': versions['@glint/ember-tsc'],
  '@glint/template': versions['@glint/template'],
  '@volar/typescript': `2.4.30 - ${versions['@volar/typescript']}`,
  // typescript-eslint accepts one minor version at a time.
  typescript: `~${versions.typescript}`,
} satisfies Partial<Record<Dependency, string>>;

/** The versions that can stand in for `tested`, which is a version or a caret range. */
export function workingRangeOf(name: string, tested: string): string {
  return workingRanges[name] ?? `^${tested.replace(/^\^/, '')}`;
}

/**
 * Whether every version in `range` works. A lock file can hold the lowest, and
 * a new install takes the highest. A tag, a URL or an alias can be anything.
 */
export function alwaysWorks(
  name: string,
  range: string,
  tested: string,
): boolean {
  const { minVersion, subset, validRange } = libraries.semver();
  const working = workingRangeOf(name, tested);

  return (
    validRange(range) !== null &&
    validRange(working) !== null &&
    minVersion(range) !== null &&
    subset(range, working)
  );
}
