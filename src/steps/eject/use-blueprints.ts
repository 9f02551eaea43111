import {
  readBlueprintSetting,
  writeBlueprintSetting,
} from '../../scaffolder/record/workspace-record.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { EjectOptions } from '../../types/index.js';

export function useBlueprints(
  project: Project,
  { folder }: EjectOptions,
): Change[] {
  const earlier = readBlueprintSetting(project);

  if (earlier === folder) return [];

  const changes = [writeBlueprintSetting(project, folder)];

  if (earlier)
    changes.push({
      kind: 'note',
      message: `The blueprints in ${earlier} are no longer in use.`,
    });

  return changes;
}
