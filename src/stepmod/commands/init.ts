import { join } from 'node:path';

import { checkName } from '../starter/check-name.js';
import { chooseToolkit } from '../starter/choose-toolkit.js';
import { createStarter } from '../starter/create-starter.js';
import type { Outcome } from '../../toolkit/cli/execute.js';
import { countChanges } from '../../toolkit/cli/format-report.js';
import { paint, quoteArgument } from '../../toolkit/cli/terminal.js';
import { resolveRoot } from '../../toolkit/project/paths.js';
import { runSteps } from '../../toolkit/steps/run-steps.js';

export type InitOptions = {
  readonly dryRun?: boolean | undefined;
  readonly name: string;
  readonly projectRoot: string;
  readonly toolkit?: string | undefined;
};

export function initCommand({
  dryRun,
  name,
  projectRoot,
  toolkit,
}: InitOptions): Outcome {
  const folder = checkName(name);
  const report = runSteps([createStarter], {
    command: folder,
    dryRun,
    name,
    projectRoot,
    toolkit: chooseToolkit(toolkit, join(resolveRoot(projectRoot), folder)),
  });
  const place =
    projectRoot === process.cwd() ? folder : join(projectRoot, folder);

  return {
    report,
    summary: [
      `${paint('green', 'Created')} ${paint('bold', name)}: ${countChanges(report)}.`,
      '',
      'Next:',
      ...[`cd ${quoteArgument(place)}`, 'npm install', 'npm test'].map(
        (command) => `  ${paint('cyan', command)}`,
      ),
    ],
  };
}
