import { holds, listFoldersInCheckout, relativeTo } from '../project/paths.js';
import { Stage } from '../project/stage.js';
import { findEnclosingWorkspace } from './find-enclosing-workspace.js';
import { readMembership } from './glob-list.js';

/** The folders with a package.json at and above a folder, nearest first, within its git repository. */
export function listEnclosingPackages(start: string): string[] {
  return listFoldersInCheckout(start).filter((folder) =>
    holds(folder, 'package.json'),
  );
}

/** The root of the workspace that lists a package. Else the package's own folder. */
export function findWorkspaceRoot(folder: string): string {
  const workspace = findEnclosingWorkspace(folder);

  if (workspace === undefined || workspace === folder) return folder;

  const members = readMembership(new Stage(workspace));

  return members.includes(relativeTo(workspace, folder)) ? workspace : folder;
}
