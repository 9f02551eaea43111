import {
  type Change,
  type Project,
  setJsonValue,
} from 'create-v2-addon-repo/toolkit';

import type { Options } from '../types/index.js';

/** Sets one key, and leaves every other byte of the file. */
export function updatePackageJson(
  project: Project,
  { logger }: Options,
): Change[] {
  const path = 'package.json';
  const before = project.readText(path);
  const text = setJsonValue(
    { path, text: before ?? '{}\n' },
    ['imports', '#logger'],
    `./${logger.path}`,
  );

  return before === undefined
    ? [{ kind: 'create', path, content: text }]
    : [{ kind: 'edit', path, text }];
}
