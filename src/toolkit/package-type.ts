import fs from 'node:fs';
import { basename, join } from 'node:path';

import { holds, listFoldersUpwards } from './project/paths.js';

export function isInModulePackage(folder: string): boolean {
  return readPackageType(folder) === 'module';
}

/** The `type` of the nearest package.json at or above a folder. As in Node, the search ends at `node_modules`. */
export function readPackageType(start: string): unknown {
  const folder = listFoldersUpwards(start).find(
    (own) => holds(own, 'package.json') || basename(own) === 'node_modules',
  );

  if (!folder) return undefined;

  try {
    const text = fs.readFileSync(join(folder, 'package.json'), 'utf8');

    return (JSON.parse(text.trim()) as { type?: unknown }).type;
  } catch {
    // The package.json around a file need not be its own, and need not parse.
    return undefined;
  }
}
