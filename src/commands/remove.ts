import { checkPackageName } from '../toolkit/packages/package-name.js';
import { removeDocsPage } from '../steps/docs-app/remove-docs-page.js';
import { checkForDependents } from '../steps/remove/check-for-dependents.js';
import { deletePackages } from '../steps/remove/delete-packages.js';
import { dropExclusions } from '../steps/remove/drop-exclusions.js';
import { stopIfAddonIsGone } from '../steps/remove/stop-if-addon-is-gone.js';
import { unpinTypeChecker } from '../steps/remove/unpin-type-checker.js';
import type { Outcome } from '../toolkit/cli/execute.js';
import { countChanges, formatChanges } from '../toolkit/cli/format-report.js';
import { withRepository } from '../scaffolder/workspace/describe-repository.js';
import { runJob } from '../toolkit/steps/run-steps.js';
import type { RemoveOptions } from '../types/index.js';
import { withoutRecordDiffs } from './summarize-changes.js';

const steps = [
  removeDocsPage,
  stopIfAddonIsGone,
  checkForDependents,
  deletePackages,
  unpinTypeChecker,
  dropExclusions,
];

export function removeCommand(options: RemoveOptions): Outcome {
  checkPackageName('--addon-name', options.addonName);

  const report = runJob(options, (disk) => ({
    options: withRepository(disk, options),
    steps,
  }));

  return {
    preview: withoutRecordDiffs(report),
    report,
    summary: [
      ...formatChanges(report.changes.filter(({ kind }) => kind !== 'delete')),
      `Removed ${options.addonName}: ${countChanges(report)}. Undo brings it back.`,
    ],
  };
}
