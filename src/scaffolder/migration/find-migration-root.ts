import { relativeTo, resolveRoot } from '../../toolkit/project/paths.js';
import { Stage } from '../../toolkit/project/stage.js';
import type { MigrateOptions } from '../../types/index.js';
import { findRoot } from '../workspace/find-root.js';
import { readMember } from '../workspace/members.js';
import { isV1Addon } from '../workspace/package-kinds.js';

/**
 * The test app of a workspace's member becomes another member. So the root is
 * the workspace, also where the user names the addon's folder.
 */
export function findMigrationRoot(
  given: string | undefined,
): Pick<MigrateOptions, 'folder' | 'projectRoot'> {
  const start = resolveRoot(given ?? '.');
  const named = given !== undefined && readMember(new Stage(start), '.');
  const mayClimb = given === undefined || (named && isV1Addon(named));
  const projectRoot = (mayClimb && findRoot(start)) || start;

  return { folder: relativeTo(projectRoot, start), projectRoot };
}
