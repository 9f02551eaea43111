import fs from 'node:fs';
import { join } from 'node:path';

// Both the compiled module and the bundled executable lie two folders deep.
const packageRoot = join(import.meta.dirname, '..', '..');

export const blueprintFolder = join(packageRoot, 'src', 'blueprints');

export const builtInFolder = join(packageRoot, 'dist', 'src', 'codemods');

export function readOwnVersion(): string {
  const manifest = fs.readFileSync(join(packageRoot, 'package.json'), 'utf8');

  return (JSON.parse(manifest) as { version: string }).version;
}
