import fs from 'node:fs';
import { dirname } from 'node:path';

import { CodemodError, errorCode } from '../errors.js';
import { hashOf } from './fingerprint.js';
import { leavesRoot, normalizePath } from './paths.js';
import { retryWhileBusy } from './retry.js';
import type { Folder, Transition } from './types.js';

// The format is described in docs/running-codemods/safety.md. Every later release must open
// every version that was ever released.
const FORMAT = 'stepmod-record';
const VERSION = 1;

/** The answers of Windows and of some network file systems. */
const CANNOT_FLUSH_FOLDER = new Set([
  'EACCES',
  'EBADF',
  'EINVAL',
  'EISDIR',
  'ENOSYS',
  'ENOTSUP',
  'EPERM',
]);

/** What one commit changes. It is the journal first, and the undo data afterwards. */
export type RunRecord = {
  /** Tells the run from others, and is part of the names of its temporary files. */
  readonly id: string;
  readonly root: string;
  readonly files: readonly Transition[];
  /** Outermost first. `.` and `..` appear where the root itself was created. */
  readonly createdFolders: readonly string[];
  readonly removedFolders: readonly Folder[];
  /** For an undo, the name of the record that it reverts. */
  readonly reverts?: string;
};

export type StoredRecord = RunRecord & {
  /** The bytes that a file had before the commit. */
  readonly readBefore: (file: Transition) => Buffer;
};

/** What a commit is told about its record. */
export type RecordLabel = Partial<Pick<RunRecord, 'id' | 'reverts'>>;

export function createRecordId(): string {
  return Math.random().toString(36).slice(2, 10);
}

/** Writes the record whole or not at all: a line of JSON, then the old bytes. */
export function writeRecord(
  location: string,
  record: RunRecord,
  oldContents: Iterable<Uint8Array>,
): void {
  const partial = `${location}.partial`;

  // The record is about to hold the only copy of the old bytes.
  const mustLast = record.files.some(({ before }) => before);

  try {
    const descriptor = fs.openSync(partial, 'w', 0o600);

    try {
      const header = { format: FORMAT, version: VERSION, ...record };

      fs.writeFileSync(descriptor, `${JSON.stringify(header)}\n`);
      for (const bytes of coalesce(oldContents))
        fs.writeFileSync(descriptor, bytes);

      if (mustLast) fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }

    retryWhileBusy(() => fs.renameSync(partial, location));
    if (mustLast) flushFolder(dirname(location));
  } catch (error) {
    fs.rmSync(partial, { force: true });
    fs.rmSync(location, { force: true });
    throw error;
  }
}

/** A new name survives a power cut only once its folder is on the disk. */
function flushFolder(folder: string): void {
  try {
    const descriptor = fs.openSync(folder, 'r');

    try {
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  } catch (error) {
    if (!CANNOT_FLUSH_FOLDER.has(errorCode(error) ?? '')) throw error;
  }
}

/** Fewer and larger writes are quicker. */
function* coalesce(contents: Iterable<Uint8Array>): Generator<Uint8Array> {
  const buffer = Buffer.allocUnsafe(1 << 20);
  let length = 0;

  for (const bytes of contents) {
    if (length > 0 && length + bytes.length > buffer.length) {
      yield buffer.subarray(0, length);
      length = 0;
    }

    if (bytes.length > buffer.length) {
      yield bytes;
    } else {
      buffer.set(bytes, length);
      length += bytes.length;
    }
  }

  if (length > 0) yield buffer.subarray(0, length);
}

export function readRecord(location: string): StoredRecord {
  const line = readFirstLine(location);
  const record = parseHeader(line.toString(), location);
  const offsets = new Map<string, number>();
  let offset = line.length + 1;

  for (const { path, before } of record.files) {
    offsets.set(path, offset);
    offset += before?.size ?? 0;
  }

  return {
    ...record,
    readBefore({ path, before }) {
      const bytes = readRange(
        location,
        offsets.get(path) ?? 0,
        before?.size ?? 0,
      );

      if (hashOf(bytes) !== before?.hash) throw damaged(location);

      return bytes;
    },
  };
}

function parseHeader(line: string, location: string): RunRecord {
  let header: RunRecord & { format: string; version: number };

  try {
    header = JSON.parse(line) as typeof header;
  } catch {
    throw damaged(location);
  }

  if (header?.format === FORMAT && header.version > VERSION) {
    throw new CodemodError(
      `${location} was written by a newer release (format ${header.version}). Run that release or a later one.`,
    );
  }

  const isSound =
    header?.format === FORMAT &&
    [header.files, header.createdFolders, header.removedFolders].every(
      Array.isArray,
    ) &&
    header.files.every(
      ({ path }) =>
        typeof path === 'string' && !leavesRoot(normalizePath(path)),
    );

  if (!isSound) throw damaged(location);

  return header;
}

function readFirstLine(location: string): Buffer {
  for (let length = 1 << 16; ; length *= 4) {
    const bytes = readRange(location, 0, length);
    const end = bytes.indexOf('\n');

    if (end >= 0) return bytes.subarray(0, end);
    if (bytes.length < length) throw damaged(location);
  }
}

function readRange(location: string, offset: number, length: number): Buffer {
  const descriptor = fs.openSync(location, 'r');

  try {
    const bytes = Buffer.alloc(length);

    return bytes.subarray(0, fs.readSync(descriptor, bytes, 0, length, offset));
  } finally {
    fs.closeSync(descriptor);
  }
}

function damaged(location: string): CodemodError {
  return new CodemodError(
    `${location} is damaged, so its run cannot be reverted. Move that file away to go on.`,
  );
}
