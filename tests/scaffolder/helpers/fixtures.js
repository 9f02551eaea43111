import fs from 'node:fs';
import { join } from 'node:path';

import { findFiles, removeFiles } from '@codemod-utils/files';

export const fixturesFolder = join(import.meta.dirname, '../../fixtures');

/**
 * Each case has a case.json: `args` for the executable, and optionally `omit`,
 * globs of output files that the case is not about, and the exit `status`.
 */
export function listCases() {
  return fs.readdirSync(fixturesFolder).map((name) => ({
    name,
    omit: [],
    status: 0,
    ...JSON.parse(
      fs.readFileSync(join(fixturesFolder, name, 'case.json'), 'utf8'),
    ),
  }));
}

export function removeOmitted({ omit }, projectRoot) {
  if (omit.length > 0)
    removeFiles(findFiles(omit, { projectRoot }), { projectRoot });
}
