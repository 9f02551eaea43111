import { posix } from 'node:path';

import { recordFolderOf } from '../../scaffolder/record/format.js';
import { removeJsonValue } from '../../toolkit/config/remove-json-value.js';
import { removeYamlValue } from '../../toolkit/config/remove-yaml-value.js';
import { readGlobList } from '../../toolkit/packages/glob-list.js';
import { createMembership } from '../../toolkit/packages/globs.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { RemoveOptions } from '../../types/index.js';
import { askForInstall } from '../../scaffolder/workspace/ask-for-install.js';
import { deleteTree } from '../../scaffolder/workspace/delete-tree.js';
import { findPackageManager } from '../../scaffolder/workspace/find-package-manager.js';
import { listMembers } from '../../scaffolder/workspace/members.js';
import { findLeaving } from './find-leaving.js';

/** Deletes the addon, its test app and its record, with the globs that were added for them alone. */
export function deletePackages(
  project: Project,
  options: RemoveOptions,
): Change[] {
  const { kept, packages, record, recordName } = findLeaving(project, options);
  const locations = packages.map(({ location }) => location);
  const outermost = locations.filter(
    (own) => !locations.some((other) => own.startsWith(`${other}/`)),
  );

  return [
    ...unregister(project, locations, [...locations, ...(record?.globs ?? [])]),
    ...[...outermost, recordFolderOf(recordName)].flatMap((folder) =>
      deleteTree(project, folder),
    ),
    ...kept.map((message): Change => ({ kind: 'note', message })),
    askForInstall(project, 'The lock file may still list the packages.'),
  ];
}

function unregister(
  project: Project,
  locations: readonly string[],
  candidates: readonly string[],
): Change[] {
  const manager = findPackageManager(project);
  const { config, globs, keys, path } = readGlobList(project, manager);
  const staying = listMembers(project).filter(
    ({ location }) => !locations.includes(location),
  );
  const remove = manager === 'pnpm' ? removeYamlValue : removeJsonValue;

  if (!config) return [];

  const text = globs.reduceRight((text, glob, index) => {
    const membership = createMembership([glob], manager);
    const isNeeded =
      !candidates.includes(posix.join(glob, '.')) ||
      staying.some(({ location }) => membership.includes(location));

    return isNeeded ? text : remove({ path, text }, [...keys, index]);
  }, config.text);

  return [{ kind: 'edit', path, text }];
}
