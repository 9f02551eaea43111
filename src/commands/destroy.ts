import {
  createItemOptions,
  type ItemFlags,
} from '../scaffolder/options/item.js';
import { deleteItem } from '../steps/destroy/delete-item.js';
import { deleteItemRecord } from '../steps/destroy/delete-item-record.js';
import { unregisterItem } from '../steps/destroy/unregister-item.js';
import { deleteComponentPage } from '../steps/docs-app/delete-component-page.js';
import type { Outcome } from '../toolkit/cli/execute.js';
import { withRepository } from '../scaffolder/workspace/describe-repository.js';
import { runJob } from '../toolkit/steps/run-steps.js';
import { summarizeChanges } from './summarize-changes.js';

const steps = [
  deleteItem,
  deleteComponentPage,
  unregisterItem,
  deleteItemRecord,
];

export function destroyCommand(flags: ItemFlags): Outcome {
  const options = createItemOptions(flags);
  const report = runJob(options, (disk) => ({
    options: withRepository(disk, options),
    steps,
  }));

  return summarizeChanges(
    report,
    `Destroyed the ${options.kind} ${options.name}`,
  );
}
