import { resolve } from 'node:path';

import { isInnerPath } from '../scaffolder/record/format.js';
import { copyBlueprints } from '../steps/eject/copy-blueprints.js';
import { useBlueprints } from '../steps/eject/use-blueprints.js';
import type { Outcome } from '../toolkit/cli/execute.js';
import { countChanges } from '../toolkit/cli/format-report.js';
import { UsageError } from '../toolkit/errors.js';
import {
  leavesRoot,
  relativeTo,
  resolveLinks,
  resolveRoot,
} from '../toolkit/project/paths.js';
import { runSteps } from '../toolkit/steps/run-steps.js';
import type { EjectOptions } from '../types/index.js';

const steps = [copyBlueprints, useBlueprints];

export function ejectCommand(options: EjectOptions): Outcome {
  const root = resolveRoot(options.projectRoot);
  const typed = options.folder.replaceAll('\\', '/');
  const folder = relativeTo(root, resolveLinks(resolve(root, typed)));

  if (leavesRoot(folder) || !isInnerPath(folder))
    throw new UsageError(
      `Cannot eject to ${JSON.stringify(options.folder)}. Choose a new folder below the root, such as blueprints.`,
    );

  const report = runSteps(steps, { ...options, folder });

  return {
    report,
    summary: [
      `Copied the blueprints to ${folder}: ${countChanges(report)}.`,
      'Scaffolds, generate and update now use them.',
    ],
  };
}
