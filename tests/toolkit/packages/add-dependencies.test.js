import assert from 'node:assert/strict';

import { addDependencies } from 'create-v2-addon-repo/toolkit';

import { Stage } from '#src/toolkit/project/stage.js';

import { createFolder } from '../../helpers/files.js';

const using = (range, more) =>
  JSON.stringify({ dependencies: { kit: range }, ...more });

function addKit(files) {
  const changes = addDependencies(new Stage(createFolder(files)), [
    { name: 'kit', version: '^2.0.0' },
  ]);
  const ofKind = (wanted) => changes.filter(({ kind }) => kind === wanted);

  return {
    edits: Object.fromEntries(
      ofKind('edit').map(({ path, text }) => [path, text]),
    ),
    notes: ofKind('note')
      .map(({ message }) => message)
      .join('\n'),
  };
}

describe('addDependencies', function () {
  for (const [range, note] of [
    ['^2.3.0', /^$/],
    ['^3.1.0', /is newer/],
    ['workspace:*', /is a link/],
    ['file:../kit', /is a link/],
    ['github:team/kit#v1', /is a link/],
  ])
    it(`keeps ${range}`, function () {
      const { edits, notes } = addKit({ 'package.json': using(range) });

      assert.deepEqual(edits, {});
      assert.match(notes, note);
    });

  for (const [name, before, after] of [
    ['an older range', using('^1.0.0'), using('^2.0.0')],
    [
      'the range of an alias',
      using('npm:fork@^1.0.0'),
      using('npm:fork@^2.0.0'),
    ],
    [
      'an override too',
      using('^1.0.0', { overrides: { kit: '^1.0.0' } }),
      using('^2.0.0', { overrides: { kit: '^2.0.0' } }),
    ],
    [
      'a resolution too',
      using('^1.0.0', { resolutions: { kit: '1.0.1' } }),
      using('^2.0.0', { resolutions: { kit: '^2.0.0' } }),
    ],
  ])
    it(`raises ${name}`, function () {
      assert.deepEqual(addKit({ 'package.json': before }).edits, {
        'package.json': after,
      });
    });

  for (const path of ['pnpm-workspace.yaml', '.yarnrc.yml'])
    it(`raises the catalog's entry in ${path}, and says so`, function () {
      const catalog = (range) => `catalogs:\n  ui:\n    kit: ${range} # why\n`;
      const { edits, notes } = addKit({
        'package.json': using('catalog:ui'),
        [path]: catalog('^1.0.0'),
      });

      assert.deepEqual(edits, { [path]: catalog('^2.0.0') });
      assert.match(notes, /changes from "\^1\.0\.0"/);
    });
});
