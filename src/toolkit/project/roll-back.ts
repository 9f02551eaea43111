import fs from 'node:fs';
import { dirname, join } from 'node:path';

import {
  detectRedirects,
  fingerprintOf,
  sameContent,
  takeSnapshot,
} from './fingerprint.js';
import { detectAbsentSpellings } from './letter-case.js';
import { lstat, unlessMissing } from './paths.js';
import type { StoredRecord } from './record.js';
import { retryWhileBusy } from './retry.js';
import type { Transition } from './types.js';
import {
  createFolder,
  nameTemporaries,
  removeEmptyFolders,
  writeTemporary,
} from './write.js';

/**
 * Takes back whatever part of a commit reached the disk. It judges each file by
 * its bytes, so it can be interrupted and run again.
 *
 * @param reached The paths that the commit may have changed, where that is known.
 * @returns The files that someone has changed since, which stay as they are.
 */
export function rollBack(
  record: StoredRecord,
  reached?: ReadonlySet<string>,
): Transition[] {
  const { files, root } = record;
  const temporary = nameTemporaries(record);
  const isRedirected = detectRedirects(root);
  const isAbsent = detectAbsentSpellings(root, files);
  const edited: Transition[] = [];

  function needsReverting(file: Transition): boolean {
    if (reached && !reached.has(file.path)) return false;

    if (!isRedirected(file.path)) {
      const snapshot = isAbsent(file.path)
        ? null
        : takeSnapshot(join(root, file.path));
      const current = snapshot && fingerprintOf(snapshot);

      if (sameContent(current, file.after)) return true;
      if (sameContent(current, file.before)) return false;
    }

    edited.push(file);

    return false;
  }

  // Removals come first: they free the space that restoring needs.
  files.forEach((file, index) => {
    retryWhileBusy(() => unlessMissing(() => fs.unlinkSync(temporary(index))));
    retryWhileBusy(() => {
      if (!file.before && needsReverting(file))
        fs.unlinkSync(join(root, file.path));
    });
  });

  removeEmptyFolders(
    root,
    record.createdFolders.filter((folder) => !isRedirected(folder)),
  );

  for (const { path, mode } of record.removedFolders) {
    if (!isRedirected(path)) createFolder(join(root, path), mode);
  }

  files.forEach((file, index) => {
    if (!file.before || !needsReverting(file)) return;

    const location = join(root, file.path);
    const stats = lstat(location);

    // What answers to an absent spelling is another file, which was edited.
    if (stats?.isDirectory() || (stats && isAbsent(file.path))) {
      edited.push(file);
    } else {
      createFolder(dirname(location));
      writeTemporary(
        temporary(index),
        record.readBefore(file),
        file.before,
        stats,
      );
      retryWhileBusy(() => fs.renameSync(temporary(index), location));
    }
  });

  return edited;
}
