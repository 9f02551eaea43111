import {
  readWorkspaceRecord,
  writeWorkspaceRecord,
} from '../../scaffolder/record/workspace-record.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import type { UpdateOptions, WithGit } from '../../types/index.js';
import { followGit, isSameGit } from '../../scaffolder/workspace/follow-git.js';

/** Records the default branch and the remote, for the steps that render them. */
export function updateGitSettings(
  project: Project,
  { git }: WithGit<UpdateOptions>,
): Change[] {
  const record = readWorkspaceRecord(project);
  const settings = followGit(record, git);

  return record && !isSameGit(record, settings)
    ? [writeWorkspaceRecord(project, { ...record, ...settings })]
    : [];
}
