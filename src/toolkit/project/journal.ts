import fs from 'node:fs';
import { dirname, join } from 'node:path';

import { CodemodError, describeCause } from '../errors.js';
import {
  borrowBuffer,
  detectRedirects,
  fingerprintOf,
  sameContent,
  takeSnapshot,
} from './fingerprint.js';
import { detectAbsentSpellings } from './letter-case.js';
import { ancestorsOf, lstat, relativeTo } from './paths.js';
import {
  createRecordId,
  type RecordLabel,
  type RunRecord,
  writeRecord,
} from './record.js';
import { type State, stateError } from './state-folder.js';
import type { Plan } from './types.js';

export type Journal = {
  readonly record: RunRecord;
  /** Each existing file as it stood when its bytes were saved. */
  readonly stats: ReadonlyMap<string, fs.Stats>;
};

export function changedMeanwhile(path: string): CodemodError {
  return new CodemodError(
    `${path} changed on disk while this command ran. Nothing was changed. Run it again.`,
    { path },
  );
}

export function cannotWrite(path: string, cause: unknown): CodemodError {
  return new CodemodError(
    `Cannot write ${path}: ${describeCause(cause)}. Nothing was changed.`,
    {
      cause,
      path,
    },
  );
}

/** Checks that the disk is as the plan expects, and saves what the plan replaces. */
export function openJournal(
  state: State,
  plan: Plan,
  { id = createRecordId(), reverts }: RecordLabel,
): Journal {
  const { root } = state;
  const stats = new Map<string, fs.Stats>();
  const isRedirected = detectRedirects(root);
  const isAbsent = detectAbsentSpellings(root, plan.files);

  const record: RunRecord = {
    id,
    root,
    files: plan.files.map(({ path, before, after }) => ({
      path,
      before,
      after,
    })),
    createdFolders: findMissingFolders(root, plan, isAbsent),
    removedFolders: [...plan.prune].sort().flatMap((path) => {
      const folder = isRedirected(path) ? undefined : lstat(join(root, path));

      return folder?.isDirectory()
        ? [{ path, mode: folder.mode & 0o7777 }]
        : [];
    }),
    ...(reverts !== undefined && { reverts }),
  };

  // One file at a time, so that a large commit needs little memory.
  function* readOldContents(): Generator<Uint8Array> {
    const deleted = new Set(
      plan.files.filter(({ after }) => !after).map(({ path }) => path),
    );

    for (const { path, before } of plan.files) {
      if (
        deleted.size > 0 &&
        ancestorsOf(path).some((folder) => deleted.has(folder))
      )
        continue;

      let snapshot;

      try {
        snapshot = isAbsent(path)
          ? null
          : takeSnapshot(join(root, path), borrowBuffer);

        // A rename would succeed on a read-only file, against its owner's wish.
        if (snapshot?.stats.isFile() && !deleted.has(path)) {
          fs.accessSync(join(root, path), fs.constants.W_OK);
        }
      } catch (cause) {
        throw cannotWrite(path, cause);
      }

      if (
        isRedirected(path) ||
        !sameContent(snapshot && fingerprintOf(snapshot), before)
      ) {
        throw changedMeanwhile(path);
      }

      if (snapshot) {
        stats.set(path, snapshot.stats);
        yield snapshot.bytes;
      }
    }
  }

  try {
    writeRecord(state.journal, record, readOldContents());
  } catch (error) {
    throw error instanceof CodemodError ? error : stateError(state, error);
  }

  return { record, stats };
}

function findMissingFolders(
  root: string,
  { files, restore = [] }: Plan,
  isAbsent: (path: string) => boolean,
): string[] {
  const missing: string[] = [];

  for (
    let folder = root;
    !lstat(folder) && folder !== dirname(folder);
    folder = dirname(folder)
  ) {
    missing.unshift(relativeTo(root, folder));
  }

  const needed = new Set([
    ...files.flatMap(({ path, after }) => (after ? ancestorsOf(path) : [])),
    ...restore.flatMap(({ path }) => [path, ...ancestorsOf(path)]),
  ]);

  for (const folder of [...needed].sort()) {
    if (isAbsent(folder) || !lstat(join(root, folder))?.isDirectory())
      missing.push(folder);
  }

  return missing;
}
