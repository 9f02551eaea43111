import fs from 'node:fs';
import { join, posix } from 'node:path';

import { errorCode } from '../errors.js';
import { ancestorsOf, isMissing } from './paths.js';
import type { RunRecord } from './record.js';
import { retryWhileBusy } from './retry.js';
import type { Fingerprint } from './types.js';

/**
 * Names each file's temporary twin. It lies in the nearest folder that exists
 * both before and after the commit, and so on the same file system.
 */
export function nameTemporaries(record: RunRecord): (index: number) => string {
  const { createdFolders, files, id, removedFolders, root } = record;
  const passing = new Set([
    ...createdFolders,
    ...removedFolders.map(({ path }) => path),
  ]);

  return (index) => {
    const folder = ancestorsOf(files[index]?.path ?? '').find(
      (path) => !passing.has(path),
    );

    return join(root, posix.join(folder ?? '.', `.stepmod-${id}-${index}.tmp`));
  };
}

/** Writes a file that is ready to be renamed over the one described by `replaced`. */
export function writeTemporary(
  location: string,
  bytes: Uint8Array,
  { link, mode }: Pick<Fingerprint, 'link' | 'mode'>,
  replaced: fs.Stats | undefined,
): void {
  if (link) return fs.symlinkSync(Buffer.from(bytes), location);

  const model = replaced?.isFile() ? replaced : undefined;
  const exactMode = mode ?? (model && model.mode & 0o7777);
  const descriptor = fs.openSync(location, 'wx', exactMode ?? 0o666);

  try {
    fs.writeFileSync(descriptor, bytes);
    if (model) keepOwner(descriptor, model);
    if (exactMode !== undefined) fs.fchmodSync(descriptor, exactMode);
  } finally {
    fs.closeSync(descriptor);
  }
}

function keepOwner(descriptor: number, { gid, uid }: fs.Stats): void {
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch (error) {
    // Only root may give a file away, and some file systems have no owners.
    if (
      !['EINVAL', 'ENOSYS', 'ENOTSUP', 'EPERM'].includes(errorCode(error) ?? '')
    )
      throw error;
  }
}

/** Removes those of the folders that are empty, innermost first. */
export function removeEmptyFolders(
  root: string,
  folders: readonly string[],
): void {
  const locations = folders.map((folder) => join(root, folder));

  for (const location of locations.sort((a, b) => b.length - a.length)) {
    try {
      retryWhileBusy(() => fs.rmdirSync(location));
    } catch (error) {
      const isInUse = ['EBUSY', 'EEXIST', 'ENOTEMPTY'].includes(
        errorCode(error) ?? '',
      );

      if (!isInUse && !isMissing(error)) throw error;
    }
  }
}

export function createFolder(location: string, mode?: number): void {
  const isNew = fs.mkdirSync(location, { recursive: true }) !== undefined;

  if (isNew && mode !== undefined) fs.chmodSync(location, mode);
}
