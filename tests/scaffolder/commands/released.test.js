// What releases wrote into users' workspaces, kept as the inputs of fixtures.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { generateCommand } from '#src/commands/generate.js';
import { updateCommand } from '#src/commands/update.js';

import {
  createFolder,
  readJson,
  readText,
  readTree,
  writeTree,
} from '../../helpers/files.js';
import { fixturesFolder } from '../helpers/fixtures.js';
import { replaceIn, scaffold } from '../helpers/scaffold.js';
import { runCodemod } from '#src/index.js';

const addon = 'packages/ui/button';

function copyInput(name) {
  const root = createFolder();

  fs.cpSync(join(fixturesFolder, name, 'input'), root, { recursive: true });

  return root;
}

function withoutRecord(root) {
  return Object.entries(readTree(root)).filter(
    ([path]) => !path.startsWith('.addon-repo/'),
  );
}

describe('a workspace of the first release', function () {
  it('is what a scaffold writes today, after an update', function () {
    const projectRoot = copyInput('released-workspace');

    assert.deepEqual(updateCommand({ projectRoot }).report.errors, []);
    assert.deepEqual(
      withoutRecord(projectRoot),
      withoutRecord(scaffold({}).root),
    );
  });

  it("keeps its owner's pin, licence and repository without a conflict", function () {
    const projectRoot = copyInput('released-workspace');

    replaceIn(
      projectRoot,
      'package.json',
      /pnpm@[\d.]+"/,
      'pnpm@12.0.0",\n  "repository": "a/b"',
    );
    replaceIn(
      projectRoot,
      `${addon}/package.json`,
      '"MIT"',
      '"ISC",\n  "repository": "c/d"',
    );
    writeTree(projectRoot, { [`${addon}/LICENSE`]: 'ISC' });

    assert.deepEqual(updateCommand({ projectRoot }).report.errors, []);
    assert.deepEqual(updateCommand({ projectRoot }).report.changes, []);

    const { license, repository } = readJson(
      projectRoot,
      `${addon}/package.json`,
    );

    assert.deepEqual([license, repository], ['ISC', 'c/d']);
    assert.equal(
      readJson(projectRoot, 'package.json').packageManager,
      'pnpm@12.0.0',
    );
    assert.doesNotMatch(
      readText(projectRoot, '.github/workflows/ci.yml'),
      / version: 10/,
    );
    assert.ok(!fs.existsSync(join(projectRoot, addon, 'LICENSE.md')));
  });
});

describe('a workspace of the second release', function () {
  it('is what a scaffold writes today, after an update', function () {
    const projectRoot = copyInput('released-docs-workspace');

    assert.deepEqual(updateCommand({ projectRoot }).report.errors, []);
    assert.deepEqual(
      withoutRecord(projectRoot),
      withoutRecord(scaffold({}, { docsApp: true }).root),
    );
  });

  it('keeps a service that its generate listed, without a conflict', function () {
    const projectRoot = copyInput('released-docs-workspace');
    const path = 'tests/ui/button/app/app.ts';

    replaceIn(
      projectRoot,
      path,
      "resolver';\n",
      "$&import CartService from '@my-ui/button/services/cart';\n",
    );
    replaceIn(
      projectRoot,
      path,
      'Router,\n',
      "$&    './services/cart': CartService,\n",
    );

    assert.deepEqual(updateCommand({ projectRoot }).report.errors, []);
    assert.match(
      readText(projectRoot, path),
      /\.\.\.addonServices,[^]*: CartService/,
    );
  });

  it("keeps the root's own formatter away from a new root file", function () {
    const projectRoot = copyInput('released-docs-workspace');

    replaceIn(
      projectRoot,
      'package.json',
      '"scripts": {',
      '$&\n    "check": "prettier --check scripts",',
    );
    updateCommand({ projectRoot });
    assert.equal(
      readText(projectRoot, '.prettierignore'),
      '/scripts/build-dependencies.mjs\n',
    );
  });

  it('gets the scripts that a new addon calls, without an update', function () {
    const projectRoot = copyInput('released-docs-workspace');

    runCodemod({ addonLocation: 'a', addonName: 'a', projectRoot });
    assert.match(
      readText(projectRoot, 'scripts/build-dependencies.mjs'),
      /--no-types/,
    );
  });
});

describe('blueprints that the first release ejected', function () {
  for (const packageManager of ['npm', 'pnpm', 'yarn@1', 'yarn@4']) {
    it(`serve scaffold, generate and update with ${packageManager}`, function () {
      const projectRoot = copyInput('released-blueprints');

      runCodemod({
        addonLocation: 'a',
        addonName: 'a',
        packageManager,
        projectRoot,
      });
      for (const kind of ['component', 'helper', 'modifier', 'service', 'util'])
        generateCommand({ kind, name: `my-${kind}`, projectRoot });

      assert.ok(
        readJson(projectRoot, 'packages/a/package.json').peerDependencies[
          'ember-source'
        ],
      );
      assert.match(
        readText(
          projectRoot,
          'tests/a/tests/rendering/components/my-component-test.gts',
        ),
        /<MyComponent/,
      );
      assert.deepEqual(updateCommand({ projectRoot }).report.changes, []);
    });
  }

  it('get the script that the built-in docs app calls, and only then', function () {
    const projectRoot = copyInput('released-blueprints');
    const options = { addonLocation: 'a', addonName: 'a', projectRoot };
    const hasScript = () =>
      fs.existsSync(join(projectRoot, 'scripts/build-dependencies.mjs'));

    runCodemod(options);
    assert.ok(!hasScript());
    runCodemod({ ...options, docsApp: true });
    assert.ok(hasScript());
    assert.deepEqual(updateCommand({ projectRoot }).report.changes, []);
  });

  it('are refused for the single layout', function () {
    const projectRoot = copyInput('released-blueprints');

    assert.throws(
      () => runCodemod({ addonName: 'a', layout: 'single', projectRoot }),
      /have no single layout/,
    );
  });
});
