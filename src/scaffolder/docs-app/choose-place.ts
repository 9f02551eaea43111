import { CodemodError } from '../../toolkit/errors.js';
import { DEPENDENCY_FIELDS } from '../../toolkit/packages/dependencies.js';
import { readGlobList } from '../../toolkit/packages/glob-list.js';
import { createMembership } from '../../toolkit/packages/globs.js';
import { createIgnoreTest } from '../../toolkit/project/git-ignore.js';
import type { Project } from '../../toolkit/project/types.js';
import type { Options, PackageOptions } from '../../types/index.js';
import type { Workspace } from '../workspace/describe-workspace.js';
import { findClaimOn } from '../workspace/find-claimed-folders.js';

const NAMES = ['docs-app', 'docs-site', 'addon-docs'];

/** The first name that is free both as a package's name and as a folder in the root. */
export function choosePlace(
  project: Project,
  { addon, testApp }: Options,
  { manager, repository }: Workspace,
): PackageOptions {
  const membership = createMembership(
    readGlobList(project, manager).globs,
    manager,
  );
  const isIgnored = createIgnoreTest(project);
  const takenNames = new Set([
    addon.name,
    testApp.name,
    ...repository.packages.flatMap(({ manifest, name }) => [
      name,
      ...DEPENDENCY_FIELDS.flatMap((field) =>
        Object.keys(manifest.value[field] ?? {}),
      ),
    ]),
  ]);

  function findObstacle(name: string): string | undefined {
    const claim = findClaimOn(repository.claims, name);
    const exclusion = membership.findExclusion(name);

    if (isOccupied(project, name)) return 'the folder is in use';
    if (takenNames.has(name)) return 'a package has that name';
    if (claim) return `${claim.source} takes in its files`;
    if (exclusion) return `"${exclusion}" keeps it out of the workspace`;

    return isIgnored(`${name}/package.json`) ? 'git ignores it' : undefined;
  }

  const name = NAMES.find((candidate) => !findObstacle(candidate));

  if (name) return { location: name, name };

  throw new CodemodError(
    `There is no place for the docs app. Free one of these, or leave out --docs-app:${NAMES.map((candidate) => `\n  ${candidate}: ${findObstacle(candidate)}`).join('')}`,
  );
}

/** An undo after an install leaves node_modules. */
function isOccupied(project: Project, folder: string): boolean {
  return (
    project.kindOf(folder) === 'file' ||
    project.realPath(folder) !== folder ||
    project.list(folder).some(({ name }) => name !== 'node_modules')
  );
}
