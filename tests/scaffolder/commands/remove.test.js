import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { removeCommand } from '#src/commands/remove.js';
import { undoCommand } from '#src/toolkit/cli/undo-command.js';
import { runCodemod } from '#src/index.js';

import {
  readJson,
  readText,
  readTree,
  writeTree,
} from '../../helpers/files.js';
import { assertLeaves, scaffold } from '../helpers/scaffold.js';

const remove = (projectRoot, addonName = '@my-ui/button') =>
  removeCommand({ addonName, projectRoot }).report;
const add = (projectRoot, addonName, addonLocation, options) =>
  runCodemod({ addonLocation, addonName, projectRoot, ...options });

describe('remove', function () {
  for (const packageManager of ['pnpm', 'npm', 'yarn@1', 'yarn@4']) {
    it(`leaves a ${packageManager} workspace as it was before that scaffold`, function () {
      const { root } = scaffold({}, { packageManager, typescript: false });
      const before = readTree(root);

      add(root, 'card', 'other/card');
      remove(root, 'card');
      assert.deepEqual(readTree(root), before);
    });
  }

  it("keeps the user's globs, and a shared one until its last addon goes", function () {
    const { root } = scaffold({
      'pnpm-workspace.yaml': 'packages:\n  - tests/** # mine\n',
    });

    add(root, 'card', 'ui/card');
    remove(root);
    assert.match(readText(root, 'pnpm-workspace.yaml'), /packages\/ui\/\*/);
    remove(root, 'card');
    assert.equal(
      readText(root, 'pnpm-workspace.yaml'),
      'packages:\n  - tests/** # mine\n',
    );
  });

  it('deletes all that the folders hold, follows no link, and can be undone', function () {
    const { root } = scaffold({ 'shared/a.txt': 'a' });

    writeTree(root, {
      '.changeset/a.md': "---\n'@my-ui/button': patch\n---\n",
      'packages/ui/button/empty/inner/': '',
      'packages/ui/button/.env.local': { content: 'A=1', mode: 0o600 },
      'tests/ui/button/node_modules/@my-ui/button': {
        link: '../../../../../packages/ui/button',
      },
      'tests/ui/button/shared': { link: '../../../shared' },
    });

    const before = readTree(root, { modes: true });

    assert.match(
      remove(root).notes.join(),
      /\.changeset\/a\.md:2: This may mean the package/,
    );
    assert.deepEqual(
      Object.keys(readTree(root)).filter((path) =>
        /^(packages|tests|shared)\/|button/.test(path),
      ),
      ['shared/', 'shared/a.txt'],
    );
    assert.deepEqual(remove(root).changes, []);
    undoCommand({ projectRoot: root });
    assert.deepEqual(readTree(root, { modes: true }), before);
  });

  for (const [field, name, range] of [
    ['peerDependencies', '@my-ui/button', '^1.0.0'],
    ['dependencies', 'alias', 'workspace:@my-ui/button@*'],
    ['dependencies', 'alias', 'link:../button/'],
    ['devDependencies', 'test-app-for-my-ui-button', '*'],
  ]) {
    it(`refuses while a package has ${name}: ${range}`, function () {
      const { root } = scaffold();

      writeTree(root, {
        'packages/ui/form/package.json': {
          name: 'form',
          [field]: { [name]: range },
        },
      });
      assertLeaves(
        root,
        () => remove(root),
        /\n {2}form \(packages\/ui\/form\/package.json\)/,
      );
    });
  }

  it('refuses a folder that holds a package or a repository', function () {
    const { root } = scaffold({
      'package.json': { workspaces: ['packages/**'] },
    });

    writeTree(root, { 'tests/ui/button/.git': 'gitdir: elsewhere' });
    assertLeaves(root, () => remove(root), /git repository of its own/);
    writeTree(root, {
      'packages/ui/button/docs/package.json': { name: 'docs' },
    });
    assertLeaves(root, () => remove(root), /docs lies inside/);
  });

  it('drops the record of an addon that was deleted by hand', function () {
    const { root } = scaffold();

    fs.rmSync(join(root, 'packages'), { recursive: true });
    assert.deepEqual(
      remove(root).changes.map(({ path }) => path),
      ['.addon-repo/addon.@my-ui+button/scaffold.json'],
    );
  });

  it("keeps Yarn's resolution while another addon needs it", function () {
    const { root } = scaffold({}, { packageManager: 'yarn@1' });

    add(root, 'card', 'card');
    remove(root);
    assert.ok(readJson(root, 'package.json').resolutions);
  });
});
