import {
  type Change,
  type Project,
  transformFiles,
} from 'create-v2-addon-repo/toolkit';

import * as useLogger from '../transforms/use-logger.js';

export function updateSources(project: Project): Change[] {
  return transformFiles(project, useLogger);
}
