// Only a workspace with a catalog, an override or a lock file compares
// versions. A `require` in a CommonJS file loads on first use.
import type * as Semver from 'semver';

export = {
  semver: (): typeof Semver => require('semver') as typeof Semver,
};
