import assert from 'node:assert/strict';
import fs from 'node:fs';

import { createRecordId } from '#src/toolkit/project/record.js';
import { runSteps } from '#src/toolkit/steps/run-steps.js';
import { locateState } from '#src/toolkit/project/state-folder.js';
import { listStandingRuns, undo, undoRun } from '#src/toolkit/project/undo.js';
import {
  addMark,
  listMarks,
  removeMark,
} from '#src/toolkit/project/unverified.js';

import { createFolder, readTree, writeTree } from '../../helpers/files.js';

/** Gives the run's id. */
function write(projectRoot, path, content) {
  const undoRecordId = createRecordId();

  runSteps([() => [{ content, kind: 'write', path }]], {
    projectRoot,
    undoRecordId,
  });

  return undoRecordId;
}

describe('taking back one run', function () {
  it('leaves a later run, which can still be undone', function () {
    const root = createFolder({ a: 'old', b: 'old' });
    const first = write(root, 'a', 'new');

    write(root, 'b', 'new');
    undoRun(root, first);
    assert.deepEqual(readTree(root), { a: 'old', b: 'new' });
    assert.throws(() => undoRun(root, first), /undone already/);

    undo({ projectRoot: root });
    assert.deepEqual(readTree(root), { a: 'old', b: 'old' });
  });

  it('refuses where a later run changed the same file', function () {
    const root = createFolder({ a: 'old' });
    const first = write(root, 'a', 'first');

    write(root, 'a', 'second');
    assert.throws(() => undoRun(root, first), /A later run has changed/);
    assert.deepEqual(readTree(root), { a: 'second' });
  });

  it('does not count a run that the user has reverted as standing', function () {
    const root = createFolder({ a: 'old', b: 'old' });
    const ids = [write(root, 'a', 'new'), write(root, 'b', 'new')];

    assert.deepEqual(listStandingRuns(locateState(root)), ids.toReversed());
    writeTree(root, { b: 'old' });
    assert.deepEqual(listStandingRuns(locateState(root)), [ids[0]]);
  });
});

describe('the mark of an unverified run', function () {
  it('belongs to its project, until it is removed', function () {
    const state = locateState(createFolder());
    const mark = addMark(state, createRecordId(), 'npm test');

    assert.deepEqual(listMarks(state), [mark]);
    assert.deepEqual(listMarks(locateState(createFolder())), []);
    removeMark(mark);
    assert.deepEqual(listMarks(state), []);
  });

  it('still counts where it is damaged, or from a newer release', function () {
    const state = locateState(createFolder());
    const mark = addMark(state, createRecordId(), 'npm test');

    for (const text of ['{', '{"format":"stepmod-unverified","version":2}']) {
      fs.writeFileSync(mark.location, text);
      assert.deepEqual(listMarks(state), [{ ...mark, command: undefined }]);
    }
  });
});
