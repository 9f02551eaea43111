import { addComponentPage } from '../steps/docs-app/add-component-page.js';
import { checkForItem } from '../steps/generate/check-for-item.js';
import { createItem } from '../steps/generate/create-item.js';
import { registerItem } from '../steps/generate/register-item.js';
import { reportGaps } from '../steps/generate/report-gaps.js';
import type { Outcome } from '../toolkit/cli/execute.js';
import { withRepository } from '../scaffolder/workspace/describe-repository.js';
import { runJob } from '../toolkit/steps/run-steps.js';
import { formatItem, formatItemRecord } from '../steps/generate/format-item.js';
import {
  createItemOptions,
  type ItemFlags,
} from '../scaffolder/options/item.js';
import { summarizeChanges } from './summarize-changes.js';

const steps = [
  checkForItem,
  createItem,
  registerItem,
  addComponentPage,
  reportGaps,
  formatItem,
  formatItemRecord,
];

export function generateCommand(flags: ItemFlags): Outcome {
  const options = createItemOptions(flags);
  const report = runJob(options, (disk) => ({
    options: withRepository(disk, options),
    steps,
  }));

  return summarizeChanges(
    report,
    `Generated the ${options.kind} ${options.name}`,
  );
}
