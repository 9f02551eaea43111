import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { updateCommand } from '#src/commands/update.js';
import { createOptions, runCodemod } from '#src/index.js';
import { Stage } from '#src/toolkit/project/stage.js';
import { Repository } from '#src/scaffolder/workspace/describe-repository.js';
import {
  suggestAddonFolder,
  suggestTestAppFolder,
} from '#src/scaffolder/workspace/suggest-folders.js';

import { createFolder, readJson, readText } from '../../helpers/files.js';
import {
  assertRefuses,
  button,
  replaceIn,
  scaffold,
} from '../helpers/scaffold.js';

const addon = 'packages/ui/button';
const v2 = { 'ember-addon': { type: 'addon', version: 2 } };
const exists = (root, path) => fs.existsSync(join(root, path));
const update = (projectRoot) => updateCommand({ projectRoot }).report;

describe('a scaffold in an existing repository', function () {
  for (const [given, addonFolder, testAppFolder] of [
    [{ addonDir: 'card' }, 'card', 'tests/card'],
    [{ addonDir: '.\\libs\\ui\\card\\' }, 'libs/ui/card', 'tests/ui/card'],
    [{ addonDir: 'card', testAppLocation: 'x' }, 'card', 'tests/x'],
    [
      { addonLocation: 'card', testAppDir: 'apps/x' },
      'packages/card',
      'apps/x',
    ],
  ]) {
    it(`puts ${JSON.stringify(given)} at ${addonFolder} and ${testAppFolder}`, function () {
      const options = createOptions({
        addonName: 'card',
        projectRoot: '.',
        ...given,
      });

      assert.deepEqual(
        [options.addon.location, options.testApp.location],
        [addonFolder, testAppFolder],
      );
    });
  }

  for (const path of [
    '.github/workflows/ci-components.yaml',
    '.gitlab-ci.yml',
    '.circleci/config.yml',
    'Jenkinsfile',
  ]) {
    it(`adds no workflow beside ${path}, also on update`, function () {
      const { report, root } = scaffold({
        [path]: 'a: 1\n',
        'package.json': {},
      });

      assert.deepEqual(
        report.changes.filter(({ path }) => path.startsWith('.github')),
        [],
      );
      assert.match(report.notes.join(), /Kept your CI/);
      assert.deepEqual(update(root).changes, []);
    });
  }

  it('takes other files in .github for no CI, and its own workflow for its own', function () {
    const { root } = scaffold({
      '.github/dependabot.yml': '',
      '.github/workflows/README.md': '',
      'package.json': {},
    });
    const second = runCodemod({
      addonLocation: 'b',
      addonName: 'b',
      projectRoot: root,
    });

    assert.ok(exists(root, '.github/workflows/ci.yml'));
    assert.deepEqual(second.notes, []);
  });

  for (const files of [
    { 'app/package.json': { devDependencies: { '@embroider/try': '1' } } },
    { 'app/package.json': {}, 'app/.try.mjs': '' },
    { 'app/package.json': {}, 'app/config/ember-try.js': '' },
  ]) {
    it(`adds no version runner beside ${Object.keys(files).at(-1)}`, function () {
      const { root } = scaffold({
        ...files,
        'package.json': { workspaces: ['app'] },
      });

      assert.ok(!exists(root, 'scripts/test-ember-versions.mjs'));
      for (const path of [
        'package.json',
        'README.md',
        '.github/workflows/ci.yml',
      ])
        assert.doesNotMatch(readText(root, path), /ember-versions/);
    });
  }

  it('gives the packages the called scripts that they can serve, and no others', function () {
    const { root } = scaffold(
      {
        'package.json': {
          scripts: {
            a: 'pnpm -r lint:js:fix && pnpm -r typecheck',
            b: 'turbo run start deploy',
          },
        },
      },
      { typescript: false },
    );
    const { scripts } = readJson(root, `${addon}/package.json`);

    assert.equal(scripts['lint:js:fix'], 'eslint --fix .');
    assert.equal(scripts.start, 'pnpm build:watch');
    assert.deepEqual(
      [scripts.typecheck, scripts.deploy, scripts['lint:js']],
      [undefined, undefined, undefined],
    );
    assert.deepEqual(update(root).changes, []);
  });

  describe('whose root reads a folder whole', function () {
    const single = {
      'package.json': { name: 'single', ...v2 },
      'tests/index.html': '',
    };

    for (const [files, message] of [
      [
        single,
        /the build of single takes in all files below tests\/.*--addon-dir packages\/ui\/button --test-app-dir test-apps\/button$/,
      ],
      [{ 'ember-cli-build.js': '', 'package.json': {} }, /the root package/],
      [
        {
          'package.json': {},
          'tests/a.ts': '',
          'tsconfig.json': '{ /* a */ "include": ["./tests/**/*.ts"] }',
        },
        /"include" in tsconfig.json/,
      ],
      [
        {
          'package.json': { scripts: { test: "mocha 'tests/**/*.js'" } },
          'tests/a.js': '',
        },
        /script "test"/,
      ],
      [
        { 'package.json': { files: ['packages/'] }, 'packages/a.js': '' },
        /"files" in package.json.*--addon-dir button /,
      ],
    ]) {
      it(`is refused with ${message.source.slice(0, 30)}`, function () {
        assertRefuses(files, {}, message);
      });
    }

    it('goes through with the flags that the refusal names', function () {
      const { report, root } = scaffold(single, {
        testAppDir: 'test-apps/button',
      });

      assert.ok(exists(root, 'test-apps/button/package.json'));
      assert.match(
        report.notes.join(),
        /single is now the root of a workspace/,
      );
    });

    it('goes through where the glob is one level deep, or meant for packages', function () {
      const { root } = scaffold({
        'package.json': {
          scripts: { a: 'mocha tests/*.js' },
          workspaces: ['packages/*'],
        },
        'packages/a/package.json': {},
        'tests/a.js': '',
        'tsconfig.json': { include: ['packages/**/*', '**/*.d.ts'] },
      });

      assert.ok(exists(root, 'tests/ui/button/package.json'));
    });

    it('does not make a published root private for Yarn 1', function () {
      assertRefuses(
        single,
        { packageManager: 'yarn@1', testAppDir: 'app-tests' },
        /the root is an addon/,
      );
    });
  });

  for (const [existing, testApp, expected] of [
    ['addon', 'test-app', ['card', 'card-test-app']],
    ['packages/a', 'tests/a', ['packages/card', 'tests/card']],
    ['libs/tip', 'apps/tip-tests', ['libs/card', 'apps/card-tests']],
    ['ui/a/package', 'ui/a/test-app', ['ui/card/package', 'ui/card/test-app']],
  ]) {
    it(`suggests ${expected.join(' and ')} beside ${existing}`, function () {
      const root = createFolder({
        [`${existing}/package.json`]: { name: 'a', ...v2 },
        [`${testApp}/package.json`]: {
          devDependencies: { a: '*', 'ember-qunit': '*' },
          name: 'test-app-for-a',
          private: true,
        },
        [`${testApp}/tests/index.html`]: '',
        'package.json': { workspaces: [existing, testApp] },
      });
      const repository = new Repository(new Stage(root));
      const folder = suggestAddonFolder(repository, 'card');

      assert.deepEqual(
        [folder, suggestTestAppFolder(repository, folder)],
        expected,
      );
    });
  }
});

describe('the addon that a scaffold prepares for release', function () {
  const mit = /^MIT License\n\nCopyright \(c\) The contributors/;

  for (const [files, license, text] of [
    [{}, 'MIT', mit],
    [
      {
        LICENSE: 'Apache License\r\n',
        'package.json': { license: 'Apache-2.0' },
      },
      'Apache-2.0',
      /^Apache License\n$/,
    ],
    [
      { 'LICENCE.txt': 'Ours alone.\n' },
      'SEE LICENSE IN LICENSE.md',
      /^Ours alone/,
    ],
    [
      { LICENSE: 'Apache License\n', 'package.json': { license: 'MIT' } },
      'MIT',
      mit,
    ],
  ]) {
    it(`has the licence ${license} with ${JSON.stringify(files)}`, function () {
      const { root } = scaffold(files);

      assert.equal(readJson(root, `${addon}/package.json`).license, license);
      assert.match(readText(root, `${addon}/LICENSE.md`), text);
    });
  }

  it('gets no MIT text for another licence', function () {
    const { root } = scaffold({ 'package.json': { license: 'UNLICENSED' } });

    assert.ok(!exists(root, `${addon}/LICENSE.md`));
  });

  it('is private only where the release tool of the repository would publish the sample', function () {
    const isPrivate = (files) =>
      readJson(scaffold(files).root, `${addon}/package.json`).private;

    assert.equal(isPrivate({}), undefined);
    assert.equal(isPrivate({ 'package.json': {} }), undefined);
    assert.equal(
      isPrivate({ '.changeset/config.json': {}, 'package.json': {} }),
      true,
    );
    assert.equal(
      isPrivate({
        'package.json': { scripts: { release: 'pnpm -r publish' } },
      }),
      true,
    );
  });

  it("leaves an update nothing to do after its author's edits", function () {
    const { root } = scaffold({
      '.release-plan.json': {},
      'package.json': { repository: 'a/b' },
    });
    const path = `${addon}/package.json`;

    replaceIn(root, path, '  "private": true,\n', '');
    replaceIn(root, path, '"MIT"', '"ISC"');
    replaceIn(
      root,
      path,
      'git+https://github.com/a/b.git',
      'git+https://github.com/c/d.git',
    );
    replaceIn(root, `${addon}/LICENSE.md`, 'MIT License', 'ISC');
    assert.deepEqual(update(root).changes, []);
    assert.equal(
      runCodemod({ ...button, projectRoot: root }).changes.length,
      0,
    );
  });
});
