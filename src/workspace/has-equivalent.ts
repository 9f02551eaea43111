import { parseFilePath } from '@codemod-utils/files/parse-file-path';

import type { Project } from '../toolkit/project/types.js';

/** Whether the root has that file, or one that does its job under another name. */
export function hasEquivalent(project: Project, path: string): boolean {
  if (path === 'README.md') {
    return project
      .list('.')
      .some(({ name }) => parseFilePath(name).name.toLowerCase() === 'readme');
  }

  const spellings = path.startsWith('.github/')
    ? [path, path.replace(/\.yml$/, '.yaml')]
    : [path];

  return spellings.some((spelling) => project.kindOf(spelling));
}
