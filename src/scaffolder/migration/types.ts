import type { PackageJson } from '@codemod-utils/json';

import type { Config } from '../../toolkit/packages/manifest.js';
import type { PackageManager } from '../../toolkit/packages/package-manager.js';
import type { Options, WithGit } from '../../types/index.js';
import type { WithRepository } from '../workspace/describe-repository.js';
import type { Hooks } from './read-hooks.js';

/** What the steps of a migration work from. It describes the project as it was before the first. */
export type Migration = WithGit<WithRepository<Options>> & {
  /** From each file that is copied to its copy. */
  readonly copies: readonly (readonly [from: string, to: string])[];
  /** The `modulePrefix` of the dummy app. */
  readonly dummyName: string;
  readonly hasDummyApp: boolean;
  readonly hasFastBootTests: boolean;
  readonly hooks: Hooks;
  /** The v1 addon's package.json. */
  readonly manifest: Config<PackageJson>;
  /** From each file that moves to its new path. */
  readonly moves: ReadonlyMap<string, string>;
  readonly packageManager: PackageManager;
  /** The v1 addon's folder. Where it is `.`, the root becomes a workspace. */
  readonly source: string;
  /** The files that have changes which git does not have. */
  readonly uncommitted: readonly string[];
};
