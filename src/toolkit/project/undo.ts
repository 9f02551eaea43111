import { join } from 'node:path';

import { CodemodError } from '../errors.js';
import { Disk } from './disk.js';
import { sameContent } from './fingerprint.js';
import { findLastRun, listProjectRuns } from './history.js';
import { detectAbsentSpellings } from './letter-case.js';
import { ancestorsOf, isMissing } from './paths.js';
import { readRecord, type StoredRecord } from './record.js';
import { openSession, type SessionOptions } from './session.js';
import { locateState, type State } from './state-folder.js';
import type { Plan, PlannedFile, Report } from './types.js';

const MAX_NAMED = 10;

/**
 * Reverts the project's latest run. An undo is a commit like any other. It
 * refuses where a file has been edited since that run.
 *
 * @example
 * const { changes } = undo({ projectRoot: '.', dryRun: true });
 */
export function undo(options: SessionOptions): Report {
  const session = openSession(options);
  const { root } = session;

  try {
    const state = locateState(root);

    // Recovery has just taken back the last run: going on would take back two.
    const name = session.hasRecovered ? undefined : findLastRun(state);

    if (name)
      return session.finish(
        planUndo(root, readRecord(join(state.folder, name))),
        name,
      );

    const report = session.finish({ files: [], prune: [] });

    return session.hasRecovered
      ? report
      : { ...report, notes: [`There is nothing to undo in ${root}.`] };
  } finally {
    session.close();
  }
}

/**
 * Reverts one run, also where others have followed it. It refuses where one of
 * those has changed the same files, since that one could not be undone then.
 */
export function undoRun(projectRoot: string, recordId: string): void {
  const session = openSession({ projectRoot });

  try {
    const runs = readRuns(locateState(session.root));
    const index = runs.findIndex(({ record }) => record.id === recordId);
    const run = runs[index];

    if (!run)
      throw new CodemodError(
        'It has been undone already, or its undo data is gone. Nothing was changed.',
      );

    const paths = new Set(run.record.files.map(({ path }) => path));
    const shared = runs
      .slice(0, index)
      .flatMap(({ record }) => record.files.map(({ path }) => path))
      .filter((path) => paths.has(path));

    if (shared.length > 0)
      throw refusal(
        'A later run has changed these files too, so the changes of both stand. Each `stepmod undo` takes back one run, the latest first.',
        [...new Set(shared)],
      );

    session.finish(planUndo(session.root, run.record), run.name);
  } finally {
    session.close();
  }
}

/** The ids of the runs that neither undo nor the user has taken back, newest first. */
export function listStandingRuns(state: State): string[] {
  const disk = new Disk(state.root);

  return readRuns(state)
    .filter(({ record }) =>
      record.files.some(({ after, before, path }) => {
        const current = disk.fingerprint(path);

        // A run may change nothing of a file but its mode.
        return sameContent(before, after)
          ? current?.mode !== before?.mode
          : !sameContent(current, before);
      }),
    )
    .map(({ record }) => record.id);
}

/** Newest first. A record that cannot be read must not keep the others from being found. */
function readRuns(state: State): { name: string; record: StoredRecord }[] {
  return listProjectRuns(state).flatMap((name) => {
    try {
      return { name, record: readRecord(join(state.folder, name)) };
    } catch (error) {
      if (error instanceof CodemodError || isMissing(error)) return [];
      throw error;
    }
  });
}

function planUndo(root: string, record: StoredRecord): Plan {
  const disk = new Disk(root);
  const isAbsent = detectAbsentSpellings(root, record.files);
  const files: PlannedFile[] = [];
  const edited: string[] = [];
  const created = new Set(
    record.files.filter(({ before }) => !before).map(({ path }) => path),
  );

  for (const file of record.files) {
    const { path, before, after } = file;
    const isCovered =
      isAbsent(path) || ancestorsOf(path).some((folder) => created.has(folder));
    const current = isCovered ? null : disk.fingerprint(path);

    if (!isCovered && disk.ownPath(path) !== path) {
      edited.push(path);
    } else if (sameContent(current, after)) {
      // Where the run left the mode alone, so does its undo.
      const keepsMode = after && after.mode === undefined && !after.link;

      files.push({
        path,
        before: current,
        after: before && keepsMode ? { ...before, mode: undefined } : before,
        readAfter: () => record.readBefore(file),
      });

      if (!current) edited.push(...findFilesInTheWay(disk, path, created));
    } else if (!sameContent(current, before)) {
      edited.push(path);
    }
  }

  if (edited.length > 0)
    throw refusal(
      'Cannot undo: these files have changed since the run. Nothing was changed. Revert your edits, or move away the files that the run created, and try again.',
      edited,
    );

  return {
    files,
    prune: record.createdFolders,
    restore: record.removedFolders,
  };
}

/** What the user has put in a folder that must give way to a restored file. */
function findFilesInTheWay(
  disk: Disk,
  folder: string,
  created: ReadonlySet<string>,
): string[] {
  return [...disk.list(folder).values()].flatMap(({ name, kind, isLink }) => {
    const path = `${folder}/${name}`;

    if (kind === 'directory' && !isLink)
      return findFilesInTheWay(disk, path, created);

    return created.has(path) ? [] : [path];
  });
}

function refusal(message: string, edited: readonly string[]): CodemodError {
  const names = edited.slice(0, MAX_NAMED).map((path) => `\n  ${path}`);
  const more =
    edited.length > MAX_NAMED
      ? `\n  and ${edited.length - MAX_NAMED} more`
      : '';

  return new CodemodError(`${message}${names.join('')}${more}`, {
    path: edited[0],
  });
}
