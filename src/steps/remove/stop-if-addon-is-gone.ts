import { recordFolderOf } from '../../scaffolder/record/format.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { RemoveOptions } from '../../types/index.js';
import { deleteTree } from '../../scaffolder/workspace/delete-tree.js';
import {
  listAddons,
  refuseV1Addon,
} from '../../scaffolder/workspace/find-addons.js';

/** Where the user has deleted the folders by hand, only the record is left to remove. */
export function stopIfAddonIsGone(
  project: Project,
  { addonName }: RemoveOptions,
): Change[] {
  const addons = listAddons(project);
  const folder = recordFolderOf(addonName);
  const isThere = addons.some(
    ({ addon, recordName }) =>
      addon.name === addonName || recordName === addonName,
  );

  if (isThere) return [];

  refuseV1Addon(project, ({ name }) => name === addonName);

  const choices = addons.map(({ addon }) => `\n  ${addon.name}`).join('');

  return [
    ...deleteTree(project, folder),
    {
      kind: 'note',
      message: `The workspace has no addon named ${addonName}.${choices && ` It has:${choices}`}`,
    },
    { kind: 'stop' },
  ];
}
