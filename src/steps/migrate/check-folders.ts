import { listFiles } from '../../scaffolder/migration/files.js';
import { listMembers } from '../../scaffolder/workspace/members.js';
import { CodemodError } from '../../toolkit/errors.js';
import { ancestorsOf } from '../../toolkit/project/paths.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { Migration } from '../../scaffolder/migration/types.js';

/** Refuses a folder or a name that something else has. Changes nothing. */
export function checkFolders(
  project: Project,
  { addon, moves, source, testApp }: Migration,
): Change[] {
  const others = listMembers(project).filter(
    ({ location }) => location !== source && location !== '.',
  );
  const targets = [
    { ...addon, flag: '--addon' },
    { ...testApp, flag: '--test-app' },
  ];

  for (const { flag, location, name } of targets) {
    const refuse = (reason: string) =>
      new CodemodError(
        `${location} ${reason}. Choose another ${flag}-location or ${flag}-dir.`,
        { path: location },
      );
    const outer = others.find((member) =>
      ancestorsOf(location).includes(member.location),
    );
    const namesake = others.find((member) => member.name === name);
    const isOccupied = listFiles(project, location).some(
      (path) => !moves.has(path) && path !== `${source}/package.json`,
    );

    if (namesake)
      throw new CodemodError(
        `The name ${name} is already used by ${namesake.manifest.path}. Choose another --test-app-name.`,
        { path: namesake.manifest.path },
      );

    if (outer) throw refuse(`lies inside the package at ${outer.location}`);
    if (isOccupied && (location !== source || name !== addon.name))
      throw refuse('is not empty');
  }

  return [];
}
