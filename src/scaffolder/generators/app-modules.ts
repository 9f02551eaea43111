// The apps that list their `modules` for a strict resolver, and so must be told of each service.
import { readModule } from '../../toolkit/modules/read-module.js';
import { childOf } from '../../toolkit/project/paths.js';
import type { Project } from '../../toolkit/project/types.js';
import { findPackageManager } from '../workspace/find-package-manager.js';
import { listMembers, type Member, readMember } from '../workspace/members.js';
import { hasDependency, isV2Addon } from '../workspace/package-kinds.js';
import { findScript } from './edit-script.js';
import { appModules } from './listing.js';

const STEMS = ['tests/test-helper', 'app/app', 'demo-app/app', 'src/app'];

/** An app that imports this gets the services of all its addons from its build. */
const ALL_SERVICES = 'virtual:addon-services';

export type AppFile = {
  readonly hasAllServices: boolean;
  readonly path: string;
};

export type Consumer = AppFile & {
  readonly app: Member;
  /** Whether the addon's name resolves there. */
  readonly canImport: boolean;
};

export function listAppFiles(
  project: Project,
  { location }: Member,
): AppFile[] {
  return STEMS.flatMap((stem) => {
    const path = findScript(project, childOf(location, stem));
    const module = path && readModule(project, path);

    if (!module) return [];

    const hasAllServices = module.links.some(
      ({ source }) => source === ALL_SERVICES,
    );

    return hasAllServices || appModules.find(module.script())
      ? { hasAllServices, path }
      : [];
  });
}

/** The app files of the addon's own package, and of those that use it, also through other addons. */
export function listConsumers(project: Project, addon: Member): Consumer[] {
  const root = readMember(project, '.');
  const members = [...(root ? [root] : []), ...listMembers(project)];
  const users = new Map([[addon.location, addon]]);

  // The map grows while the loop runs.
  for (const used of users.values()) {
    for (const member of members) {
      const isPassedOn = used === addon || passesOn(used, [...users.values()]);

      if (isPassedOn && dependsOn(member, used) && !users.has(member.location))
        users.set(member.location, member);
    }
  }

  // npm and Yarn link every member into the root's node_modules.
  const isHoisted =
    findPackageManager(project) !== 'pnpm' ||
    Boolean(root && hasDependency(root, addon.name));

  return [...users.values()].flatMap((app) =>
    listAppFiles(project, app).map((file) => ({
      ...file,
      app,
      canImport: app === addon || isHoisted || dependsOn(app, addon),
    })),
  );
}

function dependsOn(member: Member, { name }: Member): boolean {
  return hasDependency(member, name) || needsAtRunTime(member, name);
}

function needsAtRunTime(
  { manifest: { value } }: Member,
  name: string,
): boolean {
  return name in { ...value.dependencies, ...value.peerDependencies };
}

/** What an addon has as a devDependency does not reach its apps. */
function passesOn(member: Member, users: readonly Member[]): boolean {
  return (
    isV2Addon(member) && users.some(({ name }) => needsAtRunTime(member, name))
  );
}
