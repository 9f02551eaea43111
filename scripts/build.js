// Builds dist/. With --no-types it skips the slow part, the type check, and
// leaves the declarations of the last full build in place.
import fs from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

import { bundlePackage } from './bundle-package.js';
import { bundlePlayground } from './bundle-playground.js';
import { compileModules } from './compile-modules.js';

const { values: flags } = parseArgs({
  options: { 'no-types': { type: 'boolean' } },
});

process.chdir(join(import.meta.dirname, '..'));
fs.mkdirSync('dist', { recursive: true });

for (const name of fs.readdirSync('dist')) {
  if (name !== 'types') fs.rmSync(join('dist', name), { recursive: true });
}

await Promise.all([bundlePackage(), bundlePlayground(), compileModules()]);

if (!flags['no-types']) {
  const { emitDeclarations } = await import('./emit-declarations.js');

  emitDeclarations();
}
