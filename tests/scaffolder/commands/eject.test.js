import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { destroyCommand } from '#src/commands/destroy.js';
import { ejectCommand } from '#src/commands/eject.js';
import { generateCommand } from '#src/commands/generate.js';
import { updateCommand } from '#src/commands/update.js';
import { runCodemod } from '#src/index.js';

import { readText, readTree, writeTree } from '../../helpers/files.js';
import { assertLeaves, replaceIn, scaffold } from '../helpers/scaffold.js';

const card = { addonLocation: 'card', addonName: 'card' };

function ejected() {
  const { root } = scaffold();

  ejectCommand({ folder: 'blueprints', projectRoot: root });

  return root;
}

describe('eject', function () {
  it('copies blueprints that give the same files', function () {
    const projectRoot = ejected();

    assert.deepEqual(
      readTree(join(projectRoot, 'blueprints')),
      readTree(join(import.meta.dirname, '../../../src/blueprints')),
    );
    assert.deepEqual(updateCommand({ projectRoot }).report.changes, []);
  });

  it('lets a team change scaffolds and generated items', function () {
    const projectRoot = ejected();
    const item = { addonName: 'card', kind: 'util', name: 'a', projectRoot };
    const template =
      'blueprints/__generate__/util/__addonLocation__/src/utils/__name__.__ext__';

    writeTree(projectRoot, {
      'blueprints/__addonLocation__/NOTICE': '<%= addon.name %>',
      [template]: '// <%= identifier %>',
    });
    fs.rmSync(join(projectRoot, 'blueprints/__generate__/helper'), {
      recursive: true,
    });
    runCodemod({ ...card, projectRoot });
    assert.equal(readText(projectRoot, 'packages/card/NOTICE'), 'card');

    const before = readTree(join(projectRoot, 'packages'));

    generateCommand(item);
    assert.equal(readText(projectRoot, 'packages/card/src/utils/a.ts'), '// a');
    replaceIn(projectRoot, template, '//', '// Changed');
    destroyCommand(item);
    assert.deepEqual(readTree(join(projectRoot, 'packages')), before);

    generateCommand({ ...item, kind: 'helper' });
    assert.match(
      readText(projectRoot, 'packages/card/src/helpers/a.ts'),
      /function a\(/,
    );
  });

  it('names the file and line of a template error', function () {
    const projectRoot = ejected();

    for (const path of [
      'blueprints/__addonLocation__/README.md',
      'blueprints/__partials__/set-up-steps.yml',
    ]) {
      writeTree(projectRoot, { [path]: 'a\n<%= typo %>\n' });
      assertLeaves(projectRoot, () => runCodemod({ ...card, projectRoot }), {
        message: `${path}:2:1: Cannot render the template: typo is not defined.`,
      });
    }
  });

  it('says so where the folder is gone', function () {
    const projectRoot = ejected();

    fs.rmSync(join(projectRoot, 'blueprints'), { recursive: true });
    assertLeaves(
      projectRoot,
      () => runCodemod({ ...card, projectRoot }),
      /settings\.json names the blueprints in blueprints/,
    );
  });

  it('can move on to another folder', function () {
    assert.match(
      ejectCommand({ folder: 'next', projectRoot: ejected() }).report.notes[0],
      /no longer in use/,
    );
  });

  for (const [folder, message] of Object.entries({
    '.': /below the root/,
    '../a': /below the root/,
    '.addon-repo/a': /record/,
    'packages/ui/a': /globs/,
    'packages/ui/button/a': /inside a package/,
    scripts: /not empty/,
  })) {
    it(`refuses ${folder}`, function () {
      const { root } = scaffold();

      assertLeaves(
        root,
        () => ejectCommand({ folder, projectRoot: root }),
        message,
      );
    });
  }
});
