import { spawn } from 'node:child_process';
import { once } from 'node:events';

import { describeCause } from '../../toolkit/errors.js';
import { cleanGitEnv } from '../../toolkit/git.js';
import { SIGNALS } from '../../toolkit/project/signals.js';

/** Gives why the command failed, if it did. The user wrote it for a shell, and nothing is added to it. */
export async function runCheck(
  command: string,
  cwd: string,
): Promise<string | undefined> {
  let interruption: NodeJS.Signals | undefined;
  let child: ReturnType<typeof spawn> | undefined;

  // A test runner may answer Ctrl-C with status 0, so the signal itself counts as the failure.
  function interrupt(signal: NodeJS.Signals): void {
    interruption ??= signal;
    child?.kill(signal);
  }

  for (const signal of SIGNALS) process.on(signal, interrupt);

  try {
    child = spawn(command, {
      cwd,
      env: cleanGitEnv(),
      shell: true,
      // Standard output is kept for the report.
      stdio: [process.stdin.isTTY ? 0 : 'ignore', 2, 2],
    });
    await once(child, 'exit');

    const signal = interruption ?? child.signalCode;

    if (signal) return `was stopped by ${signal}`;

    return child.exitCode === 0
      ? undefined
      : `exited with status ${child.exitCode}`;
  } catch (error) {
    return `could not start: ${describeCause(error)}`;
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
