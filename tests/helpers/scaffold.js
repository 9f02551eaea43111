import assert from 'node:assert/strict';

import { runCodemod } from '#src/index.js';

import { createFolder, readTree } from './files.js';

export const button = {
  addonLocation: 'ui/button',
  addonName: '@my-ui/button',
};

/** Scaffolds into a new folder that holds `files`. */
export function scaffold(files, options) {
  const root = createFolder(files);

  return {
    report: runCodemod({ ...button, projectRoot: root, ...options }),
    root,
  };
}

export function assertRefuses(files, options, message) {
  const root = createFolder(files);
  const before = readTree(root);

  assert.throws(
    () => runCodemod({ ...button, projectRoot: root, ...options }),
    { exitCode: 1, message },
  );
  assert.deepEqual(readTree(root), before);
}
