import fs from 'node:fs';
import { join } from 'node:path';

import { globSync } from 'glob';

import { unpackTool } from './shell.js';

const PACKAGES = [
  'effect@3.18.4',
  'ra-core@5.15.4',
  'ra-ui-materialui@5.15.4',
  'rxjs@7.8.2',
  'three@0.180.0',
];

/** The files of a published package that match a glob. Each path starts with the package's name. */
export function readPublished(spec, pattern) {
  const cwd = unpackTool(spec);
  const name = spec.slice(0, spec.lastIndexOf('@'));

  return globSync(pattern, { cwd, nodir: true, posix: true })
    .sort()
    .map((path) => ({
      path: `${name}/${path}`,
      source: fs.readFileSync(join(cwd, path), 'utf8'),
    }));
}

/** The sources that five packages publish: 2,469 files. */
export function readCorpus() {
  return PACKAGES.flatMap((spec) =>
    readPublished(spec, 'src/**/*.{js,jsx,ts,tsx}'),
  );
}

/** The conformance checks take one file in this many. */
export const STRIDE = Number(process.env.STRIDE ?? 5);
