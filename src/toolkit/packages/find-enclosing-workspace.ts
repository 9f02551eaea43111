import { listFoldersInCheckout } from '../project/paths.js';
import { Stage } from '../project/stage.js';
import { PNPM_WORKSPACE } from './glob-list.js';

/** The nearest workspace root at or above a folder, within its git repository. */
export function findEnclosingWorkspace(start: string): string | undefined {
  for (const folder of listFoldersInCheckout(start)) {
    const view = new Stage(folder);

    try {
      // A search for the key, because a stray file up there need not parse.
      if (
        view.kindOf(PNPM_WORKSPACE) ||
        /"workspaces"\s*:/.test(view.readText('package.json') ?? '')
      ) {
        return folder;
      }
    } catch {
      // A folder that the user cannot read is not their workspace.
      break;
    }
  }

  return undefined;
}
