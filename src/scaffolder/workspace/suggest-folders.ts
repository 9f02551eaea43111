// Where a new addon and its test app would stand best in a repository.
import { posix } from 'node:path';

import type { Repository } from './describe-repository.js';
import { findClaimOn } from './find-claimed-folders.js';

/** Beside the existing addons, or else below `packages/`. */
export function suggestAddonFolder(
  repository: Repository,
  name: string,
): string {
  const neighbour = findNeighbour(repository);
  const parent = posix.dirname(neighbour?.addon ?? '.');
  const candidates = neighbour
    ? [
        sharesFolderWithTestApp(neighbour)
          ? posix.join(parent, '..', name, posix.basename(neighbour.addon))
          : posix.join(parent, name),
      ]
    : [];

  return firstUnclaimed(repository, [...candidates, `packages/${name}`, name]);
}

/** Placed like the test app of an existing addon, or else below `tests/`. */
export function suggestTestAppFolder(
  repository: Repository,
  addonFolder: string,
): string {
  const neighbour = findNeighbour(repository);
  const name = posix.basename(addonFolder);
  const candidates = neighbour?.testApp
    ? [placeLike(neighbour.addon, neighbour.testApp, addonFolder)]
    : [];

  return firstUnclaimed(repository, [
    ...candidates,
    `tests/${name}`,
    `test-apps/${name}`,
  ]);
}

type Neighbour = {
  readonly addon: string;
  readonly testApp?: string | undefined;
};

/** A published addon with a test app shows the repository's habit best. */
function findNeighbour({ addons }: Repository): Neighbour | undefined {
  const members = addons.filter(({ addon }) => addon.location !== '.');
  const published = members.filter(
    ({ addon }) => !addon.manifest.value.private,
  );
  const found =
    published.find(({ testApp }) => testApp) ?? published[0] ?? members[0];

  return (
    found && { addon: found.addon.location, testApp: found.testApp?.location }
  );
}

/** As in `button/package` with `button/test-app`. */
function sharesFolderWithTestApp({ addon, testApp }: Neighbour): boolean {
  const parent = posix.dirname(addon);

  return (
    ['addon', 'package'].includes(posix.basename(addon)) &&
    parent !== '.' &&
    parent !== 'packages' &&
    posix.dirname(testApp ?? '') === parent
  );
}

function placeLike(
  addon: string,
  testApp: string,
  addonFolder: string,
): string {
  if (sharesFolderWithTestApp({ addon, testApp }))
    return posix.join(addonFolder, '..', posix.basename(testApp));

  const name = posix.basename(addonFolder);
  const [start, end] = posix.basename(testApp).split(posix.basename(addon));

  return posix.join(
    posix.dirname(testApp),
    end === undefined ? `${name}-test-app` : `${start}${name}${end}`,
  );
}

function firstUnclaimed({ claims }: Repository, folders: string[]): string {
  return (folders.find((folder) => !findClaimOn(claims, folder)) ??
    folders.at(-1)) as string;
}
