import { commandOf } from '../../toolkit/packages/package-manager.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import { findPackageManager } from './find-package-manager.js';

export function askForInstall(project: Project, reason: string): Change {
  return {
    kind: 'note',
    message: `${reason} Run ${commandOf(findPackageManager(project))} install.`,
  };
}
