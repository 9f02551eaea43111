import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { moveModule, runSteps, undo } from 'create-v2-addon-repo/toolkit';

import { createFolder, readText, readTree } from '../../helpers/files.js';
import { check, json, move, rename, run } from './helpers.js';

const a = 'export const a = 1;\n';

describe('the check of references', function () {
  describe('after a step that knows nothing of imports', function () {
    const files = { 'a.js': a, 'x.js': "import { a } from './a.js';\n" };
    const moved = { kind: 'move', path: 'a.js', to: 'lib/a.js' };

    check('lets importers follow a move', [moved], {
      files,
      edited: { 'x.js': "import { a } from './lib/a.js';\n" },
    });

    check(
      'takes the same bytes at another path for a move',
      [
        { kind: 'delete', path: 'a.js' },
        { kind: 'create', path: 'b.js', content: a },
      ],
      { files, edited: { 'x.js': "import { a } from './b.js';\n" } },
    );

    check(
      'leaves importers to a shim at the old path',
      [
        moved,
        {
          kind: 'create',
          path: 'a.js',
          content: "export * from './lib/a.js';\n",
        },
      ],
      {
        files,
        edited: { 'a.js': "export * from './lib/a.js';\n" },
      },
    );

    check(
      'adds the extension that Node does not try',
      [{ kind: 'move', path: 'a.js', to: 'a.cjs' }],
      {
        files: { 'a.js': '', 'x.js': "require('./a');\n" },
        edited: { 'x.js': "require('./a.cjs');\n" },
      },
    );

    check(
      'reports the importers and the entries of a deleted file',
      [{ kind: 'delete', path: 'a.js' }],
      {
        files: {
          ...files,
          'a.d.ts': '',
          'package.json': '{\n"main": "a.js"\n}',
          'y.js': "import './b.js';",
        },
        places: ['a.d.ts:1', 'package.json:2', 'x.js:1'],
      },
    );

    check(
      'reports each way to an export that is gone',
      [{ kind: 'edit', path: 'a.js', text: 'export const b = 1;\n' }],
      {
        files: {
          ...files,
          'i.js': "export * from './a.js';\n",
          'other.js': a,
          'y.js': "import * as all from './i.js';\n\nall.a;\n",
          'z.js': "import { a } from './other.js';\n",
        },
        edited: { 'a.js': 'export const b = 1;\n' },
        places: ['x.js:1', 'y.js:3'],
      },
    );

    it('runs for plain steps too, with its todos as notes', function () {
      const projectRoot = createFolder({
        ...files,
        Dockerfile: 'COPY a.js .\n',
      });
      const { notes } = runSteps([() => [moved]], { projectRoot });

      assert.equal(
        readText(projectRoot, 'x.js'),
        "import { a } from './lib/a.js';\n",
      );
      assert.deepEqual(notes, [
        'The checks also changed: x.js.',
        'Dockerfile:1: This may mean a.js, which is now lib/a.js.',
      ]);
    });
  });

  check(
    'keeps an alias whose config lies in another folder and changes',
    move('libs/a', 'libs/core/a'),
    {
      files: {
        'config/tsconfig.base.json': json({
          compilerOptions: { paths: { '@a/*': ['../libs/a/*'] } },
        }),
        'app/tsconfig.json': json({ extends: '../config/tsconfig.base.json' }),
        'app/x.ts': "import '@a/b';\n",
        'libs/a/b.ts': a,
      },
      edited: {
        'config/tsconfig.base.json': json({
          compilerOptions: { paths: { '@a/*': ['../libs/core/a/*'] } },
        }),
      },
    },
  );

  check(
    "follows a manifest's paths, and not its words",
    move('source', 'lib'),
    {
      files: {
        'package.json': json({
          name: 'source',
          keywords: ['source'],
          files: ['source'],
          exports: { './*': './source/*.js' },
          scripts: { go: 'node source/a.js' },
        }),
        'source/a.js': a,
      },
      edited: {
        'package.json': json({
          name: 'source',
          keywords: ['source'],
          files: ['lib'],
          exports: { './*': './lib/*.js' },
          scripts: { go: 'node lib/a.js' },
        }),
      },
    },
  );

  check(
    'reports a pattern for a folder that merges into another',
    move('a', 'b'),
    {
      files: {
        'a/x.js': a,
        'b/y.js': '',
        'tsconfig.json': json({ exclude: ['a'] }),
      },
      places: ['tsconfig.json:1'],
    },
  );

  check(
    'reports a script that leaves "include"',
    move('src/a.ts', 'tools/a.ts'),
    {
      files: {
        'src/a.ts': a,
        'src/b.ts': '',
        'tsconfig.json': '{\n"include": ["src"]\n}',
      },
      places: ['tsconfig.json:2'],
    },
  );

  check('keeps a moved package in the workspace', move('libs/a', 'tools/a'), {
    files: {
      'libs/a/package.json': '{}',
      'libs/b/package.json': '{ }',
      'pnpm-workspace.yaml': 'packages:\n  - libs/*\n',
    },
    edited: { 'pnpm-workspace.yaml': 'packages:\n  - libs/*\n  - tools/a\n' },
  });

  check(
    'names no package that the importer does not depend on',
    move('ui/a.js', 'a.js'),
    {
      files: {
        'package.json': json({ name: 'root', workspaces: ['ui'] }),
        'ui/a.js': a,
        'ui/package.json': '{}',
        'ui/x.js': "import './a.js';\n",
      },
      edited: { 'ui/x.js': "import '../a.js';\n" },
      places: ['ui/x.js:1'],
    },
  );

  check('reports an entry point that is gone', move('src/a.ts', 'src/b.ts'), {
    files: {
      'package.json': json({
        name: 'kit',
        version: '1.0.0',
        exports: { './*': './dist/*.js' },
      }),
      'src/a.ts': a,
    },
    places: ['package.json:1'],
  });

  check(
    'follows links in documents and styles',
    move('css/_a.scss', 'theme/_b.scss'),
    {
      files: {
        'README.md': '[A](css/_a.scss#top)\n',
        'css/_a.scss': 'a { b: url(i.png) }',
        'css/i.png': '',
        'css/x.scss': '@use "a";',
      },
      edited: {
        'README.md': '[A](theme/_b.scss#top)\n',
        'css/x.scss': '@use "../theme/b" as a;',
        'theme/_b.scss': 'a { b: url(../css/i.png) }',
      },
    },
  );

  check('reads a file whose extension is in capitals', move('a.js', 'b.js'), {
    files: { 'a.js': a, 'X.TS': "import type { T } from './a';\n" },
    edited: { 'X.TS': "import type { T } from './b';\n" },
  });

  check(
    'tells a file from a folder of its name',
    move('ui/x.js', 'ui/in/x.js'),
    {
      files: { 'ui.js': a, 'ui/x.js': "require('../ui');\n" },
      edited: { 'ui/in/x.js': "require('../../ui');\n" },
    },
  );

  check(
    'takes a URL and a reference for paths, and not for specifiers',
    move('src/x.ts', 'src/in/x.ts'),
    {
      files: {
        'src/g.d.ts': '',
        'src/views/index.ts': a,
        'src/x.ts':
          '/// <reference path="g.d.ts" />\nnew URL("views", import.meta.url);\nnew URL("./views/", import.meta.url);\n',
      },
      edited: {
        'src/in/x.ts':
          '/// <reference path="../g.d.ts" />\nnew URL("../views", import.meta.url);\nnew URL("../views/", import.meta.url);\n',
      },
    },
  );

  check(
    'keeps the name of an installed member, and asks for an install',
    move('libs/a', 'libs/b'),
    {
      files: {
        'libs/a/index.js': a,
        'libs/a/package.json': json({ name: 'a' }),
        'node_modules/a': { link: '../libs/a' },
        'package-lock.json': '"libs/a"',
        'package.json': json({ workspaces: ['libs/*'] }),
        'x.js': "import 'a';\n",
        'README.md': "import 'a';\n",
      },
      places: ['package-lock.json:1'],
    },
  );

  check(
    'lets an alias of a folder follow its index file',
    move('lib/index.ts', 'lib/main.ts'),
    {
      files: {
        'lib/index.ts': a,
        'lib/b.ts': '',
        'tsconfig.json': json({
          compilerOptions: { baseUrl: '.', paths: { kit: ['lib'] } },
        }),
        'x.ts': "import 'kit';\n",
      },
      edited: {
        'tsconfig.json': json({
          compilerOptions: { baseUrl: '.', paths: { kit: ['lib/main.ts'] } },
        }),
      },
    },
  );

  check(
    'takes no name that a module of Node has',
    move('src/a.js', 'src/events.js'),
    {
      files: {
        'jsconfig.json': json({ compilerOptions: { baseUrl: 'src' } }),
        'src/a.js': a,
        'src/x.js': "require('a');\n",
      },
      edited: { 'src/x.js': "require('./events');\n" },
    },
  );

  check(
    'reports an import whose path another file has taken',
    [
      { kind: 'move', path: 'a.js', to: 'old.js' },
      { kind: 'move', path: 'b.js', to: 'a.js' },
    ],
    {
      files: { 'a.js': a, 'b.js': '', 'x.js': "import './a.js';\n" },
      places: ['x.js:1'],
    },
  );

  check(
    'reports a script that Node would read as the other kind of module',
    move('a.cjs', 'a.js'),
    {
      files: {
        'a.cjs': 'module.exports = 1;\n',
        'package.json': json({ type: 'module' }),
      },
      places: ['a.js:1'],
    },
  );

  check(
    'reports a config that leaves the place where its tool looks',
    move('tsconfig.json', 'config/'),
    {
      files: { 'tsconfig.json': '{}' },
      places: ['config/tsconfig.json:1'],
    },
  );

  check(
    'reports the importers of a bundle that may hold the export',
    rename('lib/src/index.ts', 'a', 'b'),
    {
      files: {
        'lib/index.js': "module.exports = require('./dist/lib.js');\n",
        'lib/package.json': json({ name: 'lib' }),
        'lib/src/index.ts': a,
        'package.json': json({ workspaces: ['lib'] }),
        'x.ts': "import { a } from 'lib';\n",
      },
      edited: { 'lib/src/index.ts': 'export const b = 1;\n' },
      places: ['x.ts:1'],
    },
  );

  check(
    'keeps the name that a framework reads from a route',
    rename('a.js', 'a', 'b'),
    {
      files: {
        'a.js': a,
        'package.json': json({ dependencies: { next: '15' } }),
        'pages/x.js': "export { a } from '../a';\n",
      },
      edited: {
        'a.js': 'export const b = 1;\n',
        'pages/x.js': "export { b as a } from '../a';\n",
      },
    },
  );

  check(
    'follows paths that start at an inherited baseUrl',
    move('web', 'apps/web'),
    {
      files: {
        'base.json': json({ compilerOptions: { baseUrl: '.' } }),
        'web/a.ts': "import '@/b';\n",
        'web/b.ts': '',
        'web/tsconfig.json': json({
          extends: '../base.json',
          compilerOptions: { paths: { '@/*': ['web/*'] } },
        }),
      },
      edited: {
        'apps/web/tsconfig.json': json({
          extends: '../../base.json',
          compilerOptions: { paths: { '@/*': ['apps/web/*'] } },
        }),
      },
    },
  );

  check(
    "follows a moved stylesheet's own imports",
    move('css/x.scss', 'x.scss'),
    {
      files: {
        'css/_a.scss': '',
        'css/b.scss': 'b',
        'css/x.scss': "@import 'a', 'b';",
      },
      edited: { 'x.scss': "@import 'css/a', 'css/b';" },
    },
  );

  check('keeps a name that Svelte reads as a store', rename('a.js', 'a', 'b'), {
    files: {
      'a.js': a,
      'x.svelte': "<script>import { a } from './a.js'; f($a);</script>",
    },
    edited: {
      'a.js': 'export const b = 1;\n',
      'x.svelte': "<script>import { b as a } from './a.js'; f($a);</script>",
    },
  });

  it('moves the file behind another condition along', async function () {
    const { report } = await run(move('esm/a.mjs', 'esm/b.mjs'), {
      'cjs/a.cjs': '1',
      'esm/a.mjs': '2',
      'package.json': json({
        exports: { './*': { import: './esm/*.mjs', require: './cjs/*.cjs' } },
      }),
    });

    assert.deepEqual(
      report.changes.map(({ path }) => path),
      ['cjs/a.cjs', 'cjs/b.cjs', 'esm/a.mjs', 'esm/b.mjs'],
    );
  });

  describe('of a specifier that a step wrote', function () {
    const runAfterMove = (change) => {
      const projectRoot = createFolder({
        'a.js': a,
        'x.js': "import './a.js';\n",
      });
      const steps = [
        (project) => moveModule(project, { from: 'a.js', to: 'b.js' }),
        () => [change],
      ];

      return {
        ...runSteps(steps, { projectRoot }),
        files: readTree(projectRoot),
      };
    };

    it('follows a later move of either file', function () {
      assert.equal(
        runAfterMove({ kind: 'move', path: 'b.js', to: 'c.js' }).files['x.js'],
        "import './c.js';\n",
      );
      assert.equal(
        runAfterMove({ kind: 'move', path: 'x.js', to: 'in/x.js' }).files[
          'in/x.js'
        ],
        "import '../b.js';\n",
      );
    });

    it('reports a later deletion', function () {
      assert.equal(
        runAfterMove({ kind: 'delete', path: 'b.js' }).notes.at(-1),
        'x.js:1: This imports b.js, which is gone.',
      );
    });
  });

  check(
    "keeps a URL a folder's, and follows the source of JSX",
    move('a/x.jsx', 'b/x.jsx'),
    {
      files: {
        'a/y.js': '',
        'a/x.jsx':
          "/** @jsxImportSource ./ */\nnew URL('.', import.meta.url);\n",
      },
      edited: {
        'b/x.jsx':
          "/** @jsxImportSource ../a/ */\nnew URL('../a/', import.meta.url);\n",
      },
    },
  );

  check("keeps the name of JSX's factory", rename('a.js', 'a', 'b'), {
    files: {
      'a.js': a,
      'x.jsx': "/** @jsx a */\nimport { a } from './a.js';\n<i />;\n",
    },
    edited: {
      'a.js': 'export const b = 1;\n',
      'x.jsx': "/** @jsx a */\nimport { b as a } from './a.js';\n<i />;\n",
    },
  });

  check(
    'reports an output whose source moves up',
    move('src/bin/cli.ts', 'src/cli.ts'),
    {
      files: {
        'package.json': json({ bin: 'dist/bin/cli.js' }),
        'src/bin/cli.ts': '',
      },
      places: ['package.json:1'],
    },
  );

  check("follows Jest's map of modules", move('src', 'lib'), {
    files: {
      'jest.config.js': "module.exports = { '^@/(.*)$': '<rootDir>/src/$1' };",
      'package.json': json({ jest: { a: '<rootDir>/src/$1' } }),
      'src/a.js': a,
    },
    edited: { 'package.json': json({ jest: { a: '<rootDir>/lib/$1' } }) },
    places: ['jest.config.js:1'],
  });

  check('leaves a sample of a link as it is', move('a.md', 'in/a.md'), {
    files: {
      'a.md': '`[B](b.md)`\n```md\n[B](b.md)\n```\n[B](b.md)\n',
      'b.md': '',
    },
    edited: { 'in/a.md': '`[B](b.md)`\n```md\n[B](b.md)\n```\n[B](../b.md)\n' },
  });

  check(
    'reports a dependency that the new package lacks',
    move('a/x.js', 'b/x.js'),
    {
      files: {
        'a/package.json': json({ dependencies: { kit: '1' } }),
        'a/x.js': "import 'kit';",
        'b/package.json': '{}',
      },
      places: ['b/x.js:1'],
    },
  );

  check(
    'reports what loads a file by its path, once its default export is gone',
    [{ kind: 'edit', path: 'a.js', text: a }],
    {
      files: {
        'a.js': 'export default 1;',
        'jest.config.js': "module.exports = { setup: './a.js' };",
        'x.js': "new URL('./a.js', import.meta.url);",
      },
      edited: { 'a.js': a },
      places: ['jest.config.js:1', 'x.js:1'],
    },
  );

  it('takes mocks and snapshots along', async function () {
    const { report } = await run(move('a.js', 'lib/b.js'), {
      '__mocks__/a.js': '1',
      '__snapshots__/a.js.snap': '2',
      'a.js': a,
      'a.web.js': '3',
    });

    assert.deepEqual(
      report.changes
        .filter(({ kind }) => kind === 'create')
        .map(({ path }) => path),
      ['lib/__mocks__/b.js', 'lib/__snapshots__/b.js.snap', 'lib/b.js'],
    );
  });

  it('keeps symbolic links leading where they did, and undoes that', async function () {
    const files = {
      'a/m.js': a,
      'a/near.js': { link: 'm.js' },
      'a/out': { link: '../c' },
      'c/n.js': '',
      'links/whole': { link: '../a' },
      'x.js': "import './links/whole/m.js';\n",
    };
    const { root } = await run(move('a', 'deep/b'), files);
    const targets = ['deep/b/near.js', 'deep/b/out', 'links/whole'].map(
      (path) => fs.readlinkSync(join(root, path)),
    );

    assert.deepEqual(targets, ['m.js', '../../c', '../deep/b']);
    assert.equal(readText(root, 'x.js'), files['x.js']);
    undo({ projectRoot: root });
    assert.deepEqual(readTree(root), readTree(createFolder(files)));
  });

  check("renames JSDoc's imports of a type", rename('a.js', 'A', 'B'), {
    files: {
      'a.js': 'export class A {}\n',
      'x.js':
        "/** @import { A } from './a.js' */\n/** @type {import('./a.js').A | A} */\n",
    },
    edited: {
      'a.js': 'export class B {}\n',
      'x.js':
        "/** @import { B as A } from './a.js' */\n/** @type {import('./a.js').B | A} */\n",
    },
  });

  check(
    'renames the file behind another condition',
    rename('node.js', 'a', 'b'),
    {
      files: {
        'node.js': a,
        'package.json': json({
          name: 'kit',
          exports: { node: './node.js', default: './web.js' },
        }),
        'web.js': `${a}\n`,
      },
      edited: {
        'node.js': 'export const b = 1;\n',
        'web.js': 'export const b = 1;\n\n',
      },
    },
  );

  it('reports a module beyond the size limit, and refuses to rename in one', async function () {
    const large = `import { a } from './a.js';\nexport const c = 1;\n${'a;\n'.repeat(6_000_000)}`;
    const { report } = await run(rename('a.js', 'a', 'b'), {
      'a.js': a,
      'large.js': large,
    });

    assert.match(report.todos[0].message, /larger than 16 MiB/);
    await assert.rejects(
      run(rename('large.js', 'c', 'd'), { 'large.js': large }),
      /larger than 16 MiB/,
    );
  });
});
