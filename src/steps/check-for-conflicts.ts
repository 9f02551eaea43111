import { posix } from 'node:path';

import { versions } from '../rendering/versions.js';
import { CodemodError } from '../toolkit/errors.js';
import { ancestorsOf } from '../toolkit/project/paths.js';
import type { Change, Project } from '../toolkit/project/types.js';
import type { Options } from '../types/index.js';
import { findPackageManager } from '../workspace/describe-workspace.js';
import {
  findMembers,
  findPackageFolders,
} from '../toolkit/packages/find-packages.js';
import { readGlobList } from '../toolkit/packages/glob-list.js';
import { createMembership } from '../toolkit/packages/globs.js';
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
  options: Options,
): Change[] {
  const { addon, force, testApp } = options;
  const manager = findPackageManager(project, options.packageManager);
  const members = findMembers(
    project,
    createMembership(readGlobList(project, manager).globs, manager),
  );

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
      `${addon.location} and ${testApp.location} overlap through a symbolic link. Choose another --test-app-location.`,
      { path: testApp.location },
    );
  }

  for (const { flag, location } of targets) {
    const refuse = (reason: string, wayOut = '') =>
      new CodemodError(
        `${location} ${reason}. Choose another ${flag}-location${wayOut}.`,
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

  for (const folder of ['.', ...members]) {
    const isReplaced = force && places.includes(project.realPath(folder));

    if (!isReplaced)
      owners.set(readManifest(project, folder)?.value.name, folder);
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
