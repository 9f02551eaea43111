import { posix } from 'node:path';

import { SETTINGS } from '../scaffolder/record/workspace-record.js';
import { knowsSingleLayout } from '../scaffolder/rendering/single-layout.js';
import { versions } from '../scaffolder/rendering/versions.js';
import type { WithRepository } from '../scaffolder/workspace/describe-repository.js';
import { CodemodError } from '../toolkit/errors.js';
import { ancestorsOf } from '../toolkit/project/paths.js';
import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';
import { findPackageFolders } from '../toolkit/packages/find-packages.js';
import { readManifest } from '../toolkit/packages/manifest.js';

/** What an otherwise empty folder may hold. An undo after an install leaves node_modules. */
const LEFTOVERS = new Set([
  '.DS_Store',
  '.gitkeep',
  '.keep',
  'Thumbs.db',
  'node_modules',
]);

/** Refuses a name or a location that clashes with the workspace. Changes nothing. */
export function checkForConflicts(
  project: Project,
  options: WithRepository<Options>,
): Change[] {
  const { addon, force, repository, testApp } = options;
  const members = repository.packageFolders;

  if (options.layout === 'single') return checkRoot(project, options);

  // A package.json with no name may only set "type" for its folder.
  const isPackage = (folder: string) =>
    members.includes(folder) ||
    readManifest(project, folder)?.value.name !== undefined;

  const targets = [
    { ...addon, flag: '--addon' },
    { ...testApp, flag: '--test-app' },
  ];
  const places = targets.map(({ location }) => project.realPath(location));

  if (
    places.some((place, index) =>
      `${place}/`.startsWith(`${places[1 - index]}/`),
    )
  ) {
    throw new CodemodError(
      `${addon.location} and ${testApp.location} overlap through a symbolic link. Choose another --test-app-location or --test-app-dir.`,
      { path: testApp.location },
    );
  }

  for (const { flag, location } of targets) {
    const refuse = (reason: string, wayOut = '') =>
      new CodemodError(
        `${location} ${reason}. Choose another ${flag}-location or ${flag}-dir${wayOut}.`,
        {
          path: location,
        },
      );

    const real = project.realPath(location);
    const above = [
      ...ancestorsOf(location),
      ...(real.startsWith('../') ? [] : ancestorsOf(real)),
    ];
    const outer = above.find(isPackage);
    const inner = findPackageFolders(project, location).find(isPackage);

    if (outer) throw refuse(`lies inside the package at ${outer}`);
    if (inner) throw refuse(`would enclose the package at ${inner}`);

    if (!force && isOccupied(project, location)) {
      throw refuse(
        'is not empty',
        ', or overwrite its files with --force (undo brings them back)',
      );
    }
  }

  const owners = new Map<unknown, string>(
    Object.keys(versions).map((name) => [name, '']),
  );

  const manifests = new Map(
    repository.packages.map(({ location, manifest }) => [location, manifest]),
  );

  for (const folder of members) {
    if (force && places.includes(project.realPath(folder))) continue;

    // A manifest that does not parse is read again, for its error.
    const manifest = manifests.get(folder) ?? readManifest(project, folder);

    owners.set(manifest?.value.name, folder);
  }

  for (const { flag, name } of targets) {
    const folder = owners.get(name);

    if (folder === undefined) continue;

    const path = posix.join(folder, 'package.json');
    const owner = folder
      ? `is already used by ${path}`
      : 'belongs to a dependency of the new packages';

    throw new CodemodError(
      `The name ${name} ${owner}. Choose another ${flag}-name.`,
      { path },
    );
  }

  return [];
}

/** The single layout makes the root itself the addon. */
function checkRoot(
  project: Project,
  { addon, force, repository }: WithRepository<Options>,
): Change[] {
  const wayOut =
    'Choose an empty folder with --root, or add the addon to this one with --addon-dir';

  if (repository.packageFolders.length > 1)
    throw new CodemodError(
      `--layout single needs a folder of its own, and this is a workspace. ${wayOut}.`,
    );

  if (project.kindOf('package.json') && !force)
    throw new CodemodError(
      `--layout single needs a folder of its own, and this one has a package.json. ${wayOut}. --force overwrites its files (undo brings them back).`,
      { path: 'package.json' },
    );

  if (Object.hasOwn(versions, addon.name))
    throw new CodemodError(
      `The name ${addon.name} belongs to a dependency of the new package. Choose another --addon-name.`,
    );

  if (!knowsSingleLayout(repository.blueprint))
    throw new CodemodError(
      `The ejected blueprints have no single layout. Delete ${SETTINGS} to use the built-in ones.`,
      { path: SETTINGS },
    );

  return [];
}

function isOccupied(project: Project, location: string): boolean {
  return (
    project.kindOf(location) === 'file' ||
    project
      .list(location)
      .some(
        ({ name, isLink }) =>
          !LEFTOVERS.has(name) &&
          (isLink || isOccupied(project, `${location}/${name}`)),
      )
  );
}
