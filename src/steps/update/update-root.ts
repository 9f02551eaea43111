import {
  readWorkspaceRecord,
  writeWorkspaceRecord,
} from '../../record/workspace-record.js';
import { chooseBlueprint } from '../../rendering/choose-blueprint.js';
import { renderRoot } from '../../rendering/render-part.js';
import { updateFiles } from '../../toolkit/blueprint/update-files.js';
import { createIgnoreTest } from '../../toolkit/project/git-ignore.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { UpdateOptions } from '../../types/index.js';
import { describeWorkspace } from '../../workspace/describe-workspace.js';

export function updateRoot(project: Project, options: UpdateOptions): Change[] {
  const record = readWorkspaceRecord(project);

  if (!record) return [];

  const before = record.readBaseline();
  const workspace = describeWorkspace(project);
  const { baseline, changes } = updateFiles(
    project,
    '.',
    before,
    renderRoot(chooseBlueprint(project, options.blueprints), workspace),
    createIgnoreTest(project),
  );

  if (baseline === before) return [...changes];

  return [
    ...changes,
    writeWorkspaceRecord(project, {
      ...record,
      packageManager: workspace.manager,
      readBaseline: () => baseline,
    }),
  ];
}
