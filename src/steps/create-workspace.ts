import { parseFilePath } from '@codemod-utils/files/parse-file-path';

import { renderPart } from '../rendering/render-part.js';
import { CodemodError } from '../toolkit/errors.js';
import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';

/** Creates the root's files where they are missing. */
export function createWorkspace(project: Project, options: Options): Change[] {
  const other = ['package.json5', 'package.yaml'].find((path) =>
    project.kindOf(path),
  );

  if (other && !project.kindOf('package.json')) {
    throw new CodemodError(
      `A new package.json would hide ${other}. Convert it to package.json first.`,
      {
        path: other,
      },
    );
  }

  return renderPart(project, options, 'workspace')
    .filter(({ path }) => !hasEquivalent(project, path))
    .map((file) => ({ kind: 'create', ...file }));
}

function hasEquivalent(project: Project, path: string): boolean {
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
