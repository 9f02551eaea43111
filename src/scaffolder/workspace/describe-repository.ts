import type { Blueprint } from '../../toolkit/blueprint/render-blueprint.js';
import { CodemodError } from '../../toolkit/errors.js';
import type {
  PackageManager,
  PackageManagerChoice,
} from '../../toolkit/packages/package-manager.js';
import type { Project } from '../../toolkit/project/types.js';
import { chooseBlueprint } from '../rendering/choose-blueprint.js';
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

type Choices = {
  /** A folder to use in place of the workspace's own blueprints. */
  readonly blueprints?: string | undefined;
  readonly packageManager?: PackageManagerChoice | undefined;
};

/** A command's options, with the facts that it gives to its steps. */
export type WithRepository<Options> = Options & {
  readonly repository: Repository;
};

export function withRepository<Options extends object>(
  disk: Project,
  options: Options & Choices,
): WithRepository<Options> {
  return Object.freeze({
    ...options,
    repository: new Repository(disk, options),
  });
}

/**
 * What a repository has before the first step. No step can change a fact, so
 * each is read on first use, and a command pays only for those that it needs.
 */
export class Repository {
  /** The project as it was before the first step. */
  readonly disk: Project;
  /** What the user chose, if anything. */
  readonly requestedManager: PackageManagerChoice | undefined;
  readonly #blueprints: string | undefined;
  readonly #facts = new Map<string, unknown>();

  constructor(disk: Project, { blueprints, packageManager }: Choices = {}) {
    this.disk = disk;
    this.requestedManager = packageManager;
    this.#blueprints = blueprints;
    Object.freeze(this);
  }

  /** Its v2 addons, each with its test app. */
  get addons(): readonly FoundAddon[] {
    return this.#once('addons', () => listAddons(this.disk));
  }

  /** The blueprints that the user gave, else those that it has ejected, else the built-in ones. */
  get blueprint(): Blueprint {
    return this.#once('blueprint', () =>
      chooseBlueprint(this.disk, this.#blueprints),
    );
  }

  /** The names that its root scripts, its task runner and its CI may call in a package. */
  get calledScripts(): ReadonlySet<string> {
    return this.#once('calledScripts', () =>
      listCalledScripts(this.disk, this.ciFiles),
    );
  }

  get catalogs(): readonly Catalog[] {
    return this.#once('catalogs', () => readCatalogs(this.disk, this.manager));
  }

  get ciFiles(): readonly string[] {
    return this.#once('ciFiles', () => findCiFiles(this.disk));
  }

  /** The folders that the root package reads whole, where no package can go. */
  get claims(): readonly Claim[] {
    return this.#once('claims', () =>
      findClaimedFolders(this.disk, this.packages),
    );
  }

  get license(): License {
    return this.#once('license', () => findLicense(this.disk, this.packages));
  }

  /** The text of its package manager's lock file, which is empty where there is none. */
  get lockFile(): string {
    return this.#once('lockFile', () => readLockFile(this.disk, this.manager));
  }

  get manager(): PackageManager {
    return this.#once('manager', () =>
      findPackageManager(this.disk, this.requestedManager),
    );
  }

  /** The root, then the members of the workspace. */
  get packageFolders(): readonly string[] {
    return this.#once('packageFolders', () => [
      '.',
      ...listMemberFolders(this.disk, this.manager),
    ]);
  }

  /** Those of `packageFolders` that have a package.json that parses. */
  get packages(): readonly Member[] {
    return this.#once('packages', () =>
      this.packageFolders.flatMap(
        (folder) => readPackage(this.disk, folder) ?? [],
      ),
    );
  }

  /** The scripts that its root and its CI run in one package after the other, by whether a package must have them. */
  get requiredScripts(): ReadonlySet<string> {
    return this.#once('requiredScripts', () =>
      findRequiredScripts(this.disk, this.ciFiles),
    );
  }

  /** The tool that publishes its packages, such as release-plan. */
  get releaseTool(): string | undefined {
    return this.#once('releaseTool', () =>
      findReleaseTool(this.disk, this.ciFiles),
    );
  }

  /** The tool that runs its tests with other versions of Ember. */
  get versionRunner(): string | undefined {
    return this.#once('versionRunner', () =>
      findVersionRunner(this.disk, this.packages),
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
