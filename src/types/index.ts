import type { PackageManagerChoice } from '../toolkit/packages/package-manager.js';

export type { PackageManagerChoice };

type Switches = {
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

/** What the user asked for. */
export type CodemodOptions = Switches & {
  /** Relative to `packages/`. */
  addonLocation: string;
  addonName: string;
  projectRoot: string;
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
  readonly projectRoot: string;
  readonly testApp: PackageOptions;
};

/** What every command that looks after a workspace is given. */
export type ProjectOptions = {
  readonly dryRun?: boolean | undefined;
  readonly projectRoot: string;
};

export type Kind = 'component' | 'helper' | 'modifier' | 'service' | 'util';

/** For `generate` and `destroy`. */
export type ItemOptions = ProjectOptions & {
  readonly addonName?: string | undefined;
  /** The current folder, relative to the root. */
  readonly folder?: string | undefined;
  readonly force?: boolean | undefined;
  readonly isClass?: boolean | undefined;
  readonly kind: Kind;
  /** As in its file's path, such as `form/text-input`. */
  readonly name: string;
};

export type RemoveOptions = ProjectOptions & { readonly addonName: string };

export type EjectOptions = ProjectOptions & {
  /** Relative to the root. */
  readonly folder: string;
};

export type UpdateOptions = ProjectOptions & {
  /** By default the workspace's own, or else the built-in ones. */
  readonly blueprints?: string | undefined;
};
