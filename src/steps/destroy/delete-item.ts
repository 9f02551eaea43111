import { findPageFiles } from '../../scaffolder/docs-app/component-records.js';
import { findItemFiles } from '../../scaffolder/generators/find-item-files.js';
import { locateItem } from '../../scaffolder/generators/locate-item.js';
import type { WithRepository } from '../../scaffolder/workspace/describe-repository.js';
import { CodemodError } from '../../toolkit/errors.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { ItemOptions } from '../../types/index.js';

export function deleteItem(
  project: Project,
  options: WithRepository<ItemOptions>,
): Change[] {
  const item = locateItem(project, options);
  const files = findItemFiles(project, item);
  // A later step deletes the page, but one refusal must list all that --force deletes.
  const pages =
    item.kind === 'component'
      ? findPageFiles(project, item.recordName, item.name)
      : [];
  const edited = [...files, ...pages].filter(({ isEdited }) => isEdited);

  if (edited[0] && !options.force)
    throw new CodemodError(
      `These files are not as they were generated. Delete them all the same with --force (undo brings them back):${edited.map(({ path }) => `\n  ${path}`).join('')}`,
      { path: edited[0].path },
    );

  if (files.length === 0 && !project.kindOf(item.itemRecordPath))
    return [
      {
        kind: 'note',
        message: `${item.addon.name} has no generated ${item.kind} ${item.name}.`,
      },
      { kind: 'stop' },
    ];

  return files.map(({ path }) => ({ kind: 'delete', path }));
}
