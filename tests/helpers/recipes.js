import fs from 'node:fs';
import { join } from 'node:path';

import { runRecipe } from 'create-v2-addon-repo/toolkit';

import { runStepmod } from './cli.js';
import { createFolder, readTree } from './files.js';

const builtIns = join(
  import.meta.dirname,
  '../../dist/unbundled/src/stepmod/codemods',
);

export const builtInNames = fs
  .readdirSync(builtIns)
  .filter((name) => name.endsWith('.js'))
  .map((name) => name.slice(0, -3));

export async function loadBuiltIn(name) {
  return (await import(`#src/stepmod/codemods/${name}.js`)).default;
}

/** The files alone, without folders. */
export function readFiles(root) {
  return Object.fromEntries(
    Object.entries(readTree(root)).filter(([path]) => !path.endsWith('/')),
  );
}

/** Runs a recipe on new files. Gives its report, the files afterwards, and the todos as `path:line`. */
export async function tryRecipe(recipe, files, settings = {}) {
  const root = createFolder(files);
  const report = await runRecipe(recipe, { projectRoot: root, ...settings });

  return {
    files: readFiles(root),
    places: report.todos.map(({ line, path }) => `${path}:${line}`),
    report,
    root,
  };
}

/** Runs `stepmod` with `--json` in a root. */
export function stepmodJson(root, args, options) {
  const { status, stderr, stdout } = runStepmod(
    [...args, '--root', root, '--json'],
    options,
  );

  return { ...JSON.parse(stdout), status, stderr };
}
