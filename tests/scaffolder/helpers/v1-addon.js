import assert from 'node:assert/strict';
import { join } from 'node:path';

import { migrateCommand } from '#src/commands/migrate.js';
import { formatTodo } from '#src/toolkit/recipes/report.js';

import { createFolder, readJson, readText } from '../../helpers/files.js';

export const v1Manifest = {
  name: 'chips',
  version: '1.0.0',
  keywords: ['ember-addon'],
  dependencies: { 'ember-cli-babel': '^8.0.0' },
  devDependencies: { 'ember-source': '~5.12.0' },
};

/** The files of a small v1 addon, with `files` added. The keys of a `package.json` are merged. */
export function v1Addon(files = {}, folder = '.') {
  const all = {
    'index.js': "module.exports = { name: require('./package').name };\n",
    ...files,
    'package.json': { ...v1Manifest, ...files['package.json'] },
  };

  return Object.fromEntries(
    Object.entries(all).map(([path, value]) => [join(folder, path), value]),
  );
}

/** Migrates a folder in this process. `addon` and `app` read the files of the two packages. */
export function migrateFolder(root, options = {}) {
  const { report } = migrateCommand(options, root);

  assert.deepEqual(report.errors, []);

  return {
    addon: (path) => readText(root, `packages/chips/${path}`),
    app: (path) => readText(root, `tests/chips/${path}`),
    manifest: (folder = 'packages/chips') =>
      readJson(root, `${folder}/package.json`),
    notes: report.notes,
    root,
    todos: report.todos.map(formatTodo),
  };
}

export function migrate(files, options) {
  return migrateFolder(createFolder(v1Addon(files)), options);
}

/** Asserts that the todos start with those texts, in order. */
export function assertTodos({ todos }, starts) {
  assert.deepEqual(
    todos.map((todo, index) => todo.slice(0, starts[index]?.length)),
    starts,
  );
}
