import { CodemodError, UsageError } from '../../toolkit/errors.js';
import type { Project } from '../../toolkit/project/types.js';
import type { MigrateOptions } from '../../types/index.js';
import { listMembers, type Member, readMember } from '../workspace/members.js';
import { isV1Addon, isV2Addon } from '../workspace/package-kinds.js';

/**
 * The named addon, else the one that holds the folder, else the only v1 addon.
 * Where there is no v1 addon, it gives the v2 addons.
 */
export function chooseAddons(
  project: Project,
  { addonName, folder }: MigrateOptions,
): Member[] {
  const addons = [readMember(project, '.') ?? [], listMembers(project)]
    .flat()
    .filter((member) => isV1Addon(member) || isV2Addon(member));
  const chosen =
    addonName === undefined
      ? addons.findLast(({ location }) =>
          `${folder}/`.startsWith(`${location}/`),
        )
      : addons.find(({ name }) => name === addonName);
  const listNames = (members: Member[]) =>
    members.map(({ name }) => `\n  ${name}`).join('');

  if (chosen) return [chosen];

  if (addons.length === 0)
    throw new CodemodError(
      `${project.root} holds no Ember addon: no package.json there has the keyword "ember-addon". Give the addon's folder with --root.`,
    );

  if (addonName !== undefined)
    throw new CodemodError(
      `There is no addon named ${addonName} here. There is:${listNames(addons)}`,
    );

  const candidates = addons.filter(isV1Addon);

  if (candidates.length > 1)
    throw new UsageError(
      `The workspace has several v1 addons. Choose one with --addon-name:${listNames(candidates)}`,
    );

  return candidates.length === 1 ? candidates : addons;
}
