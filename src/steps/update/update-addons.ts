import { renderMigrated } from '../../scaffolder/migration/render-migrated.js';
import {
  listAddonRecords,
  PACKAGE_PARTS,
  writeAddonRecord,
} from '../../scaffolder/record/addon-record.js';
import { renderPackage } from '../../scaffolder/rendering/render-part.js';
import type { Baseline } from '../../toolkit/blueprint/baseline.js';
import { updateFiles } from '../../toolkit/blueprint/update-files.js';
import { createIgnoreTest } from '../../toolkit/project/git-ignore.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { UpdateOptions } from '../../types/index.js';
import { completePublishing } from '../../scaffolder/workspace/decide-publishing.js';
import type { WithRepository } from '../../scaffolder/workspace/describe-repository.js';
import { describeWorkspace } from '../../scaffolder/workspace/describe-workspace.js';
import { listAddons } from '../../scaffolder/workspace/find-addons.js';
import { findLicenseFile } from '../../scaffolder/workspace/find-license.js';

export function updateAddons(
  project: Project,
  options: WithRepository<UpdateOptions>,
): Change[] {
  const blueprint = options.repository.blueprint;
  const workspace = describeWorkspace(project, options.repository);
  const isIgnored = createIgnoreTest(project);
  const addons = listAddons(project);
  const note = (message: string): Change => ({ kind: 'note', message });

  const strays = listAddonRecords(project)
    .map(({ addon }) => addon.name)
    .filter((name) => !addons.some(({ recordName }) => recordName === name))
    .map((name) =>
      note(
        `Skipped ${name}: it is no longer in the workspace. The remove command drops its record.`,
      ),
    );

  const changes = addons.flatMap((found) => {
    const { record } = found;

    if (!record) return note(`Skipped ${found.addon.name}: it has no record.`);

    // The recorded names keep the sample's files the same. To the merge, a rename is an edit.
    const [addon, testApp] = PACKAGE_PARTS.map((part) => ({
      location: (found[part] ?? record[part]).location,
      name: record[part].name,
    })) as [typeof record.addon, typeof record.testApp];
    const before = record.readBaselines();
    const publishing = completePublishing(
      workspace,
      found.addon,
      record.publishing,
    );
    const licenseText = keepLicenseText(project, addon.location, before.addon);
    const packages = { ...record, addon, licenseText, publishing, testApp };
    const after = { ...before };

    const edits = PACKAGE_PARTS.filter((part) => found[part]).flatMap(
      (part) => {
        const { baseline, changes } = updateFiles(
          project,
          packages[part].location,
          before[part],
          record.migration
            ? renderMigrated(
                blueprint,
                workspace,
                packages,
                record.migration,
                part,
              )
            : renderPackage(blueprint, workspace, packages, part),
          isIgnored,
        );

        after[part] = baseline;

        return changes;
      },
    );

    return PACKAGE_PARTS.every((part) => after[part] === before[part])
      ? edits
      : [
          ...edits,
          writeAddonRecord(project, {
            ...packages,
            readBaselines: () => after,
          }),
        ];
  });

  return [...strays, ...changes];
}

/** A licence file is written once: an update neither changes it nor adds a second. */
function keepLicenseText(
  project: Project,
  folder: string,
  { bases }: Baseline,
): string | undefined {
  const base = bases.get('LICENSE.md');

  if (typeof base === 'string') return base;

  return findLicenseFile(project, folder) ? '' : undefined;
}
