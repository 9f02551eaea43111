import type { PackageManagerChoice } from '../toolkit/packages/package-manager.js';

export type { PackageManagerChoice };

type Switches = {
  /** Add a docs site to the workspace, with a page for each addon. */
  docsApp?: boolean | undefined;
  /** Report the changes, and make none. */
  dryRun?: boolean | undefined;
  /** Overwrite files at an occupied location. */
  force?: boolean | undefined;
  /** Install the dependencies afterwards. */
  install?: boolean | undefined;
  /** By default the workspace's own, and pnpm in a new one. */
  packageManager?: PackageManagerChoice | undefined;
  /** `false` generates JavaScript. */
  typescript?: boolean | undefined;
};

/** `single` is one package at the root, with its tests and its demo page inside. */
export type Layout = 'monorepo' | 'single';

/** Where the addon goes. Give `addonLocation`, `addonDir`, or the layout `single`. */
export type AddonPlace = {
  /** Relative to the root. */
  addonDir?: string | undefined;
  /** Relative to `packages/`. */
  addonLocation?: string | undefined;
  layout?: Layout | undefined;
};

/** What the user asked for. The type argument says how the addon's place is given. */
export type CodemodOptions<Place = { addonLocation: string }> = Switches &
  Place & {
    addonName: string;
    projectRoot: string;
    /** Relative to the root. */
    testAppDir?: string | undefined;
    /** Relative to `tests/`. By default the same as `addonLocation`. */
    testAppLocation?: string | undefined;
    testAppName?: string | undefined;
  };

export type PackageOptions = {
  /** Relative to the root, with `/`. */
  readonly location: string;
  readonly name: string;
};

/** What the steps work from: validated and frozen. A switch is present only where it was given. */
export type Options = Readonly<Switches> & {
  readonly addon: PackageOptions;
  readonly layout?: Layout | undefined;
  readonly projectRoot: string;
  /** In the single layout, the same as `addon`. */
  readonly testApp: PackageOptions;
};

/** What git says of the root. Steps start no process, so it is asked before they run. */
export type GitFacts = {
  /** The likeliest default branch among those that exist here. */
  readonly localBranch?: string | undefined;
  /** The default branch of the remote. */
  readonly remoteBranch?: string | undefined;
  /** The remote, as package.json's `repository.url` spells it. */
  readonly repositoryUrl?: string | undefined;
};

export type WithGit<Base> = Base & { readonly git: GitFacts };

/** What every command that looks after a workspace is given. */
export type ProjectOptions = {
  readonly dryRun?: boolean | undefined;
  readonly projectRoot: string;
};

export type Kind =
  'component' | 'helper' | 'modifier' | 'service' | 'test-helper' | 'util';

/** For `generate` and `destroy`. */
export type ItemOptions = ProjectOptions & {
  readonly addonName?: string | undefined;
  /** The current folder, relative to the root. */
  readonly folder?: string | undefined;
  readonly force?: boolean | undefined;
  readonly hasStyles?: boolean | undefined;
  readonly isClass?: boolean | undefined;
  readonly kind: Kind;
  /** As in its file's path, such as `form/text-input`. */
  readonly name: string;
  readonly testAppName?: string | undefined;
};

export type RemoveOptions = ProjectOptions & {
  readonly addonName: string;
  readonly testAppName?: string | undefined;
};

export type MigrateOptions = ProjectOptions &
  Pick<Switches, 'install' | 'packageManager'> &
  Omit<AddonPlace, 'layout'> &
  Pick<CodemodOptions, 'testAppDir' | 'testAppLocation' | 'testAppName'> & {
    /** Chooses among several v1 addons. */
    readonly addonName?: string | undefined;
    /** The folder that the user named or is in, relative to the root. */
    readonly folder: string;
  };

export type EjectOptions = ProjectOptions & {
  /** Relative to the root. */
  readonly folder: string;
};

export type UpdateOptions = ProjectOptions & {
  /** By default the workspace's own, or else the built-in ones. */
  readonly blueprints?: string | undefined;
};
