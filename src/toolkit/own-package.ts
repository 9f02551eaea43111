import fs from 'node:fs';
import { join } from 'node:path';

import { holds, listFoldersUpwards } from './project/paths.js';

type Ranges = Record<string, string>;

type Manifest = {
  readonly dependencies: Ranges;
  readonly devDependencies: Ranges;
  readonly engines: Ranges;
  readonly files: readonly string[];
  readonly name: string;
  readonly version: string;
};

/** This module runs from the bundle and from the tests' unbundled copy, each at its own depth. */
export const packageRoot = listFoldersUpwards(import.meta.dirname).find(
  (folder) => holds(folder, 'package.json'),
) as string;

export function readOwnManifest(): Manifest {
  const { dependencies, peerDependencies, ...rest } = JSON.parse(
    fs.readFileSync(join(packageRoot, 'package.json'), 'utf8'),
  ) as Manifest & { peerDependencies?: Ranges };

  // The copy that `stepmod init` gives a codemod has its dependencies as peers.
  return { ...rest, dependencies: { ...peerDependencies, ...dependencies } };
}

export function readOwnVersion(): string {
  return readOwnManifest().version;
}
