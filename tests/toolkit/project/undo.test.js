import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { findLastRun, trimHistory } from '#src/toolkit/project/history.js';
import { runSteps } from '#src/toolkit/steps/run-steps.js';
import { locateState } from '#src/toolkit/project/state-folder.js';
import { undo } from '#src/toolkit/project/undo.js';

import {
  createFolder,
  readText,
  readTree,
  writeTree,
} from '../../helpers/files.js';
import { actions, sampleFiles } from '../helpers/sample-run.js';

const write = (projectRoot, content) =>
  runSteps([() => [{ kind: 'write', path: 'a', content }]], { projectRoot });

function lastRecord(root) {
  const state = locateState(root);

  return join(state.folder, findLastRun(state));
}

describe('undo', function () {
  it('brings back bytes, modes, links and folders', function () {
    const root = createFolder(sampleFiles);

    fs.chmodSync(join(root, 'gone'), 0o750);

    const before = readTree(root, { modes: true });

    actions.run(root);
    actions.undo(root);
    assert.deepEqual(readTree(root, { modes: true }), before);
  });

  it('goes back run by run, past runs that changed nothing', function () {
    const root = createFolder({ a: '0' });

    for (const content of ['1', '2', '2']) write(root, content);

    for (const content of ['1', '0']) {
      actions.undo(root);
      assert.equal(readText(root, 'a'), content);
    }

    assert.match(actions.undo(root).notes[0], /nothing to undo/);
  });

  it('removes a root that the run created', function () {
    const parent = createFolder();

    write(join(parent, 'new/root'), '');
    actions.undo(join(parent, 'new/root'));
    assert.deepEqual(readTree(parent), {});
  });

  it('can be previewed', function () {
    const root = createFolder({ a: 'old\n' });

    write(root, 'new\n');
    assert.match(
      undo({ dryRun: true, projectRoot: root }).changes[0].diff,
      /-new\n\+old/,
    );
    assert.equal(readText(root, 'a'), 'new\n');
    assert.equal(actions.undo(root).changes.length, 1);
  });

  for (const path of [
    'edited.txt',
    'new/deep/a.txt',
    'gone/deep/image.png',
    'to-folder/mine/file',
  ]) {
    it(`refuses once the user has written ${path}`, function () {
      const root = createFolder(sampleFiles);

      actions.run(root);
      writeTree(root, { [path]: 'mine' });

      const before = readTree(root);

      assert.throws(() => actions.undo(root), { message: /Cannot undo/, path });
      assert.deepEqual(readTree(root), before);
    });
  }

  it('keeps files that the user added, and accepts a new file that they deleted', function () {
    const root = createFolder(sampleFiles);

    actions.run(root);
    writeTree(root, { 'new/mine': 'mine' });
    fs.rmSync(join(root, 'empty/b.txt'));
    actions.undo(root);
    assert.deepEqual(readTree(join(root, 'new')), { mine: 'mine' });
  });

  it('opens a record of format 1', function () {
    const root = createFolder({ a: 'new' });
    const { folder, key } = locateState(root);
    const header = {
      format: 'stepmod-record',
      version: 1,
      id: 'abc',
      root,
      files: [
        {
          path: 'a',
          before: {
            hash: 'cba06b5736faf67e54b07b561eae94395e774c517a7d910a54369e1263ccfbd4',
            size: 3,
            mode: 420,
          },
          after: {
            hash: '11507a0e2f5e69d5dfa40a62a1bd7b6ee57e6bcd85c67c9b8431b36fff21c437',
            size: 3,
          },
        },
      ],
      createdFolders: [],
      removedFolders: [],
    };

    writeTree(folder, {
      [`${key}.1.300.undo`]: `${JSON.stringify(header)}\nold`,
    });
    actions.undo(root);
    assert.equal(readText(root, 'a'), 'old');
  });

  for (const [what, edit, message] of [
    [
      'from a newer release',
      (text) => text.replace('"version":1', '"version":2'),
      /newer release \(format 2\)/,
    ],
    ['that is cut short', (text) => text.slice(0, -1), /is damaged/],
    ['that is empty', () => '', /is damaged/],
    ['that is not JSON', () => 'x\n', /is damaged/],
    [
      'that points outside the root',
      (text) => text.replace('"path":"a"', '"path":"../a"'),
      /is damaged/,
    ],
  ]) {
    it(`refuses a record ${what}`, function () {
      const root = createFolder({ a: 'old' });

      write(root, 'new');
      fs.writeFileSync(
        lastRecord(root),
        edit(fs.readFileSync(lastRecord(root), 'utf8')),
      );
      assert.throws(() => actions.undo(root), { message });
      assert.deepEqual(readTree(root), { a: 'new' });
    });
  }

  it('keeps 20 runs of a project', function () {
    const root = createFolder();

    for (let run = 1; run <= 23; run++) write(root, String(run));
    while (actions.undo(root).changes.length > 0);
    assert.equal(readText(root, 'a'), '3');
  });

  it('drops the oldest data beyond the size bound, but never the latest run', function () {
    const names = ['a.1.1.undo', 'b.2.30.undo', 'a.3.90.undo', 'b.4.40.undo'];
    const trim = (key, bytes) => {
      const folder = createFolder(
        Object.fromEntries(names.map((name) => [name, ''])),
      );

      trimHistory({ folder, key }, { bytes, runs: 9, runsPerProject: 9 });

      return fs.readdirSync(folder).sort();
    };

    assert.deepEqual(trim('b', 100), ['b.2.30.undo', 'b.4.40.undo']);
    assert.deepEqual(trim('b', 10), ['b.4.40.undo']);
  });
});
