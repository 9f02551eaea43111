import {
  type Change,
  type Project,
  renderBlueprint,
} from 'create-v2-addon-repo/toolkit';

import { blueprintFolder } from '../own-package.js';
import type { Options } from '../types/index.js';

/** Renders the blueprints. A file that exists is the user's, and stays. */
export function createLogger(project: Project, { logger }: Options): Change[] {
  return renderBlueprint(blueprintFolder, {
    data: { logger },
    tokens: { loggerPath: logger.path },
  })
    .filter(({ path }) => !project.kindOf(path))
    .map((file) => ({ ...file, kind: 'create' }));
}
