import { parseFilePath } from '@codemod-utils/files';
import {
  type Change,
  findFiles,
  type Project,
  renderBlueprint,
} from 'create-v2-addon-repo/toolkit';

import { blueprintFolder } from '../own-package.js';
import type { Options } from '../types/index.js';

/** Renders the blueprints. A file that exists is the user's, and stays. */
export function createLogger(project: Project, { logger }: Options): Change[] {
  const { dir, name } = parseFilePath(logger.path);
  const hasTypeScript = findFiles(project, '**/*.{ts,tsx}').length > 0;

  return renderBlueprint(blueprintFolder, {
    data: { hasTypeScript, logger },
    tokens: {
      loggerPath: logger.path,
      loggerTypesPath: `${dir}/${name}.d.mts`,
    },
  })
    .filter(({ path }) => !project.kindOf(path))
    .map((file) => ({ ...file, kind: 'create' }));
}
