import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join } from 'node:path';

import { lstat, resolveLinks } from './paths.js';
import type { Fingerprint } from './types.js';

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

/** Reads a file, or a link itself. Gives `null` for a folder or a missing path. */
export function takeSnapshot(absolutePath: string): Snapshot | null {
  const stats = lstat(absolutePath);

  if (!stats || stats.isDirectory()) return null;

  if (stats.isSymbolicLink()) {
    return { bytes: fs.readlinkSync(absolutePath, 'buffer'), stats };
  }

  // Reading a pipe or a device could wait forever.
  if (!stats.isFile()) throw new Error('it is not a regular file');
  if (stats.size > MAX_FILE_SIZE) throw new Error('it is larger than 256 MiB');

  return { bytes: fs.readFileSync(absolutePath), stats };
}

/**
 * Tells whether a folder above a path has become a symbolic link. Planned paths
 * hold no links, so one that does now could lead out of the root.
 */
export function detectRedirects(root: string): (path: string) => boolean {
  const redirected = new Map<string, boolean>();

  return (path) => {
    const folder = dirname(join(root, path));
    const result = redirected.get(folder) ?? resolveLinks(folder) !== folder;

    redirected.set(folder, result);

    return result;
  };
}
