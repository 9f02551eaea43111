import { deriveTestAppName } from '../options/names.js';
import {
  type AddonRecord,
  listAddonRecords,
  type PackagePart,
} from '../record/addon-record.js';
import { isRecord } from '../toolkit/config/key-path.js';
import { CodemodError, UsageError } from '../toolkit/errors.js';
import { findMembers } from '../toolkit/packages/find-packages.js';
import { readGlobList } from '../toolkit/packages/glob-list.js';
import { createMembership } from '../toolkit/packages/globs.js';
import { type Config, readManifest } from '../toolkit/packages/manifest.js';
import type { Project } from '../toolkit/project/types.js';
import type { PackageOptions } from '../types/index.js';
import { findPackageManager } from './describe-workspace.js';

type Manifest = NonNullable<ReturnType<typeof readManifest>>['value'];

export type Member = PackageOptions & { readonly manifest: Config<Manifest> };

/** An addon where it is now, which a move or a rename may have changed since its scaffold. */
export type FoundAddon = {
  readonly addon: Member;
  readonly record: AddonRecord | undefined;
  /** The name that its record is filed under. */
  readonly recordName: string;
  readonly testApp: Member | undefined;
};

export function listMembers(project: Project): Member[] {
  const manager = findPackageManager(project);
  const { globs } = readGlobList(project, manager);

  return findMembers(project, createMembership(globs, manager)).flatMap(
    (location) => {
      const manifest = readManifest(project, location);

      return manifest
        ? { location, manifest, name: manifest.value.name ?? location }
        : [];
    },
  );
}

export function listAddons(project: Project): FoundAddon[] {
  const members = listMembers(project);
  const records = listAddonRecords(project);
  const byName = new Map(members.map((member) => [member.name, member]));
  const recordedNames = new Set(
    records.flatMap(({ addon, testApp }) => [addon.name, testApp.name]),
  );

  const locate = (record: AddonRecord, part: PackagePart) =>
    byName.get(record[part].name) ??
    members.find(
      ({ location, name }) =>
        location === record[part].location && !recordedNames.has(name),
    );
  const byAddon = new Map(
    records.map((record) => [locate(record, 'addon'), record]),
  );

  return members
    .filter((member) => byAddon.has(member) || isV2Addon(member))
    .map((addon) => {
      const record = byAddon.get(addon);

      return {
        addon,
        record,
        recordName: record?.addon.name ?? addon.name,
        testApp: record
          ? locate(record, 'testApp')
          : byName.get(deriveTestAppName(addon.name)),
      };
    });
}

function isV2Addon({ manifest }: Member): boolean {
  const settings = manifest.value['ember-addon'];

  return (
    isRecord(settings) &&
    settings['version'] === 2 &&
    settings['type'] !== 'app'
  );
}

/** The named addon, else the one that holds the folder, else the only one. */
export function chooseAddon(
  project: Project,
  {
    addonName,
    folder,
  }: { addonName?: string | undefined; folder?: string | undefined },
): FoundAddon {
  const addons = listAddons(project);
  const holds = (member: Member | undefined) =>
    member && `${folder}/`.startsWith(`${project.realPath(member.location)}/`);
  const found =
    addonName === undefined
      ? (addons.find(({ addon, testApp }) => holds(addon) || holds(testApp)) ??
        (addons.length === 1 ? addons[0] : undefined))
      : addons.find(({ addon }) => addon.name === addonName);

  if (found) return found;

  if (addons.length === 0)
    throw new CodemodError(
      `The workspace at ${project.root} has no v2 addon. Add one with --addon-name and --addon-location, or choose another workspace with --root.`,
    );

  const choices = addons.map(({ addon }) => `\n  ${addon.name}`).join('');

  throw addonName === undefined
    ? new UsageError(
        `The workspace has several addons. Choose one with --addon-name:${choices}`,
      )
    : new CodemodError(
        `The workspace has no addon named ${addonName}. It has:${choices}`,
      );
}
