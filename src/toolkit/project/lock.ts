import fs from 'node:fs';
import { join } from 'node:path';

import { CodemodError, errorCode } from '../errors.js';
import { pause, retryWhileBusy } from './retry.js';
import { createStateFolder, type State, stateError } from './state-folder.js';

const PATIENCE_MS = 60_000;

/**
 * Waits until no other run holds the project, and returns the release function.
 *
 * Each run announces itself in a file of its own, then looks for others, and
 * steps back if it sees one. No name is ever reused, so clearing a dead run's
 * file cannot remove a live run's, which is the flaw of a single lock file.
 */
export function lockProject(state: State, patience = PATIENCE_MS): () => void {
  const unique = Math.random().toString(36).slice(2);
  const name = `${state.key}.lock.${process.pid}.${ownStartTime()}.${unique}`;
  const release = () =>
    retryWhileBusy(() => fs.rmSync(join(state.folder, name), { force: true }));
  const deadline = Date.now() + patience;

  for (;;) {
    let rival: number | undefined;

    try {
      createStateFolder(state);
      fs.writeFileSync(join(state.folder, name), '');
      rival = findRival(state, name);
    } catch (error) {
      throw stateError(state, error);
    }

    if (rival === undefined) return release;
    release();

    if (Date.now() >= deadline) {
      throw new CodemodError(
        `Another run (process ${rival}) is still working in ${state.root}. Try again when it has ended.`,
      );
    }

    // A random pause keeps two runs from stepping back in unison.
    pause(10 + Math.random() * 50);
  }
}

function findRival(
  { folder, key }: State,
  ownName: string,
): number | undefined {
  for (const name of fs.readdirSync(folder)) {
    if (name === ownName || !name.startsWith(`${key}.lock.`)) continue;

    const [, , pid, started] = name.split('.');

    if (isRunning(Number(pid), started)) return Number(pid);
    fs.rmSync(join(folder, name), { force: true });
  }

  return undefined;
}

export function ownStartTime(): string {
  return startTime(process.pid) ?? '0';
}

export function isRunning(pid: number, started: string | undefined): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (errorCode(error) !== 'EPERM') return false;
  }

  return (startTime(pid) ?? started) === started;
}

/** On Linux, tells a process from a later one with its number, and from a zombie. */
function startTime(pid: number): string | undefined {
  try {
    const stat = fs.readFileSync(`/proc/${pid}/stat`, 'latin1');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');

    return fields[0] === 'Z' ? 'ended' : fields[19];
  } catch {
    return undefined;
  }
}
