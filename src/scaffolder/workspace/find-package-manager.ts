import { readWorkspaceRecord } from '../record/workspace-record.js';
import {
  detectPackageManager,
  type PackageManager,
  type PackageManagerChoice,
} from '../../toolkit/packages/package-manager.js';
import type { Project } from '../../toolkit/project/types.js';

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
