import assert from 'node:assert/strict';

import { runCodemod } from '#src/index.js';
import { removeCommand } from '#src/commands/remove.js';

import { readJson, readText, readTree } from '../../helpers/files.js';
import { button, scaffold } from '../helpers/scaffold.js';

const ADDON = 'packages/ui/button';
const TEST_APP = 'tests/ui/button';

/** With CI, a README and a version runner, the only new root files are the record and pnpm's. */
function scaffoldWith(scripts, files, options) {
  return scaffold(
    {
      '.gitlab-ci.yml': '',
      '.try.js': '',
      'README.md': '',
      'package.json': { scripts },
      ...files,
    },
    options,
  );
}

const scriptsOf = (root, folder = '.') =>
  readJson(root, `${folder}/package.json`).scripts;

const remove = (root) =>
  removeCommand({ addonName: button.addonName, projectRoot: root });

describe('a script that the root runs in every package', function () {
  for (const command of [
    'yarn workspaces run test',
    'npm test -ws',
    'npm run --workspaces test -- --if-present',
    'cross-env CI=1 npm run test -w packages && echo done',
    'wsrun -c test',
  ])
    it(`is in each new package for ${command}`, function () {
      const { root } = scaffoldWith(
        { test: command },
        {
          'packages/lib/package.json': {},
          'yarn.lock': '# yarn lockfile v1\n',
        },
        { docsApp: true },
      );

      for (const folder of [ADDON, 'docs-app'])
        assert.match(scriptsOf(root, folder).test, /^echo Nothing to do/);
      assert.match(scriptsOf(root, TEST_APP).test, /testem/);
    });

  it('is also found in a workflow, and does the real job where there is one', function () {
    const { root } = scaffoldWith(
      {},
      {
        '.github/workflows/a.yml':
          '- run: npm run clean -ws && npm run typecheck -ws\r\n',
      },
    );

    assert.match(scriptsOf(root, ADDON).clean, /^echo/);
    assert.equal(scriptsOf(root, ADDON).typecheck, 'pnpm lint:types');
  });

  it('is not added where a package may lack it', function () {
    const { root } = scaffoldWith({
      a: 'npm run clean --workspaces --if-present',
      b: 'pnpm -r run clean',
    });

    assert.equal(scriptsOf(root, ADDON).clean, undefined);
  });
});

describe('a root script that checks every folder', function () {
  const BUILDER = 'scripts/build-dependencies.mjs';
  const patterns = `--ignore-pattern ${ADDON}/ --ignore-pattern ${TEST_APP}/ --ignore-pattern ${BUILDER}`;

  for (const [command, expected] of [
    ['eslint . && echo ok', `eslint . ${patterns} && echo ok`],
    [
      'A=1 npx eslint --max-warnings 0 2>&1',
      `A=1 npx eslint --max-warnings 0 ${patterns} 2>&1`,
    ],
    [
      'concurrently "eslint" "echo a"',
      `concurrently "eslint ${patterns}" "echo a"`,
    ],
    [
      'concurrently "prettier -c \\"**/*.js\\" --ignore-path .gitignore"',
      `concurrently "prettier -c \\"**/*.js\\" --ignore-path .gitignore \\"!${ADDON}/**\\" \\"!${TEST_APP}/**\\""`,
    ],
    [
      'ember-template-lint .',
      `ember-template-lint . --ignore-pattern "**/{dist,node_modules,tmp}/**" --ignore-pattern "${ADDON}/**" --ignore-pattern "${TEST_APP}/**"`,
    ],
  ])
    it(`gets arguments until remove: ${command}`, function () {
      const { report, root } = scaffoldWith({ check: command });

      assert.equal(scriptsOf(root).check, expected);
      assert.match(
        report.notes.join('\n'),
        /^The root script check now tells/m,
      );
      assert.deepEqual(
        runCodemod({ ...button, force: true, projectRoot: root }).changes,
        [],
      );
      remove(root);
      assert.equal(
        scriptsOf(root).check.replace(` --ignore-pattern ${BUILDER}`, ''),
        command,
      );
    });

  // A root file stays after remove, and so does its line.
  for (const [command, path, files, kept = ''] of [
    ['prettier --check "**/*.js"', '.prettierignore'],
    ['eslint .', '.eslintignore', { '.eslintrc.js': '' }, `\r\n/${BUILDER}`],
    ['stylelint "**/*.css"', '.stylelintignore'],
  ])
    it(`gets lines in ${path} until remove`, function () {
      const { root } = scaffoldWith(
        { check: command },
        { ...files, [path]: '# a\r\nb' },
      );

      assert.equal(
        readText(root, path),
        `# a\r\nb\r\n/${ADDON}/\r\n/${TEST_APP}/${kept}`,
      );
      assert.equal(scriptsOf(root).check, command);
      remove(root);
      assert.equal(readText(root, path), `# a\r\nb${kept}`);
    });

  it('skips new root files too, and a docs app that comes later', function () {
    const { root } = scaffoldWith(
      { a: 'prettier -c .', b: 'prettier -w .' },
      { '.prettierignore': 'tests\n' },
    );

    runCodemod({ ...button, docsApp: true, projectRoot: root });

    assert.equal(
      readText(root, '.prettierignore'),
      `tests\n/${ADDON}/\n/.addon-repo/\n/pnpm-workspace.yaml\n/${BUILDER}\n/docs-app/\n`,
    );
  });

  it('gets an exclude that keeps the inherited one', function () {
    const { root } = scaffoldWith(
      { check: 'tsc -b' },
      {
        'config/base.json': { exclude: ['../old'] },
        'tsconfig.all.json': '{ "extends": "./config/base" /* a */ }',
        'tsconfig.json': {
          files: [],
          references: [{ path: './tsconfig.all.json' }],
        },
      },
    );

    assert.match(
      readText(root, 'tsconfig.all.json'),
      /"exclude": \["old", "packages\/ui\/button", "tests\/ui\/button"\]/,
    );
    assert.equal(readJson(root, 'tsconfig.json').exclude, undefined);
  });

  it('keeps the output of a package that extends the config excluded', function () {
    const { root } = scaffoldWith(
      { check: 'tsc' },
      {
        'lib/package.json': {},
        'lib/tsconfig.json': {
          compilerOptions: { outDir: 'out' },
          extends: '../tsconfig.json',
        },
        'pnpm-workspace.yaml': 'packages: [lib]\n',
        'tsconfig.json': {},
      },
    );

    assert.deepEqual(readJson(root, 'tsconfig.json').exclude, [
      'lib/out',
      ADDON,
      TEST_APP,
    ]);
  });

  it("lays out an exclude as the root's Prettier does, also on remove", function () {
    const before =
      '{\n  "exclude": ["node_modules", "a/long/path/to/some/generated/files"]\n}\n';
    const { root } = scaffoldWith(
      { check: 'tsc && prettier -c .' },
      { 'tsconfig.json': before },
    );

    assert.equal(
      readText(root, 'tsconfig.json'),
      `${JSON.stringify({ exclude: [...JSON.parse(before).exclude, ADDON, TEST_APP] }, null, 2)}\n`,
    );
    remove(root);
    assert.equal(readText(root, 'tsconfig.json'), before);
  });

  it("names the present tests for Node's runner", function () {
    const { root } = scaffoldWith(
      { test: 'node --test' },
      { 'lib/a.test.js': '', 'test/b.mjs': '' },
    );

    assert.equal(scriptsOf(root).test, 'node --test lib/*.test.js test/*.mjs');
  });

  it('does not name the tests where a build may write more', function () {
    const test = 'node make.cjs && node --test';
    const { report, root } = scaffoldWith({ test }, { 'test/b.mjs': '' });

    assert.equal(scriptsOf(root).test, test);
    assert.match(report.notes.join('\n'), /The root script test runs node/);
  });

  for (const command of [
    'biome check',
    'own-linter .',
    'pnpm -r exec tsc',
    'cd packages && eslint .',
  ])
    it(`gets only a note: ${command}`, function () {
      const { report, root } = scaffoldWith({ check: command });

      assert.equal(scriptsOf(root).check, command);
      assert.match(
        report.notes.join('\n'),
        /^The root script check runs .* may now meet/m,
      );
    });

  it('is told from one that does not', function () {
    const scripts = {
      a: 'eslint lib && prettier -c "lib/**" && biome check lib && tsc',
      b: 'rimraf "**/dist" && (cd lib && eslint .) && echo "${',
    };
    const { report, root } = scaffoldWith(scripts, {
      'lib/a.js': '',
      'tsconfig.json': { include: ['lib'] },
    });

    assert.equal(scriptsOf(root).a, scripts.a);
    assert.equal(readTree(root)['.prettierignore'], undefined);
    assert.doesNotMatch(report.notes.join(), /root script [ab] /);
  });
});

describe('a root script of the scaffold', function () {
  it('is named in a note', function () {
    const { report } = scaffoldWith({ build: 'a', lint: 'b' });

    assert.ok(
      report.notes.includes('Added root scripts: lint:fix, start, test.'),
    );
  });

  for (const [command, isAdded] of [
    ['npm-run-all --parallel lint:*', false],
    ['concurrently "npm:lint:*"', false],
    ['pnpm run "/^lint:/"', false],
    ['npm run lint:fix --if-present', false],
    ['concurrently "pnpm:lint:*(!fix)"', true],
    ['run-s lint:*:check', true],
    ['pnpm -r run "/^lint:/"', true],
  ])
    it(`is ${isAdded ? 'added' : 'left out'} beside ${command}`, function () {
      const { root } = scaffoldWith({ pretest: command });

      assert.equal('lint:fix' in scriptsOf(root), isAdded);
    });

  it('is spelled out in the new workflow where it was left out', function () {
    const { root } = scaffold({
      'package.json': { scripts: { test: 'run-s test:*' } },
    });
    const workflow = readText(root, '.github/workflows/ci.yml');

    assert.match(workflow, /run: node scripts\/test-ember-versions\.mjs /);
    assert.doesNotMatch(workflow, /test:ember-versions/);
  });
});
