import { join } from 'node:path';

import { describeCause, errorCode, type Problem } from '../errors.js';
import { cleanGitEnv } from '../git.js';
import * as libraries from '../libraries.js';
import type { Task } from './types.js';

export function formatTask({ command, args, cwd }: Task): string {
  const words = [command, ...args].map((word) =>
    /^[^\s'"]+$/.test(word) ? word : JSON.stringify(word),
  );

  return `${cwd ? `cd ${JSON.stringify(cwd)} && ` : ''}${words.join(' ')}`;
}

/** Runs the tasks in order, up to the first that fails. */
export function runTasks(root: string, tasks: readonly Task[]): Problem[] {
  for (const task of tasks) {
    const { error, signal, status } = libraries
      .crossSpawn()
      .sync(task.command, task.args, {
        cwd: join(root, task.cwd ?? '.'),
        env: cleanGitEnv(),
        // Standard output is kept for the report.
        stdio: [process.stdin.isTTY ? 0 : 'ignore', 2, 2],
      });

    if (status === 0) continue;

    let cause = signal
      ? `it was stopped by ${signal}`
      : `it exited with status ${status}`;

    if (error) {
      cause =
        errorCode(error) === 'ENOENT'
          ? `${task.command} is not installed`
          : describeCause(error);
    }

    return [
      {
        path: '.',
        message: `The files were written, but \`${formatTask(task)}\` failed: ${cause}. Mend that, and run it in ${root}.`,
      },
    ];
  }

  return [];
}
