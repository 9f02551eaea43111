// The playground's page, which runs in the browser.
import fs from 'node:fs';
import { join } from 'node:path';

import { build } from 'rolldown';

import { writeLicences } from './licences.js';

const SOURCE = 'src/stepmod/playground/page';
const OUTPUT = 'dist/playground';

export async function bundlePlayground() {
  const { output } = await build({
    input: join(SOURCE, 'main.ts'),
    output: { comments: false, dir: OUTPUT, format: 'iife', minify: true },
    transform: { target: 'es2022' },
  });

  for (const name of ['index.html', 'style.css'])
    fs.copyFileSync(join(SOURCE, name), join(OUTPUT, name));

  writeLicences(OUTPUT, output[0].moduleIds);
}
