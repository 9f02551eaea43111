import {
  listAddonRecords,
  PACKAGE_PARTS,
  writeAddonRecord,
} from '../../record/addon-record.js';
import { chooseBlueprint } from '../../rendering/choose-blueprint.js';
import { renderPackage } from '../../rendering/render-part.js';
import { updateFiles } from '../../toolkit/blueprint/update-files.js';
import { createIgnoreTest } from '../../toolkit/project/git-ignore.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { UpdateOptions } from '../../types/index.js';
import { describeWorkspace } from '../../workspace/describe-workspace.js';
import { listAddons } from '../../workspace/find-addons.js';

export function updateAddons(
  project: Project,
  options: UpdateOptions,
): Change[] {
  const blueprint = chooseBlueprint(project, options.blueprints);
  const workspace = describeWorkspace(project);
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
    const packages = { ...record, addon, testApp };
    const before = record.readBaselines();
    const after = { ...before };

    const edits = PACKAGE_PARTS.filter((part) => found[part]).flatMap(
      (part) => {
        const { baseline, changes } = updateFiles(
          project,
          packages[part].location,
          before[part],
          renderPackage(blueprint, workspace, packages, part),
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
