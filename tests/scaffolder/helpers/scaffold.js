import assert from 'node:assert/strict';

import { runCodemod } from '#src/index.js';

import {
  createFolder,
  readText,
  readTree,
  writeTree,
} from '../../helpers/files.js';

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

  assertLeaves(
    root,
    () => runCodemod({ ...button, projectRoot: root, ...options }),
    { exitCode: 1, message },
  );
}

export const everyKind = [
  ...['component', 'helper', 'modifier'].flatMap((kind) => [
    { kind },
    { isClass: true, kind },
  ]),
  { kind: 'service' },
  { kind: 'util' },
];

/** Asserts that an operation throws, and leaves every byte. */
export function assertLeaves(root, operation, expected) {
  const before = readTree(root);

  assert.throws(operation, expected);
  assert.deepEqual(readTree(root), before);
}

export function replaceIn(root, path, from, to) {
  const text = readText(root, path);
  const edited = text.replace(from, to);

  assert.notEqual(edited, text);
  writeTree(root, { [path]: edited });
}

/** As git checks a workspace out on Windows. */
export function convertToCrlf(root) {
  for (const [path, text] of Object.entries(readTree(root))) {
    if (!path.endsWith('/'))
      writeTree(root, {
        [path]: Buffer.from(text.replaceAll('\n', '\r\n'), 'latin1'),
      });
  }
}
