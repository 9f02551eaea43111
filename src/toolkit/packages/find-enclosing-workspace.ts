import { dirname } from 'node:path';

import { Stage } from '../project/stage.js';
import { PNPM_WORKSPACE } from './glob-list.js';

/** The nearest workspace root at or above a folder, within its git repository. */
export function findEnclosingWorkspace(start: string): string | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    const view = new Stage(folder);

    try {
      // A search for the key, because a stray file up there need not parse.
      if (
        view.kindOf(PNPM_WORKSPACE) ||
        /"workspaces"\s*:/.test(view.readText('package.json') ?? '')
      ) {
        return folder;
      }

      if (view.kindOf('.git') || folder === dirname(folder)) return undefined;
    } catch {
      // A folder that the user cannot read is not their workspace.
      return undefined;
    }
  }
}
