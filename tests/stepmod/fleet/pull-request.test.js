import assert from 'node:assert/strict';

import {
  describePullRequest,
  proposeBranch,
} from '#src/stepmod/fleet/pull-request.js';

const describeChange = (message, diff = '+a') =>
  describePullRequest(message, { changes: [{}], todos: [] }, diff);

const first = describeChange('Title\n\nText');

async function listWrites(existing, text) {
  const writes = [];
  const record = (name) => async () => (writes.push(name), '');

  await proposeBranch(
    {
      create: record('create'),
      edit: record('edit'),
      list: async () => existing,
      retarget: record('retarget'),
    },
    { write: (request) => request() },
    { base: 'main', branch: 'rename' },
    text,
  );

  return writes;
}

describe("a campaign's pull request", function () {
  const open = { ...first, base: 'main', isOpen: true };
  const changed = describeChange('Title', '+b');

  for (const [name, existing, text, expected] of [
    ['is opened where there is none', [], first, ['create']],
    [
      'is left where nothing is new',
      [{ ...open, body: open.body.replaceAll('\n', '\r\n') }],
      first,
      [],
    ],
    [
      'follows the default branch',
      [{ ...open, base: 'old' }],
      first,
      ['retarget'],
    ],
    ['is updated while it is open', [open], changed, ['edit']],
    [
      'keeps a text that a person has edited',
      [{ ...open, body: `Note. ${open.body}` }],
      changed,
      [],
    ],
    [
      'keeps a title that a person has edited',
      [{ ...open, title: 'Mine' }],
      changed,
      [],
    ],
    ['is not opened again after it was declined', [first], first, []],
    ['is opened anew for another change', [first], changed, ['create']],
  ])
    it(name, async function () {
      assert.deepEqual(await listWrites(existing, text), expected);
    });
});
