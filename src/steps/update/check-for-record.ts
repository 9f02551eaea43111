import { readDocsAppRecord } from '../../docs-app/records.js';
import { listAddonRecords } from '../../record/addon-record.js';
import { RECORD_FOLDER } from '../../record/format.js';
import { readWorkspaceRecord } from '../../record/workspace-record.js';
import { CodemodError } from '../../toolkit/errors.js';
import type { Change, Project } from '../../toolkit/project/types.js';

export function checkForRecord(project: Project): Change[] {
  if (
    readWorkspaceRecord(project) ||
    readDocsAppRecord(project) ||
    listAddonRecords(project).length > 0
  )
    return [];

  throw new CodemodError(
    `${project.root} has no record in ${RECORD_FOLDER}, so nothing tells your edits from what was generated. Restore that folder from version control, or choose another workspace with --root.`,
    { path: RECORD_FOLDER },
  );
}
