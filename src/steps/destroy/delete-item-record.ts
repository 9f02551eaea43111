import { itemRecordPathOf } from '../../scaffolder/record/generated-items.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { ItemOptions } from '../../types/index.js';
import { chooseAddon } from '../../scaffolder/workspace/find-addons.js';

/** Comes last, because the other steps learn the test app from the item record. */
export function deleteItemRecord(
  project: Project,
  options: ItemOptions,
): Change[] {
  const { recordName } = chooseAddon(project, options);

  return [{ kind: 'delete', path: itemRecordPathOf(recordName, options) }];
}
