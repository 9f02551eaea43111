import { deriveTestAppName } from '../../scaffolder/options/names.js';
import { CodemodError } from '../../toolkit/errors.js';
import type { Project } from '../../toolkit/project/types.js';
import type { RemoveOptions } from '../../types/index.js';
import { chooseTestApp } from '../../scaffolder/workspace/choose-test-app.js';
import {
  chooseAddon,
  type FoundAddon,
  listAddons,
} from '../../scaffolder/workspace/find-addons.js';
import type { Member } from '../../scaffolder/workspace/members.js';
import {
  hasDependency,
  isDocsApp,
  isNamedForTests,
} from '../../scaffolder/workspace/package-kinds.js';

export type Leaving = FoundAddon & {
  /** A sentence for each app that could be the test app, and stays. */
  readonly kept: readonly string[];
  readonly packages: readonly Member[];
};

/** The addon, and its test app where that serves nothing else. */
export function findLeaving(project: Project, options: RemoveOptions): Leaving {
  const found = chooseAddon(project, options);
  const { addon } = found;

  if (addon.location === '.')
    throw new CodemodError(
      `${addon.name} is the root package, so removing it would delete the whole project. Delete the folder yourself if you mean that.`,
      { path: addon.manifest.path },
    );

  const others = listAddons(project).filter(
    (other) => other.addon.location !== addon.location,
  );

  function findReasonToKeep(app: Member): string | undefined {
    const isDedicated =
      app.name === deriveTestAppName(addon.name) ||
      (found.record && app.location === found.testApp?.location);
    const sharer = others.find(
      (other) =>
        other.testAppCandidates.some(
          ({ location }) => location === app.location,
        ) ||
        (!isDedicated &&
          hasDependency(app, other.addon.name) &&
          !needs(addon, other.addon)),
    );

    if (sharer) return `${sharer.addon.name} also uses it`;
    if (isDedicated) return undefined;
    if (isDocsApp(app, addon)) return 'it is a docs app';

    return isNamedForTests(app, addon) || app.name === options.testAppName
      ? undefined
      : `its name does not mark it as a test app. If it is one, pass --test-app-name ${app.name}`;
  }

  const isDecided =
    options.testAppName !== undefined ||
    !found.testAppCandidates.every(findReasonToKeep);
  const apps = (
    isDecided
      ? [chooseTestApp(project, found, options.testAppName) as Member]
      : found.testAppCandidates
  ).filter(({ location }) => location !== addon.location);

  return {
    ...found,
    kept: apps.flatMap((app) => {
      const reason = findReasonToKeep(app);

      return reason ? `${app.name} stays: ${reason}.` : [];
    }),
    packages: [addon, ...apps.filter((app) => !findReasonToKeep(app))],
  };
}

/** A test app also installs what its addon needs. */
function needs({ manifest: { value } }: Member, other: Member): boolean {
  return other.name in { ...value.dependencies, ...value.peerDependencies };
}
