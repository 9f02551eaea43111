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
const SETTINGS = `${RECORD_FOLDER}/settings.json`;

/** Nothing in it depends on which addons there are. */
export type WorkspaceRecord = {
  readonly baseline: Baseline;
  readonly packageManager: PackageManager;
  /** The root package's name, where a scaffold created that package. */
  readonly rootName: string | null;
};

export function readWorkspaceRecord(
  project: Project,
): WorkspaceRecord | undefined {
  return readRecordFile(project, WORKSPACE, (fields) => {
    const { base, packageManager, rootName } = fields;

    return packageManagerChoices.some((choice) => choice === packageManager) &&
      (rootName === null || typeof rootName === 'string')
      ? {
          baseline: unpackBaselines(base, ['workspace']).workspace,
          packageManager: packageManager as PackageManager,
          rootName,
        }
      : undefined;
  });
}

export function writeWorkspaceRecord(
  project: Project,
  { baseline, packageManager, rootName }: WorkspaceRecord,
): Change {
  return writeRecordFile(project, WORKSPACE, {
    packageManager,
    rootName,
    base: packBaselines({ workspace: baseline }),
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

export { SETTINGS };
