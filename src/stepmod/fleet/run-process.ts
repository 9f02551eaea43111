import type { Readable } from 'node:stream';

import { describeCause, errorCode } from '../../toolkit/errors.js';
import * as libraries from '../../toolkit/libraries.js';
import { watchChild } from '../../toolkit/runner/watch-child.js';
import type { Log } from './log.js';
import { HAS_GROUPS, killGroup } from './process-groups.js';

/** Where and how a repository's commands run. */
export type ProcessContext = {
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
  readonly log: Pick<Log, 'write'>;
  /** The time limit for one command. */
  readonly seconds: number;
};

export type ProcessOptions = {
  readonly input?: string | undefined;
  /** The streams that are only returned, and not logged. */
  readonly quiet?: readonly ('stderr' | 'stdout')[];
  readonly shell?: boolean;
  /** Kills the process. Its reason becomes the failure. */
  readonly signal?: AbortSignal;
};

export type ProcessResult = {
  /** Why it did not succeed, as the end of a sentence. */
  readonly failure: string | undefined;
  /** Only its end, if it is long. */
  readonly stderr: string;
  /** Only its start, if it is long. Empty unless `quiet` lists it. */
  readonly stdout: string;
};

const MAX_KEPT = 16 * 1024 * 1024;
const MAX_LINE = 1024 * 1024;

/** How long a process that a command left behind may hold its output open. */
const GRACE_MS = 1000;

function logLines(stream: Readable, log: ProcessContext['log']): void {
  let rest = '';

  stream
    .on('data', (chunk: string) => {
      const end = chunk.lastIndexOf('\n') + 1;

      if (end === 0 && rest.length < MAX_LINE) {
        rest += chunk;
      } else {
        log.write(rest + chunk.slice(0, end));
        rest = chunk.slice(end);
      }
    })
    .on('close', () => {
      if (rest) log.write(rest);
    });
}

/** Runs a command to its end, with no terminal and within the time limit. It never rejects. */
export function runProcess(
  command: string,
  args: readonly string[],
  { cwd, env, log, seconds }: ProcessContext,
  { input, quiet = [], shell = false, signal }: ProcessOptions = {},
): Promise<ProcessResult> {
  const child = libraries
    .crossSpawn()
    .spawn(command, args, { cwd, detached: HAS_GROUPS, env, shell });
  const kept = { stderr: '', stdout: '' };
  let failure: string | undefined;

  function stop(reason: string): void {
    failure ??= reason;
    killGroup(child);
  }

  let timer = setTimeout(
    () => stop(`took longer than ${seconds} s. Raise the limit with --timeout`),
    seconds * 1000,
  );

  watchChild(child, 'group');
  signal?.addEventListener('abort', () => stop(String(signal.reason)));
  child.stdin?.on('error', () => {}).end(input);

  for (const name of ['stderr', 'stdout'] as const) {
    const stream = child[name]?.setEncoding('utf8');

    if (stream && !quiet.includes(name)) logLines(stream, log);
  }

  child.stderr?.on('data', (chunk: string) => {
    kept.stderr = (kept.stderr + chunk).slice(-MAX_LINE);
  });
  child.stdout?.on('data', (chunk: string) => {
    if (quiet.includes('stdout') && kept.stdout.length < MAX_KEPT)
      kept.stdout += chunk;
  });

  return new Promise((resolve) => {
    child
      .on('error', (error) => {
        failure ??=
          errorCode(error) === 'ENOENT'
            ? 'is not installed'
            : `could not start: ${describeCause(error)}`;
      })
      .on('exit', () => {
        clearTimeout(timer);
        timer = setTimeout(() => {
          killGroup(child);
          child.stdout?.destroy();
          child.stderr?.destroy();
        }, GRACE_MS);
      })
      .on('close', (status, killer) => {
        clearTimeout(timer);
        if (killer) failure ??= `was stopped by ${killer}`;
        else if (status !== 0) failure ??= `exited with status ${status}`;
        resolve({ ...kept, failure });
      });
  });
}
