import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

import { bundleExecutables } from './bundle-executables.js';
import { bundlePlayground } from './bundle-playground.js';
import { warmUp } from './warm-up.js';

process.chdir(join(import.meta.dirname, '..'));
fs.rmSync('dist', { force: true, recursive: true });

try {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

  execFileSync(process.execPath, [tsc], { stdio: ['ignore', 2, 2] });
} catch {
  process.exit(1);
}

const names = ['create-v2-addon-repo', 'stepmod'];

await bundleExecutables(
  {
    ...Object.fromEntries(names.map((name) => [name, `dist/bin/${name}.js`])),
    items: 'dist/src/scaffolder/commands/items.js',
    'fleet-apply': 'dist/src/stepmod/commands/fleet-apply.js',
    worker: 'dist/src/toolkit/recipes/worker.js',
  },
  'dist/bin',
);
await bundlePlayground('dist/playground');

warmUp('dist/bin', { hasScaffolder: true });

for (const name of ['create-v2-addon-repo.js', 'stepmod.js'])
  fs.chmodSync(join('dist/bin', name), 0o755);
