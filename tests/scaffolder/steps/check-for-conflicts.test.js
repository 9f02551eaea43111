import assert from 'node:assert/strict';

import { runCodemod } from '#src/index.js';
import { undo } from '#src/toolkit/project/undo.js';

import {
  createFolder,
  readJson,
  readText,
  readTree,
  writeTree,
} from '../../helpers/files.js';
import { assertRefuses, button, scaffold } from '../helpers/scaffold.js';

const workspace = { 'pnpm-workspace.yaml': 'packages:\n  - libs/*\n' };

describe('a scaffold refuses', function () {
  for (const [what, files, message, options] of [
    [
      'an occupied location',
      { 'packages/ui/button/notes.md': '' },
      /packages\/ui\/button is not empty.*--force/,
    ],
    [
      'an occupied test location',
      { 'tests/ui/button/a/b': '' },
      /--test-app-location/,
    ],
    ['a file at the location', { 'packages/ui/button': '' }, /is not empty/],
    [
      'a file above the location',
      { packages: '' },
      /packages is a file/,
      { force: true },
    ],
    [
      'a namesake that is no addon',
      { 'packages/ui/button/package.json': { name: '@my-ui/button' } },
      /is not empty/,
    ],
    [
      'a name in use',
      { ...workspace, 'libs/a/package.json': { name: '@my-ui/button' } },
      /used by libs\/a\/package\.json/,
    ],
    [
      "the test app's name in use",
      {
        ...workspace,
        'libs/a/package.json': { name: 'test-app-for-my-ui-button' },
      },
      /--test-app-name/,
      { force: true },
    ],
    [
      "the root's name",
      { 'package.json': { name: '@my-ui/button' } },
      /used by package\.json/,
    ],
    [
      "a dependency's name",
      {},
      /belongs to a dependency/,
      { addonName: 'qunit' },
    ],
    [
      'a location inside a package',
      { 'packages/ui/package.json': { name: 'ui' } },
      /inside the package at packages\/ui/,
      { force: true },
    ],
    [
      'a location around a package',
      { 'tests/ui/button/a/package.json': { name: 'a' } },
      /enclose the package at tests\/ui\/button\/a/,
      { force: true },
    ],
    [
      'a package.json that does not parse',
      { 'package.json': '{,}' },
      /^package\.json:1:2: Not valid JSON/,
    ],
    [
      "a member's package.json that does not parse",
      { ...workspace, 'libs/a/package.json': '{' },
      /^libs\/a\/package\.json:1:2/,
    ],
    [
      'a workspace config that does not parse',
      { 'pnpm-workspace.yaml': 'packages: [' },
      /^pnpm-workspace\.yaml:1:12: Not valid YAML/,
    ],
    [
      'a package.json that is a list',
      { 'package.json': '[]' },
      /must be an object/,
    ],
    [
      'a workspace config that is a list',
      { 'pnpm-workspace.yaml': '- a' },
      /must be a map/,
    ],
    [
      'globs that are no list',
      { 'package.json': { workspaces: 'a/*' } },
      /"workspaces" must be a list/,
    ],
    [
      'scripts that are no object',
      { 'package.json': { scripts: [] } },
      /"scripts" must be an object/,
    ],
    [
      'a root manifest in YAML',
      { 'package.yaml': 'name: a' },
      /would hide package\.yaml/,
    ],
    [
      'a public root under Yarn 1',
      { 'package.json': { private: false } },
      /private root/,
      { packageManager: 'yarn' },
    ],
  ]) {
    it(what, function () {
      assertRefuses(files, options, message);
    });
  }

  if (process.platform !== 'win32') {
    it('a link that leads out of the root', function () {
      const outside = createFolder();

      assertRefuses(
        { packages: { link: outside } },
        { force: true },
        /outside the root/,
      );
      assert.deepEqual(readTree(outside), {});
    });

    it('locations that are one through a link', function () {
      assertRefuses(
        { 'packages/': '', tests: { link: 'packages' } },
        { force: true },
        /overlap/,
      );
    });
  }
});

describe('a scaffold accepts', function () {
  for (const [what, files] of Object.entries({
    'a location with only leftovers': {
      'packages/ui/button/.gitkeep': '',
      'tests/ui/button/node_modules/a/package.json': { name: 'a' },
    },
    'a package.json above it that only sets the type': {
      'tests/package.json': { type: 'module' },
    },
    'a namesake outside the workspace': {
      ...workspace,
      'old/package.json': { name: '@my-ui/button' },
    },
    'a namesake in node_modules': {
      'package.json': { workspaces: ['**'] },
      'node_modules/a/package.json': { name: '@my-ui/button' },
    },
    ...(process.platform !== 'win32' && {
      'links that form loops': {
        'package.json': { workspaces: ['**'] },
        'a/b': { link: '../c' },
        'c/d': { link: '../a' },
        up: { link: '..' },
      },
    }),
  })) {
    it(what, function () {
      assert.equal(
        readJson(scaffold(files).root, 'packages/ui/button/package.json').name,
        '@my-ui/button',
      );
    });
  }

  it("the default root name as the addon's", function () {
    assert.notEqual(
      readJson(
        scaffold({}, { addonName: 'workspace-root' }).root,
        'package.json',
      ).name,
      'workspace-root',
    );
  });

  it('an occupied location with force, which undo takes back', function () {
    const root = createFolder({
      'packages/ui/button/README.md': 'mine',
      'packages/ui/button/notes.md': 'mine',
      'packages/ui/button/package.json': '{ broken',
      'tests/ui/button': 'a file',
    });
    const before = readTree(root);

    runCodemod({ ...button, force: true, projectRoot: root });
    assert.match(
      readText(root, 'packages/ui/button/README.md'),
      /@my-ui\/button/,
    );
    assert.equal(readText(root, 'packages/ui/button/notes.md'), 'mine');
    assert.deepEqual(
      runCodemod({ ...button, force: true, projectRoot: root }).changes,
      [],
    );

    undo({ projectRoot: root });
    assert.deepEqual(readTree(root), before);
  });

  it('the same addon again, and touches nothing', function () {
    const { root } = scaffold({});

    writeTree(root, {
      'package.json': '{}',
      'packages/ui/button/README.md': 'mine',
    });

    const { changes, notes, tasks } = runCodemod({
      ...button,
      install: true,
      projectRoot: root,
    });

    assert.deepEqual([changes, tasks], [[], []]);
    assert.match(notes[0], /@my-ui\/button is already at packages\/ui\/button/);
  });

  it('a fiftieth addon, and touches no other file', function () {
    const { root } = scaffold({});

    for (let index = 2; index <= 50; index++) {
      const { changes } = runCodemod({
        addonLocation: `ui/a${index}`,
        addonName: `a${index}`,
        projectRoot: root,
      });

      assert.deepEqual(
        [
          ...new Set(
            changes.map(
              ({ kind, path }) => `${kind} ${path.split('/', 3).join('/')}`,
            ),
          ),
        ],
        [
          `create .addon-repo/addon.a${index}/scaffold.json`,
          `create packages/ui/a${index}`,
          `create tests/ui/a${index}`,
        ],
      );
    }
  });
});
