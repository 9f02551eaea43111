import fs from 'node:fs';
import { join } from 'node:path';

import { build } from 'esbuild';

import { collectLicences } from './bundle-executables.js';

export async function bundlePlayground(folder) {
  const result = await build({
    bundle: true,
    entryPoints: [
      'src/stepmod/playground/page/index.html',
      'src/stepmod/playground/page/main.ts',
      'src/stepmod/playground/page/style.css',
    ],
    legalComments: 'none',
    loader: { '.html': 'copy' },
    logLevel: 'warning',
    metafile: true,
    minify: true,
    outdir: folder,
    target: 'es2022',
  });

  fs.writeFileSync(join(folder, 'LICENSES.txt'), collectLicences([result]));
}
