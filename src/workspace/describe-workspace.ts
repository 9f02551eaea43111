import { readWorkspaceRecord } from '../record/workspace-record.js';
import { toolVersions } from '../rendering/versions.js';
import { readManifest } from '../toolkit/packages/manifest.js';
import {
  detectPackageManager,
  type PackageManager,
  type PackageManagerChoice,
} from '../toolkit/packages/package-manager.js';
import type { Project } from '../toolkit/project/types.js';

/** What the blueprints need to know about the workspace as a whole. */
export type Workspace = {
  /** Whether package.json names the package manager's version. */
  readonly isPinned: boolean;
  readonly manager: PackageManager;
  readonly managerVersion: string;
  /** The root package's name, where a scaffold created that package. */
  readonly rootName: string | null;
};

/** Without a choice, the record settles what the workspace leaves open. */
export function findPackageManager(
  project: Project,
  requested?: PackageManagerChoice,
): PackageManager {
  const recorded = requested ?? readWorkspaceRecord(project)?.packageManager;

  try {
    return detectPackageManager(project, recorded);
  } catch {
    // The workspace has moved to another package manager.
    return detectPackageManager(project, requested);
  }
}

export function describeWorkspace(
  project: Project,
  requested?: PackageManagerChoice,
): Workspace {
  const manager = findPackageManager(project, requested);
  const manifest = readManifest(project);
  const isPinned = !manifest || Boolean(manifest.value['packageManager']);

  return {
    isPinned,
    manager,
    managerVersion:
      (manager === 'pnpm' && guessPnpmVersion(project)) ||
      toolVersions[manager],
    rootName: readWorkspaceRecord(project)?.rootName ?? null,
  };
}

/** pnpm 10 cannot install from the lock files of pnpm 7 and 8. */
function guessPnpmVersion(project: Project): string | undefined {
  const format = /^lockfileVersion: ['"]?(\d+)/.exec(
    project.readText('pnpm-lock.yaml') ?? '',
  )?.[1];

  return { 5: '7', 6: '8' }[format ?? ''];
}
