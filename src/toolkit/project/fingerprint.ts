import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join } from 'node:path';

import { foldCase } from './letter-case.js';
import { lstat, relativeTo, resolveLinks } from './paths.js';
import type { Allocate, Fingerprint } from './types.js';

export const MAX_FILE_SIZE = 256 * 1024 * 1024;

export type Snapshot = {
  readonly bytes: Buffer;
  readonly stats: fs.Stats;
};

export function hashOf(content: Uint8Array | string): string {
  return createHash('sha256').update(content).digest('hex');
}

export function fingerprintOf({ bytes, stats }: Snapshot): Fingerprint {
  return {
    hash: hashOf(bytes),
    size: bytes.length,
    mode: stats.mode & 0o7777,
    ...(stats.isSymbolicLink() && { link: true }),
  };
}

export function sameContent(
  a: Fingerprint | null,
  b: Fingerprint | null,
): boolean {
  return a?.hash === b?.hash && a?.link === b?.link;
}

let shared = Buffer.alloc(0);

/**
 * For bytes that are used up before the next call. Thousands of buffers that
 * wait for the garbage collector would take as much memory as all the files.
 */
export function borrowBuffer(size: number): Buffer {
  if (size > shared.length)
    shared = Buffer.allocUnsafeSlow(Math.max(size, 1 << 20));

  return shared.subarray(0, size);
}

/** Reads a file, or a link itself. Gives `null` for a folder or a missing path. */
export function takeSnapshot(
  absolutePath: string,
  allocate: Allocate = (size) => Buffer.allocUnsafe(size),
): Snapshot | null {
  const stats = lstat(absolutePath);

  if (!stats || stats.isDirectory()) return null;

  if (stats.isSymbolicLink()) {
    return { bytes: fs.readlinkSync(absolutePath, 'buffer'), stats };
  }

  // Reading a pipe or a device could wait forever.
  if (!stats.isFile()) throw new Error('it is not a regular file');
  if (stats.size > MAX_FILE_SIZE) throw new Error('it is larger than 256 MiB');

  return { bytes: readAll(absolutePath, allocate(stats.size + 1)), stats };
}

/** Like `readFileSync`, without asking for the size a second time. */
function readAll(absolutePath: string, bytes: Buffer): Buffer {
  const size = bytes.length - 1;
  const descriptor = fs.openSync(absolutePath, 'r');

  try {
    // Any other length means that the file has just changed, or that the system reads in parts.
    return fs.readSync(descriptor, bytes, 0, size + 1, 0) === size
      ? bytes.subarray(0, size)
      : fs.readFileSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/**
 * Tells whether a folder above a path has become a symbolic link. Planned paths
 * hold no links, so one that does now could lead out of the root.
 */
export function detectRedirects(root: string): (path: string) => boolean {
  const redirected = new Map<string, boolean>();

  function leadsElsewhere(folder: string): boolean {
    const real = resolveLinks(join(root, folder));

    return (
      real !== join(root, folder) &&
      foldCase(relativeTo(root, real)) !== foldCase(folder)
    );
  }

  return (path) => {
    const folder = dirname(path);
    const result = redirected.get(folder) ?? leadsElsewhere(folder);

    redirected.set(folder, result);

    return result;
  };
}
