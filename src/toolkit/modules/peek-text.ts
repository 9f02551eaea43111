import fs from 'node:fs';

import { decodeText } from '../encoding.js';
import { isMissing } from '../project/paths.js';
import type { Project } from '../project/types.js';

/**
 * A file's text, for a search. `readText` also takes the file's fingerprint for
 * the commit, which for all files of a project costs more than the search.
 */
export function peekText(project: Project, path: string): string {
  const location = project.diskPath(path);

  try {
    return location
      ? decodeText(fs.readFileSync(location), path)
      : (project.readText(path) ?? '');
  } catch (error) {
    // This gives the proper message.
    return isMissing(error) ? '' : (project.readText(path) ?? '');
  }
}
