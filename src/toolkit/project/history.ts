import fs from 'node:fs';
import { join } from 'node:path';

import { unlessMissing } from './paths.js';
import { retryWhileBusy } from './retry.js';
import type { State } from './state-folder.js';

export type Bounds = {
  readonly bytes: number;
  readonly runs: number;
  readonly runsPerProject: number;
};

const BOUNDS: Bounds = {
  bytes: 256 * 1024 * 1024,
  runs: 500,
  runsPerProject: 20,
};

// The name holds all that the bounds need, so keeping them opens no file.
const NAME = /^(\w+)\.(\d+)\.(\d+)\.undo$/;

type Run = {
  readonly key: string;
  readonly name: string;
  readonly order: number;
  readonly size: number;
};

/** The runs of all projects, newest first. */
function listRuns(folder: string): Run[] {
  return (unlessMissing(() => fs.readdirSync(folder)) ?? [])
    .flatMap((name) => {
      const [, key, order, size] = NAME.exec(name) ?? [];

      return key
        ? [{ key, name, order: Number(order), size: Number(size) }]
        : [];
    })
    .sort((a, b) => b.order - a.order);
}

/** The file names of the project's runs that have not been undone, newest first. */
export function listProjectRuns(state: State): string[] {
  return listRuns(state.folder)
    .filter(({ key }) => key === state.key)
    .map(({ name }) => name);
}

export function findLastRun(state: State): string | undefined {
  return listProjectRuns(state)[0];
}

/** Turns the journal into undo data. This one rename ends the commit. */
export function archiveJournal({ folder, journal, key }: State): void {
  // A counter, because the clock can go back.
  const order = (listRuns(folder)[0]?.order ?? 0) + 1;
  const { size } = fs.statSync(journal);

  retryWhileBusy(() =>
    fs.renameSync(journal, join(folder, `${key}.${order}.${size}.undo`)),
  );
}

/** Drops the oldest undo data beyond the bounds. The project's latest run always stays. */
export function trimHistory(state: State, bounds = BOUNDS): void {
  const runs = listRuns(state.folder);
  const latest = runs.find(({ key }) => key === state.key);
  const counts = new Map<string, number>();
  let bytes = 0;
  let kept = 0;

  for (const run of runs) {
    const count = (counts.get(run.key) ?? 0) + 1;
    const fits =
      count <= bounds.runsPerProject &&
      kept < bounds.runs &&
      bytes + run.size <= bounds.bytes;

    if (fits || run === latest) {
      counts.set(run.key, count);
      bytes += run.size;
      kept++;
    } else {
      // Undo goes back run by run, so the project's older runs go too.
      counts.set(run.key, Infinity);

      // An undo in flight is told from a finished one by its record.
      if (!fs.existsSync(join(state.folder, `${run.key}.journal`))) {
        fs.rmSync(join(state.folder, run.name), { force: true });
      }
    }
  }
}
