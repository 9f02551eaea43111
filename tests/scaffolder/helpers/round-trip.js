import assert from 'node:assert/strict';

import { destroyCommand } from '#src/commands/destroy.js';
import { generateCommand } from '#src/commands/generate.js';

import { readText, readTree } from '../../helpers/files.js';
import { createForeignWorkspace } from './foreign-addon.js';

export const generate = (projectRoot, kind, flags) =>
  generateCommand({ kind, name: 'my-item', projectRoot, ...flags }).report;

export const destroy = (projectRoot, kind, flags) =>
  destroyCommand({ kind, name: 'my-item', projectRoot, ...flags }).report;

/** Generates an item and gives its files and notes, once destroy has restored every byte. */
export function roundTrip(root, kind = 'component', flags = {}) {
  const { addonName, name = 'my-item' } = flags;
  const before = readTree(root);
  const { changes, notes } = generate(root, kind, flags);
  const written = changes.map(({ path }) => [path, readText(root, path)]);
  const files = Object.fromEntries(
    written.filter(([path]) => !path.startsWith('.addon-repo/')),
  );

  assert.deepEqual(generate(root, kind, flags).changes, []);
  destroy(root, kind, { addonName, name });
  assert.deepEqual(readTree(root), before);

  const created = Object.keys(files).filter((path) => !(path in before));
  const testPath = created.find((path) => path.includes('-test.'));

  return { created, files, notes, test: files[testPath], testPath, written };
}

export const tryIn = (files, ...rest) =>
  roundTrip(createForeignWorkspace(files), ...rest);
