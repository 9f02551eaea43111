import { type Report, runSteps } from 'create-v2-addon-repo/toolkit';

import { createLogger } from './steps/create-logger.js';
import { createOptions } from './steps/create-options.js';
import { updatePackageJson } from './steps/update-package-json.js';
import { updateSources } from './steps/update-sources.js';
import type { CodemodOptions, Options } from './types/index.js';

const steps = [createLogger, updatePackageJson, updateSources];

/** Changes the project, whole or not at all. */
export function runCodemod(codemodOptions: CodemodOptions): Report {
  return runSteps(steps, createOptions(codemodOptions));
}

export { type CodemodOptions, createOptions, type Options };
