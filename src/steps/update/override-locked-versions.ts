import { listAddonRecords } from '../../scaffolder/record/addon-record.js';
import type { WithRepository } from '../../scaffolder/workspace/describe-repository.js';
import type { Change, Project } from '../../toolkit/project/types.js';
import { overrideBrokenVersions } from '../versions/override-broken-versions.js';
import { overrideHoistedPeers } from '../versions/override-hoisted-peers.js';
import { pinTypeChecker } from '../versions/pin-type-checker.js';

/** The scaffold's steps, run for the recorded addon with the most dependencies. */
export const overrideLockedVersions = [
  pinTypeChecker,
  overrideBrokenVersions,
  overrideHoistedPeers,
].map(
  (step) =>
    (project: Project, { repository }: WithRepository<object>): Change[] => {
      const records = listAddonRecords(project);
      const record = records.find(({ typescript }) => typescript) ?? records[0];

      return record ? step(project, { ...record, repository }) : [];
    },
);
