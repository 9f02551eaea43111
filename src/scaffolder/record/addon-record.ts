import { checkPackageName } from '../../toolkit/packages/package-name.js';
import type { Baseline } from '../../toolkit/blueprint/baseline.js';
import { isRecord } from '../../toolkit/config/key-path.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { PackageOptions } from '../../types/index.js';
import type { BuildSettings } from './build-settings.js';
import { packBaselines, unpackBaselines } from './baselines.js';
import {
  isInnerPath,
  isTextList,
  RECORD_FOLDER,
  readRecordFile,
  recordFolderOf,
  writeRecordFile,
} from './format.js';

export const PACKAGE_PARTS = ['addon', 'testApp'] as const;

export type PackagePart = (typeof PACKAGE_PARTS)[number];

/** What the addon's package.json was given for a release. It is decided once, so later edits stay edits. */
export type Publishing = {
  readonly isPrivate: boolean;
  readonly license: string;
  readonly repositoryUrl: string | null;
};

export type AddonRecord = Readonly<Record<PackagePart, PackageOptions>> & {
  /** The workspace globs that a scaffold added, and that take in these packages. */
  readonly globs: readonly string[];
  /** Present for an addon that `migrate` converted. */
  readonly migration?: BuildSettings | undefined;
  readonly publishing?: Publishing | undefined;
  /** Unpacks them, which most commands never need. */
  readonly readBaselines: () => Readonly<Record<PackagePart, Baseline>>;
  readonly typescript: boolean;
};

export function listAddonRecords(project: Project): AddonRecord[] {
  return project
    .list(RECORD_FOLDER)
    .filter(
      ({ kind, name }) => kind === 'directory' && name.startsWith('addon.'),
    )
    .flatMap(
      ({ name }) =>
        readAt(project, `${RECORD_FOLDER}/${name}/scaffold.json`) ?? [],
    );
}

function readAt(project: Project, path: string): AddonRecord | undefined {
  return readRecordFile(project, path, (fields) => {
    const { addon, globs, migration, publishing, testApp, typescript } = fields;

    if (!isPackage(addon) || !isPackage(testApp) || path !== pathOf(addon))
      return undefined;
    if (!isTextList(globs) || typeof typescript !== 'boolean') return undefined;
    if (publishing !== undefined && !isPublishing(publishing)) return undefined;
    if (migration !== undefined && !isBuildSettings(migration))
      return undefined;

    const readBaselines = () =>
      readRecordFile(project, path, ({ base }) =>
        unpackBaselines(base, PACKAGE_PARTS),
      ) as Record<PackagePart, Baseline>;

    return {
      addon,
      globs,
      migration,
      publishing,
      readBaselines,
      testApp,
      typescript,
    };
  });
}

function isPackage(value: unknown): value is PackageOptions {
  const { location, name } = value as PackageOptions;

  return (
    (location === '.' || isInnerPath(location)) &&
    checkPackageName('name', name) === name
  );
}

function isPublishing(value: unknown): value is Publishing {
  const { isPrivate, license, repositoryUrl } = value as Publishing;

  return (
    typeof isPrivate === 'boolean' &&
    typeof license === 'string' &&
    (repositoryUrl === null || typeof repositoryUrl === 'string')
  );
}

function isBuildSettings(value: unknown): value is BuildSettings {
  const {
    appFiles,
    assets,
    loneTemplates,
    reexports,
    runningHooks,
    shimmedModules,
    stylesheets,
  } = value as BuildSettings;

  return (
    [
      appFiles,
      loneTemplates,
      reexports.exclude,
      reexports.include,
      runningHooks,
      shimmedModules,
      stylesheets,
    ].every(isTextList) &&
    [reexports.exports, reexports.names].every(isRecord) &&
    assets.every(({ options, path }) => isRecord(options) && isInnerPath(path))
  );
}

function pathOf(addon: PackageOptions): string {
  return `${recordFolderOf(addon.name)}/scaffold.json`;
}

export function writeAddonRecord(
  project: Project,
  {
    addon,
    globs,
    migration,
    publishing,
    readBaselines,
    testApp,
    typescript,
  }: AddonRecord,
): Change {
  return writeRecordFile(project, pathOf(addon), {
    addon,
    testApp,
    typescript,
    globs,
    publishing,
    migration,
    base: packBaselines(readBaselines()),
  });
}
