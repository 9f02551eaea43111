// Marks the runs whose check has not passed. The format is described in docs/running-codemods/safety.md.
import fs from 'node:fs';
import { join } from 'node:path';

import { unlessMissing } from './paths.js';
import { isRunning, ownStartTime } from './lock.js';
import { retryWhileBusy } from './retry.js';
import { createStateFolder, type State, stateError } from './state-folder.js';

const FORMAT = 'stepmod-unverified';
const VERSION = 1;

export type Mark = {
  /** The command that must pass. Unknown where the file cannot be understood. */
  readonly command: string | undefined;
  /** Whether the process that is to run the check still lives. */
  readonly isUnderWay: boolean;
  readonly location: string;
  readonly recordId: string;
};

function readCommand(location: string): string | undefined {
  try {
    const { command, format, version } = JSON.parse(
      fs.readFileSync(location, 'utf8'),
    ) as Record<string, unknown>;

    return format === FORMAT && version === VERSION
      ? String(command)
      : undefined;
  } catch {
    return undefined;
  }
}

/** Call it before the commit, so that no kill leaves the run's changes without the mark. */
export function addMark(state: State, recordId: string, command: string): Mark {
  const location = join(
    state.folder,
    `${state.key}.unverified.${process.pid}.${ownStartTime()}.${recordId}`,
  );

  try {
    createStateFolder(state);
    fs.writeFileSync(
      location,
      JSON.stringify({ format: FORMAT, version: VERSION, command }),
      { mode: 0o600 },
    );
  } catch (error) {
    throw stateError(state, error);
  }

  return { command, isUnderWay: true, location, recordId };
}

export function listMarks({ folder, key }: State): Mark[] {
  return (unlessMissing(() => fs.readdirSync(folder)) ?? [])
    .filter((name) => name.startsWith(`${key}.unverified.`))
    .map((name) => {
      const [, , pid, started, recordId = ''] = name.split('.');
      const location = join(folder, name);

      return {
        command: readCommand(location),
        isUnderWay: isRunning(Number(pid), started),
        location,
        recordId,
      };
    });
}

export function removeMark({ location }: Mark): void {
  retryWhileBusy(() => fs.rmSync(location, { force: true }));
}
