import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';

// The compiled module and the bundles lie two folders deep. `stepmod test` loads a fork's source, which lies one.
const parent = dirname(import.meta.dirname);

export const packageRoot =
  basename(parent) === 'dist' ? dirname(parent) : parent;

export const blueprintFolder = join(packageRoot, 'src', 'blueprints');

export const starterFolder = join(packageRoot, 'src', 'starter', 'blueprints');

export const builtInFolder = join(packageRoot, 'dist', 'src', 'codemods');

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
