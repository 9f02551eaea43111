import { readDocsAppRecord } from '../../scaffolder/docs-app/records.js';
import { listAddonRecords } from '../../scaffolder/record/addon-record.js';
import { RECORD_FOLDER } from '../../scaffolder/record/format.js';
import { readWorkspaceRecord } from '../../scaffolder/record/workspace-record.js';
import { deriveIdentifiers } from '../../scaffolder/rendering/identifiers.js';
import { CodemodError } from '../../toolkit/errors.js';
import { childOf } from '../../toolkit/project/paths.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import {
  listAddons,
  refuseV1Addon,
} from '../../scaffolder/workspace/find-addons.js';
import type { Member } from '../../scaffolder/workspace/members.js';

/** Stops where the addons come from elsewhere, and fails where their record was lost. */
export function checkForRecord(project: Project): Change[] {
  if (
    readWorkspaceRecord(project) ||
    readDocsAppRecord(project) ||
    listAddonRecords(project).length > 0
  )
    return [];

  const addons = listAddons(project).map(({ addon }) => addon);

  if (addons.length === 0) refuseV1Addon(project, () => true);

  if (
    addons.length === 0 ||
    addons.some((addon) => looksScaffolded(project, addon))
  )
    throw new CodemodError(
      `${project.root} has no record in ${RECORD_FOLDER}, so nothing tells your edits from what was generated. Restore that folder from version control, or choose another workspace with --root.`,
      { path: RECORD_FOLDER },
    );

  return [
    ...addons.map(({ name }): Change => ({
      kind: 'note',
      message: `${name} was not created by create-v2-addon-repo, so it has no generated files to update.`,
    })),
    { kind: 'stop' },
  ];
}

/** By files and scripts that no other Ember blueprint writes. */
function looksScaffolded(project: Project, addon: Member): boolean {
  const { scripts = {} } = addon.manifest.value;
  const { componentFile } = deriveIdentifiers(addon.name);

  return (
    ('build:watch' in scripts &&
      Boolean(
        scripts['lint:package']?.endsWith('build && publint --strict'),
      )) ||
    project.kindOf('scripts/test-ember-versions.mjs') === 'file' ||
    project
      .list(childOf(addon.location, 'src/components'))
      .some(({ name }) => name.startsWith(`${componentFile}.`))
  );
}
