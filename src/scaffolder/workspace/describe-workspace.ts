import {
  readWorkspaceRecord,
  type WorkspaceSettings,
} from '../record/workspace-record.js';
import { toolVersions } from '../rendering/versions.js';
import { readGlobList } from '../../toolkit/packages/glob-list.js';
import { readManifest } from '../../toolkit/packages/manifest.js';
import type { PackageManager } from '../../toolkit/packages/package-manager.js';
import type { Project } from '../../toolkit/project/types.js';
import type { Repository } from './describe-repository.js';
import { findPackageManager } from './find-package-manager.js';

/** What the blueprints need to know about the workspace as a whole. */
export type Workspace = {
  /** `null` where git does not know it yet. */
  readonly defaultBranch: string | null;
  /** Whether there are packages below the root. */
  readonly hasMembers: boolean;
  /** Whether the root package is an addon that a scaffold created. */
  readonly isSingle: boolean;
  /** Whether package.json names the package manager's version. */
  readonly isPinned: boolean;
  readonly manager: PackageManager;
  readonly managerVersion: string;
  readonly repository: Repository;
  /** The git remote. */
  readonly repositoryUrl: string | null;
  /** The root package's name, where a scaffold created that package. */
  readonly rootName: string | null;
};

/** @param record By default the stored one. */
export function describeWorkspace(
  project: Project,
  repository: Repository,
  record: WorkspaceSettings | undefined = readWorkspaceRecord(project),
): Workspace {
  const manager = findPackageManager(project, repository.requestedManager);
  const isSingle = record?.layout === 'single';

  return {
    defaultBranch: record?.defaultBranch ?? null,
    hasMembers: !isSingle || readGlobList(project, manager).globs.length > 0,
    isPinned: Boolean(readManifest(project)?.value['packageManager']),
    isSingle,
    manager,
    managerVersion:
      (manager === 'pnpm' && guessPnpmVersion(repository.lockFile)) ||
      toolVersions[manager],
    repository,
    repositoryUrl: record?.repositoryUrl ?? null,
    rootName: record?.rootName ?? null,
  };
}

/** pnpm 10 cannot install from the lock files of pnpm 7 and 8. */
function guessPnpmVersion(lockFile: string): string | undefined {
  const format = /^lockfileVersion: ['"]?(\d+)/.exec(lockFile)?.[1];

  return { 5: '7', 6: '8' }[format ?? ''];
}
