import { RECORD_FOLDER } from '../../scaffolder/record/format.js';
import { readBlueprintSetting } from '../../scaffolder/record/workspace-record.js';
import { openBuiltInBlueprint } from '../../scaffolder/rendering/choose-blueprint.js';
import { CodemodError } from '../../toolkit/errors.js';
import { readGlobList } from '../../toolkit/packages/glob-list.js';
import { createMembership } from '../../toolkit/packages/globs.js';
import { ancestorsOf } from '../../toolkit/project/paths.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { EjectOptions } from '../../types/index.js';
import { findPackageManager } from '../../scaffolder/workspace/find-package-manager.js';

export function copyBlueprints(
  project: Project,
  { folder }: EjectOptions,
): Change[] {
  const blueprint = openBuiltInBlueprint();
  const isOccupied =
    project.kindOf(folder) === 'file' || project.list(folder).length > 0;

  if (isOccupied && readBlueprintSetting(project) === folder)
    return [
      { kind: 'note', message: `The blueprints are already in ${folder}.` },
    ];

  const manager = findPackageManager(project);
  const membership = createMembership(
    readGlobList(project, manager).globs,
    manager,
  );
  const isMember = (path: string) =>
    path.endsWith('/package.json') &&
    membership.includes(path.replace(/\/package\.json$/, ''));
  const paths = blueprint.paths.map((path) => `${folder}/${path}`);

  const reason = [
    isOccupied && 'is not empty',
    folder.split('/')[0] === RECORD_FOLDER && 'is where the record lies',
    ancestorsOf(folder).some((above) =>
      project.kindOf(`${above}/package.json`),
    ) && 'lies inside a package',
    paths.some(isMember) &&
      "matches the workspace's globs, which would take the templates for packages",
  ].find(Boolean);

  if (reason)
    throw new CodemodError(
      `${folder} ${reason}. Choose another folder, such as: eject .blueprints`,
      { path: folder },
    );

  return blueprint.paths.map((path) => {
    const { bytes, mode } = blueprint.load(path);

    return {
      kind: 'create',
      path: `${folder}/${path}`,
      content: bytes,
      ...mode,
    };
  });
}
