import {
  listFoldersInCheckout,
  relativeTo,
} from '../../toolkit/project/paths.js';
import { Stage } from '../../toolkit/project/stage.js';
import { listMembers, readMember } from './members.js';
import { findEnclosingWorkspace } from '../../toolkit/packages/find-enclosing-workspace.js';
import { isV1Addon, isV2Addon } from './package-kinds.js';

/** The workspace that holds a folder, or else the addon that holds it and belongs to no workspace. */
export function findRoot(start: string): string | undefined {
  const workspace = findEnclosingWorkspace(start);
  const addon = findEnclosingAddon(start, workspace);

  if (!workspace || !addon) return workspace ?? addon;

  const path = relativeTo(workspace, addon);
  const view = new Stage(workspace);
  const isInMember = listMembers(view).some(({ location }) =>
    `${path}/`.startsWith(`${view.realPath(location)}/`),
  );

  return isInMember ? workspace : addon;
}

function findEnclosingAddon(
  start: string,
  workspace: string | undefined,
): string | undefined {
  for (const folder of listFoldersInCheckout(start)) {
    if (folder === workspace) break;

    const view = new Stage(folder);

    try {
      const member = readMember(view, '.');

      if (member && (isV2Addon(member) || isV1Addon(member))) return folder;
    } catch {
      // A manifest up there that cannot be read is not the user's addon.
      break;
    }
  }

  return undefined;
}
