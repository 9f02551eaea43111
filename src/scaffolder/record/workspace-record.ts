import type { Baseline } from '../../toolkit/blueprint/baseline.js';
import {
  type PackageManager,
  packageManagerChoices,
} from '../../toolkit/packages/package-manager.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import { packBaselines, unpackBaselines } from './baselines.js';
import {
  isInnerPath,
  RECORD_FOLDER,
  readRecordFile,
  writeRecordFile,
} from './format.js';

const WORKSPACE = `${RECORD_FOLDER}/workspace.json`;
export const SETTINGS = `${RECORD_FOLDER}/settings.json`;

/** Nothing in it depends on which addons there are. */
export type WorkspaceRecord = {
  /** `null` where git did not know it. Absent in a record that is older than this key. */
  readonly defaultBranch?: string | null | undefined;
  /** `single` where the root package is an addon. */
  readonly layout?: 'single' | undefined;
  readonly packageManager: PackageManager;
  readonly readBaseline: () => Baseline;
  /** The git remote, as it was first seen. */
  readonly repositoryUrl?: string | undefined;
  /** The root package's name, where a scaffold created that package. */
  readonly rootName: string | null;
};

export type WorkspaceSettings = Omit<WorkspaceRecord, 'readBaseline'>;

export function readWorkspaceRecord(
  project: Project,
): WorkspaceRecord | undefined {
  return readRecordFile(project, WORKSPACE, (fields) => {
    const { defaultBranch, layout, packageManager, repositoryUrl, rootName } =
      fields;
    const readBaseline = () =>
      readRecordFile(
        project,
        WORKSPACE,
        () => unpackBaselines(fields['base'], ['workspace']).workspace,
      ) as Baseline;

    const isValid =
      packageManagerChoices.some((choice) => choice === packageManager) &&
      (rootName === null || typeof rootName === 'string') &&
      typeof (defaultBranch ?? '') === 'string' &&
      typeof (repositoryUrl ?? '') === 'string' &&
      (layout ?? 'single') === 'single';

    if (!isValid) return undefined;

    return {
      defaultBranch,
      layout,
      packageManager,
      readBaseline,
      repositoryUrl,
      rootName,
    } as WorkspaceRecord;
  });
}

export function writeWorkspaceRecord(
  project: Project,
  record: WorkspaceRecord,
): Change {
  return writeRecordFile(project, WORKSPACE, {
    packageManager: record.packageManager,
    rootName: record.rootName,
    layout: record.layout,
    defaultBranch: record.defaultBranch,
    repositoryUrl: record.repositoryUrl,
    base: packBaselines({ workspace: record.readBaseline() }),
  });
}

/** The folder of the workspace's own blueprints, where it has ejected them. */
export function readBlueprintSetting(project: Project): string | undefined {
  return readRecordFile(project, SETTINGS, ({ blueprints }) =>
    isInnerPath(blueprints) ? blueprints : undefined,
  );
}

export function writeBlueprintSetting(
  project: Project,
  blueprints: string,
): Change {
  return writeRecordFile(project, SETTINGS, { blueprints });
}
