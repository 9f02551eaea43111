import fs from 'node:fs';
import { join } from 'node:path';

// Both the compiled module and the bundled executable lie two folders deep.
export const packageRoot = join(import.meta.dirname, '..', '..');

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
