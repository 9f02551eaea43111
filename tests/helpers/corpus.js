import fs from 'node:fs';
import { join } from 'node:path';

import { globSync } from 'glob';

import { installTool } from './shell.js';

const PACKAGES = [
  'ra-core@5.15.4',
  'ra-ui-materialui@5.15.4',
  'rxjs@7.8.2',
  'three@0.180.0',
  'effect@3.18.4',
];

/** The sources that five packages publish: 2,469 files. */
export function readCorpus() {
  const cwd = installTool(
    '--ignore-scripts',
    '--legacy-peer-deps',
    ...PACKAGES,
  );
  const patterns = PACKAGES.map(
    (spec) => `${spec.replace(/@.*/, '')}/src/**/*.{js,jsx,ts,tsx}`,
  );

  return globSync(patterns, { cwd, nodir: true, posix: true })
    .sort()
    .map((path) => ({
      path,
      source: fs.readFileSync(join(cwd, path), 'utf8'),
    }));
}
