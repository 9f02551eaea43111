import fs from 'node:fs';
import { join } from 'node:path';

import { CodemodError } from '../errors.js';
import { borrowBuffer } from './fingerprint.js';
import { archiveJournal, trimHistory } from './history.js';
import {
  cannotWrite,
  changedMeanwhile,
  type Journal,
  openJournal,
} from './journal.js';
import { lstat } from './paths.js';
import type { RecordLabel } from './record.js';
import { recover } from './recover.js';
import { retryWhileBusy } from './retry.js';
import { holdSignals } from './signals.js';
import { type State, stateError } from './state-folder.js';
import type { Plan } from './types.js';
import {
  createFolder,
  nameTemporaries,
  removeEmptyFolders,
  writeTemporary,
} from './write.js';

/** Applies a plan whole or not at all. The caller holds the lock. */
export function commit(state: State, plan: Plan, label: RecordLabel): void {
  holdSignals();

  const { reverts } = label;
  const journal = openJournal(state, plan, label);
  const reached = new Set<string>();

  try {
    apply(plan, journal, reached);

    if (reverts)
      retryWhileBusy(() => fs.unlinkSync(join(state.folder, reverts)));
    else archiveJournal(state);
  } catch (error) {
    recover(state, reached);

    throw error instanceof CodemodError ? error : stateError(state, error);
  }

  try {
    if (reverts) fs.unlinkSync(state.journal);
    else trimHistory(state);
  } catch {
    // The commit has landed, and the next run tidies up what is left.
  }
}

function apply(
  plan: Plan,
  { record, stats }: Journal,
  reached: Set<string>,
): void {
  const { root } = record;
  const temporary = nameTemporaries(record);
  const modes = new Map(plan.restore?.map(({ path, mode }) => [path, mode]));

  function attempt(path: string, operation: (location: string) => void): void {
    try {
      operation(join(root, path));
    } catch (error) {
      throw error instanceof CodemodError ? error : cannotWrite(path, error);
    }
  }

  function replace(path: string, operation: (location: string) => void): void {
    // Whoever holds the file may be writing it, so each try checks it again.
    attempt(path, (location) =>
      retryWhileBusy(() => {
        if (!isSameFile(lstat(location), stats.get(path)))
          throw changedMeanwhile(path);
        reached.add(path);
        operation(location);
      }),
    );
  }

  attempt('.', createFolder);

  // All new bytes reach the disk before any old ones leave it, so a full disk
  // stops the commit while there is nothing to restore.
  plan.files.forEach(({ path, after, readAfter }, index) => {
    if (!after) return;
    attempt(path, () =>
      writeTemporary(
        temporary(index),
        readAfter(borrowBuffer),
        after,
        stats.get(path),
      ),
    );
  });

  for (const { path, after } of plan.files) {
    if (!after) replace(path, (location) => fs.unlinkSync(location));
  }

  attempt('.', () =>
    removeEmptyFolders(
      root,
      record.removedFolders.map(({ path }) => path),
    ),
  );

  for (const path of record.createdFolders) {
    attempt(path, (location) => createFolder(location, modes.get(path)));
  }

  plan.files.forEach(({ path, after }, index) => {
    if (after)
      replace(path, (location) => fs.renameSync(temporary(index), location));
  });
}

function isSameFile(
  now: fs.Stats | undefined,
  then: fs.Stats | undefined,
): boolean {
  return (
    now?.ino === then?.ino &&
    now?.size === then?.size &&
    now?.mtimeMs === then?.mtimeMs
  );
}
