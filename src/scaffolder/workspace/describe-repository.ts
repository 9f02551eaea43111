import { CodemodError } from '../../toolkit/errors.js';
import type { PackageManagerChoice } from '../../toolkit/packages/package-manager.js';
import type { Project } from '../../toolkit/project/types.js';
import { findRequiredScripts } from '../root-scripts/find-required-scripts.js';
import { type FoundAddon, listAddons } from './find-addons.js';
import { listMemberFolders, type Member, readMember } from './members.js';
import { findPackageManager } from './find-package-manager.js';
import { type Claim, findClaimedFolders } from './find-claimed-folders.js';
import { findLicense, type License } from './find-license.js';
import {
  findCiFiles,
  findReleaseTool,
  findVersionRunner,
  listCalledScripts,
} from './find-tools.js';
import {
  type Catalog,
  readCatalogs,
} from '../../toolkit/packages/read-catalogs.js';
import { readLockFile } from './search-lock-file.js';

/**
 * What a repository already has. Each fact is read on first use and kept for
 * the run, so one that a step changes must be read before that step.
 */
export class Repository {
  readonly #facts = new Map<string, unknown>();
  readonly #project: Project;
  readonly #requested: PackageManagerChoice | undefined;

  constructor(project: Project, requested: PackageManagerChoice | undefined) {
    this.#project = project;
    this.#requested = requested;
  }

  /** Its v2 addons, each with its test app. */
  get addons(): readonly FoundAddon[] {
    return this.#once('addons', () => listAddons(this.#project));
  }

  /** The names that its root scripts, its task runner and its CI may call in a package. */
  get calledScripts(): ReadonlySet<string> {
    return this.#once('calledScripts', () =>
      listCalledScripts(this.#project, this.ciFiles),
    );
  }

  get catalogs(): readonly Catalog[] {
    return this.#once('catalogs', () =>
      readCatalogs(
        this.#project,
        findPackageManager(this.#project, this.#requested),
      ),
    );
  }

  get ciFiles(): readonly string[] {
    return this.#once('ciFiles', () => findCiFiles(this.#project));
  }

  /** The folders that the root package reads whole, where no package can go. */
  get claims(): readonly Claim[] {
    return this.#once('claims', () =>
      findClaimedFolders(this.#project, this.packages),
    );
  }

  get license(): License {
    return this.#once('license', () =>
      findLicense(this.#project, this.packages),
    );
  }

  /** The text of its package manager's lock file, which is empty where there is none. */
  get lockFile(): string {
    return this.#once('lockFile', () =>
      readLockFile(
        this.#project,
        findPackageManager(this.#project, this.#requested),
      ),
    );
  }

  /** The root, then the members of the workspace. */
  get packageFolders(): readonly string[] {
    return this.#once('packageFolders', () => {
      const manager = findPackageManager(this.#project, this.#requested);

      return ['.', ...listMemberFolders(this.#project, manager)];
    });
  }

  /** Those of `packageFolders` that have a package.json that parses. */
  get packages(): readonly Member[] {
    return this.#once('packages', () =>
      this.packageFolders.flatMap(
        (folder) => readPackage(this.#project, folder) ?? [],
      ),
    );
  }

  /** The scripts that its root and its CI run in one package after the other, by whether a package must have them. */
  get requiredScripts(): ReadonlySet<string> {
    return this.#once('requiredScripts', () =>
      findRequiredScripts(this.#project, this.ciFiles),
    );
  }

  /** The tool that publishes its packages, such as release-plan. */
  get releaseTool(): string | undefined {
    return this.#once('releaseTool', () =>
      findReleaseTool(this.#project, this.ciFiles),
    );
  }

  /** The tool that runs its tests with other versions of Ember. */
  get versionRunner(): string | undefined {
    return this.#once('versionRunner', () =>
      findVersionRunner(this.#project, this.packages),
    );
  }

  #once<Fact>(name: string, read: () => Fact): Fact {
    if (!this.#facts.has(name)) this.#facts.set(name, read());

    return this.#facts.get(name) as Fact;
  }
}

function readPackage(project: Project, location: string): Member | undefined {
  try {
    return readMember(project, location);
  } catch (error) {
    if (error instanceof CodemodError) return undefined;
    throw error;
  }
}

const repositories = new WeakMap<Project, Repository>();

export function describeRepository(
  project: Project,
  requested?: PackageManagerChoice,
): Repository {
  const repository =
    repositories.get(project) ?? new Repository(project, requested);

  repositories.set(project, repository);

  return repository;
}
