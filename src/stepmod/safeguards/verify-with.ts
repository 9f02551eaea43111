// --verify-with: takes a run back where the user's command fails after it.
import { spawnSync } from 'node:child_process';

import {
  CodemodError,
  describeCause,
  errorMessage,
} from '../../toolkit/errors.js';
import { cleanGitEnv } from '../../toolkit/git.js';
import type { Report } from '../../toolkit/project/types.js';
import { undo } from '../../toolkit/project/undo.js';

/** Why the command failed. The user wrote it for a shell, and nothing is added to it. */
function runCommand(command: string, cwd: string): string | undefined {
  const ignore = () => {};

  // Ctrl+C ends the command, which counts as a failure. This process goes on to take the run back.
  process.on('SIGINT', ignore);

  const { error, signal, status } = spawnSync(command, {
    cwd,
    env: cleanGitEnv(),
    shell: true,
    // Standard output is kept for the report.
    stdio: [process.stdin.isTTY ? 0 : 'ignore', 2, 2],
  });

  setImmediate(() => process.off('SIGINT', ignore));

  if (error) return `could not start: ${describeCause(error)}`;
  if (signal) return `was stopped by ${signal}`;

  return status === 0 ? undefined : `exited with status ${status}`;
}

/** Throws where the command fails. A run that wrote nothing has nothing to verify. */
export function verifyRun(
  command: string,
  projectRoot: string,
  { changes, dryRun, tasks }: Report,
): void {
  const failure =
    !dryRun && changes.length > 0 && runCommand(command, projectRoot);

  if (!failure) return;

  try {
    undo({ projectRoot });
  } catch (cause) {
    throw new CodemodError(
      `\`${command}\` ${failure}, and the run's changes still stand. ${errorMessage(cause)}`,
      { cause },
    );
  }

  const leftovers =
    tasks.length > 0
      ? " What the recipe's commands did, such as an install, remains."
      : '';

  throw new CodemodError(
    `\`${command}\` ${failure}, so the run was taken back.${leftovers}`,
  );
}
