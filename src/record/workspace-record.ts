import type { Baseline } from '../toolkit/blueprint/baseline.js';
import {
  type PackageManager,
  packageManagerChoices,
} from '../toolkit/packages/package-manager.js';
import type { Change, Project } from '../toolkit/project/types.js';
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
  readonly packageManager: PackageManager;
  readonly readBaseline: () => Baseline;
  /** The root package's name, where a scaffold created that package. */
  readonly rootName: string | null;
};

export function readWorkspaceRecord(
  project: Project,
): WorkspaceRecord | undefined {
  return readRecordFile(project, WORKSPACE, (fields) => {
    const { packageManager, rootName } = fields;
    const readBaseline = () =>
      readRecordFile(
        project,
        WORKSPACE,
        () => unpackBaselines(fields['base'], ['workspace']).workspace,
      ) as Baseline;

    return packageManagerChoices.some((choice) => choice === packageManager) &&
      (rootName === null || typeof rootName === 'string')
      ? {
          packageManager: packageManager as PackageManager,
          readBaseline,
          rootName,
        }
      : undefined;
  });
}

export function writeWorkspaceRecord(
  project: Project,
  { packageManager, readBaseline, rootName }: WorkspaceRecord,
): Change {
  return writeRecordFile(project, WORKSPACE, {
    packageManager,
    rootName,
    base: packBaselines({ workspace: readBaseline() }),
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
