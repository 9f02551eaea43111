import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';

import { defineRecipe, runRecipe } from 'create-v2-addon-repo/toolkit';

import { createFolder } from '../../helpers/files.js';
import { loadBuiltIn, readFiles } from '../../helpers/recipes.js';

export const json = (value) => JSON.stringify(value);

export const move = (from, to) => ({
  name: 'move-module',
  options: { from, to },
});

export const rename = (module, from, to) => ({
  name: 'rename-export',
  options: { from, module, to },
});

/** @param job A built-in with its options, or the changes of a step that does nothing else. */
export async function run(job, files, setup) {
  const projectRoot = createFolder(files);
  const recipe = Array.isArray(job)
    ? defineRecipe({ name: 'own', steps: [() => job] })
    : await loadBuiltIn(job.name);

  if (setup) execSync(setup, { cwd: projectRoot, stdio: 'pipe' });

  const report = await runRecipe(recipe, { options: job.options, projectRoot });

  return { report, root: projectRoot };
}

/** `edited` has each file whose text is new, by its new path. `places` are those of the todos, in order. */
export function check(title, job, { edited = {}, files, places = [], setup }) {
  it(title, async function () {
    const { report, root } = await run(job, files, setup);
    const old = new Set(Object.values(files).map(json));
    const after = readFiles(root);
    const written = report.changes
      .filter(
        ({ kind, path }) =>
          kind !== 'delete' && (path in edited || !old.has(json(after[path]))),
      )
      .map(({ path }) => [path, after[path]]);

    assert.deepEqual(Object.fromEntries(written), edited);
    assert.deepEqual(
      report.todos.map(({ line, path }) => `${path}:${line}`),
      places,
    );
  });
}
