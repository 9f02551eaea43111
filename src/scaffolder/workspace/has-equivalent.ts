import { parseFilePath } from '@codemod-utils/files/parse-file-path';

import type { Project } from '../../toolkit/project/types.js';
import type { Repository } from './describe-repository.js';
import { findLicenseFile } from './find-license.js';

/** Whether the root has that file, or one that does its job under another name. */
export function hasEquivalent(
  project: Project,
  repository: Repository,
  path: string,
): boolean {
  if (path === 'README.md') {
    return project
      .list('.')
      .some(({ name }) => parseFilePath(name).name.toLowerCase() === 'readme');
  }

  if (path === 'LICENSE.md') return findLicenseFile(project, '.') !== undefined;

  if (path.startsWith('.github/workflows/'))
    return repository.ciFiles.length > 0;

  return project.kindOf(path) !== undefined;
}
