// Compiles each source file on its own into dist/unbundled, which does not
// ship. Tests import these files as `#src/*`, and coverage is measured on them.
import fs from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';

import { transform } from 'rolldown/utils';

import { writeOutput } from './manifest.js';

function listSources() {
  const { exclude } = JSON.parse(fs.readFileSync('tsconfig.json', 'utf8'));

  return fs
    .readdirSync('src', { recursive: true })
    .map((name) => `src/${name.replaceAll(sep, '/')}`)
    .filter((path) => /(?<!\.d)\.c?ts$/.test(path))
    .filter((path) => !exclude.some((folder) => path.startsWith(`${folder}/`)));
}

async function compileModule(path) {
  const output = join('dist/unbundled', path.replace(/ts$/, 'js'));
  const { code, errors, map } = await transform(
    path,
    fs.readFileSync(path, 'utf8'),
    { sourcemap: true, target: 'node20' },
  );

  if (errors.length > 0) throw errors[0];

  writeOutput(output, `${code}//# sourceMappingURL=${basename(output)}.map\n`);
  writeOutput(
    `${output}.map`,
    JSON.stringify({ ...map, sources: [resolve(path)] }),
  );
}

export async function compileModules() {
  await Promise.all(listSources().map(compileModule));
}
