import {
  type AddonRecord,
  listAddonRecords,
  type PackagePart,
} from '../record/addon-record.js';
import { CodemodError, UsageError } from '../../toolkit/errors.js';
import type { Project } from '../../toolkit/project/types.js';
import { createTestAppFinder } from './find-test-apps.js';
import { listMembers, type Member, readMember } from './members.js';
import { isV1Addon, isV2Addon } from './package-kinds.js';

/** An addon where it is now, which a move or a rename may have changed since its scaffold. */
export type FoundAddon = {
  readonly addon: Member;
  readonly record: AddonRecord | undefined;
  /** The name that its record is filed under. */
  readonly recordName: string;
  /** The addon itself where it holds its own tests. Absent where there is none, or a tie. */
  readonly testApp: Member | undefined;
  /** The test app, or the apps that are equally likely to be it. */
  readonly testAppCandidates: readonly Member[];
};

/** The v2 addons among the members, and the root package where that is one. */
export function listAddons(project: Project): FoundAddon[] {
  const root = readMember(project, '.');
  const members = [
    ...(root && isV2Addon(root) ? [root] : []),
    ...listMembers(project),
  ];
  const findTestApps = createTestAppFinder(project, members);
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
      const candidates = record
        ? [locate(record, 'testApp') ?? []].flat()
        : findTestApps(addon);

      return {
        addon,
        record,
        recordName: record?.addon.name ?? addon.name,
        testApp: candidates.length === 1 ? candidates[0] : undefined,
        testAppCandidates: candidates,
      };
    });
}

/** Fails where a package that passes the test is a v1 addon. */
export function refuseV1Addon(
  project: Project,
  isMeant: (member: Member) => boolean,
): void {
  const addon = [readMember(project, '.') ?? [], listMembers(project)]
    .flat()
    .find((member) => isV1Addon(member) && isMeant(member));

  if (addon)
    throw new CodemodError(
      `${addon.name} is a v1 addon, and this command works on v2 addons only. Convert it with the migrate command first.`,
      { path: addon.manifest.path },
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
  const holds = ({ location }: Member) =>
    `${folder}/`.startsWith(`${project.realPath(location)}/`);

  function findHere(): FoundAddon | undefined {
    const [innermost] = addons
      .filter(({ addon }) => holds(addon))
      .sort((a, b) => b.addon.location.length - a.addon.location.length);
    const tested = addons.filter(({ testAppCandidates }) =>
      testAppCandidates.some(holds),
    );

    if (innermost) return innermost;
    if (tested.length > 0) return tested.length === 1 ? tested[0] : undefined;

    if (folder !== '.') refuseV1Addon(project, holds);

    return addons.length === 1 ? addons[0] : undefined;
  }

  const found =
    addonName === undefined
      ? findHere()
      : addons.find(({ addon }) => addon.name === addonName);

  if (found) return found;

  refuseV1Addon(project, ({ name }) =>
    addonName === undefined ? addons.length === 0 : name === addonName,
  );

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
