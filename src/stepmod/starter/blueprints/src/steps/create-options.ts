import { UsageError } from 'create-v2-addon-repo/toolkit';

import type { CodemodOptions, Options } from '../types/index.js';

/** Validates what the user asked for, and derives the rest. */
export function createOptions(codemodOptions: CodemodOptions): Options {
  const { dryRun = false, prefix = 'app', projectRoot } = codemodOptions;

  if (typeof prefix !== 'string' || prefix === '')
    throw new UsageError('--prefix needs one text.');

  return Object.freeze({
    dryRun,
    logger: Object.freeze({ path: 'src/logger.mjs', prefix }),
    projectRoot,
  });
}
