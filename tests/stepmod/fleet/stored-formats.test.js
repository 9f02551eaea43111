// What a release has stored must open in every later one. Never edit these samples.
import assert from 'node:assert/strict';

import { createReport } from '#src/stepmod/fleet/report.js';
import { hasValidTrailer } from '#src/stepmod/fleet/campaign-trailer.js';
import { WorkFolder } from '#src/stepmod/fleet/work-folder.js';

import { createFolder, readTree } from '../../helpers/files.js';

const result = {
  id: 'a-0123456789',
  name: 'https://example.com/a',
  branch: 'rename',
  status: 'changed',
  isPushed: true,
  changes: [{ path: 'a.js', kind: 'update' }],
  effortMinutes: 5,
  notes: ['A note'],
  todos: [{ path: 'a.js', line: 1, message: 'Check', recipe: 'rename' }],
  base: '1'.repeat(40),
  defaultBranch: 'main',
  commit: '2'.repeat(40),
  pullRequest: 'https://example.com/a/pull/1',
  finishedAt: '2026-01-01T00:00:00.000Z',
};
const version1 = {
  'stepmod-fleet.json': {
    version: 1,
    runs: [
      {
        id: 'first',
        shard: '1/1',
        branch: 'rename',
        fingerprint: 'f',
        isFinished: true,
        repositories: [{ id: result.id, name: result.name }],
      },
    ],
  },
  'results/a-0123456789.json': {
    version: 1,
    ...result,
    run: 'first',
    tables: { calls: [{ path: 'a.js' }] },
  },
  'results/a-0123456789.diff': '+after\n',
  'results/a-0123456789.log': 'changed\n',
};

const open = (files) =>
  JSON.parse(
    JSON.stringify(createReport([new WorkFolder(createFolder(files))])),
  );

describe("a campaign's stored data", function () {
  it('opens whole in version 1', function () {
    const { repositories, tables } = open(version1);

    assert.deepEqual(repositories, [
      { ...result, diff: '+after\n', log: 'changed\n' },
    ]);
    assert.deepEqual(tables, {
      calls: [{ repository: result.name, path: 'a.js' }],
    });
  });

  it('is recognised by a trailer of version 1', function () {
    const commit = {
      message: 'Rename\n\nStepmod-Fleet: 1 5b8afbf92cfcbc7eb720\n',
      parents: ['1'.repeat(40)],
      tree: '2'.repeat(40),
    };

    assert.equal(hasValidTrailer(commit), true);
    assert.equal(hasValidTrailer({ ...commit, tree: '3'.repeat(40) }), false);
  });

  it('counts a damaged result as not done', function () {
    assert.equal(
      open({ ...version1, 'results/a-0123456789.json': '{"ver' }).totals
        .pending,
      1,
    );
  });

  it('is left alone where it is newer, damaged, or not from a campaign', function () {
    for (const [files, message] of [
      [{ 'stepmod-fleet.json': { version: 2 } }, /from a newer stepmod/],
      [{ 'stepmod-fleet.json': '{' }, /is damaged/],
      [{ 'clones/mine': '' }, /not from a campaign/],
    ]) {
      const root = createFolder(files);
      const before = readTree(root);

      assert.throws(() => new WorkFolder(root).open(), message);
      assert.deepEqual(readTree(root), before);
    }
  });
});
