// Each repository's codemod runs in a process of its own, so that its crashes,
// its loops and what it keeps in variables stay there. That process writes a
// line before each file, and one with its answer, to a file that this one reads.
import fs from 'node:fs';
import { join } from 'node:path';

import { CodemodError } from '../../toolkit/errors.js';
import { NODE_FLAGS } from '../../toolkit/runner/worker-handle.js';
import { type ProcessContext, runProcess } from './run-process.js';
import type { Applied, Campaign } from './types.js';

export type ApplyRequest<Job> = {
  readonly job: Job;
  /** For the journal, which must not push the user's own runs out of the undo history. */
  readonly scratch: string;
};

export type ApplyEvent = { readonly applied?: Applied; readonly file?: string };

const POLL_MS = 250;

export const eventsPathOf = (scratch: string): string =>
  join(scratch, 'events');

function readLastEvent(path: string): ApplyEvent {
  const line = fs.readFileSync(path, 'utf8').split('\n').at(-2);

  return JSON.parse(line ?? '{}') as ApplyEvent;
}

export async function applyCodemod(
  { args, job }: Campaign['codemod'],
  context: ProcessContext,
  secondsPerFile: number,
): Promise<Applied> {
  const scratch = join(context.cwd, '.git', 'stepmod');
  const remove = () => fs.rmSync(scratch, { force: true, recursive: true });
  const path = eventsPathOf(scratch);
  const watchdog = new AbortController();
  let last = { at: performance.now(), size: 0 };

  remove();
  fs.mkdirSync(scratch);
  fs.writeFileSync(path, '');

  const timer = setInterval(() => {
    const size = fs.statSync(path, { throwIfNoEntry: false })?.size ?? 0;

    if (size !== last.size) last = { at: performance.now(), size };
    else if (
      size > 0 &&
      performance.now() - last.at > secondsPerFile * 1000 &&
      readLastEvent(path).file
    )
      watchdog.abort(
        `took longer than ${secondsPerFile} s. Raise the limit with --timeout`,
      );
  }, POLL_MS);

  try {
    const { failure } = await runProcess(
      process.execPath,
      [...NODE_FLAGS, ...args],
      context,
      {
        input: JSON.stringify({ job, scratch } satisfies ApplyRequest<object>),
        signal: watchdog.signal,
      },
    );
    const { applied, file } = readLastEvent(path);

    if (applied) return applied;

    throw new CodemodError(
      `${file ? `${file}: ` : ''}The codemod ${failure ?? 'ended its process, or waits for something that never comes'}.`,
    );
  } finally {
    clearInterval(timer);
    remove();
  }
}
