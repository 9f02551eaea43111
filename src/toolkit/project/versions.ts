import { join } from 'node:path';

import { takeSnapshot } from './fingerprint.js';
import type { Project } from './types.js';

/** A file on disk and as staged. `undefined` is no file. */
export type Versions = {
  readonly before: Uint8Array | undefined;
  readonly after: Uint8Array | undefined;
};

/** `undefined` where the two have the same bytes. */
export function readVersions(
  project: Project,
  path: string,
): Versions | undefined {
  const before = takeSnapshot(join(project.root, path))?.bytes;
  const after =
    project.kindOf(path) === 'file' ? project.read(path) : undefined;
  const isSame =
    before && after ? Buffer.compare(before, after) === 0 : before === after;

  return isSame ? undefined : { after, before };
}
