// References: each import, link and config entry that reached a file still reaches it.
import type { Comparison } from './comparison.js';
import { followManifests } from './follow-manifests.js';
import { followSpecifiers } from './follow-specifiers.js';
import { followSymbolicLinks } from './follow-symbolic-links.js';
import { followTwins } from './follow-twins.js';
import { followWorkspaceMembers } from './follow-workspace-members.js';

const MAX_PATHS_IN_NOTE = 12;

/** What decides where a specifier leads comes before the specifiers, so that none changes without need. */
export function followReferences(comparison: Comparison): void {
  followTwins(comparison);
  followSymbolicLinks(comparison);
  followWorkspaceMembers(comparison);
  followSpecifiers(comparison, followManifests(comparison));
}

/** Names the files that the checks have changed, since the user asked for none of them. */
export function noteFollowers(comparison: Comparison, lead: string): void {
  const paths = [
    ...new Set(
      comparison.changes.flatMap((change) => {
        if (change.kind === 'move') return change.to;

        return 'path' in change && change.kind !== 'todo' ? change.path : [];
      }),
    ),
  ];
  const more = paths.length - MAX_PATHS_IN_NOTE;

  if (paths.length > 0)
    comparison.note(
      `${lead}: ${paths.slice(0, MAX_PATHS_IN_NOTE).join(', ')}${more > 0 ? ` and ${more} more` : ''}.`,
    );
}
