import fs from 'node:fs';
import { dirname, join } from 'node:path';

/** This module runs from the source, from its compiled copy and from a bundle, each at its own depth. */
function findPackageRoot(folder: string): string {
  return fs.existsSync(join(folder, 'package.json'))
    ? folder
    : findPackageRoot(dirname(folder));
}

export const packageRoot = findPackageRoot(import.meta.dirname);

type Manifest = Record<'name' | 'version', string> &
  Record<
    'dependencies' | 'devDependencies' | 'engines',
    Record<string, string>
  > & { files: string[] };

export function readOwnManifest(): Manifest {
  return JSON.parse(
    fs.readFileSync(join(packageRoot, 'package.json'), 'utf8'),
  ) as Manifest;
}

export function readOwnVersion(): string {
  return readOwnManifest().version;
}
