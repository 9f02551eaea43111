import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';

import { runStepmod, stepmod } from '../../helpers/cli.js';
import { createFolder, readText } from '../../helpers/files.js';
import { check, json, move, rename } from './helpers.js';

describe('the check of leftovers', function () {
  check(
    'lists an old path in any text, and documents last',
    move('src/api', 'src/server'),
    {
      files: {
        '.github/workflows/ci.yml': "paths:\n  - 'src/api/**'\n",
        'CHANGELOG.md': 'Added src/api.\n',
        Dockerfile: 'COPY src/api ./api\n',
        'README.md': 'See `src/api/a.js`. The api is small.\n',
        'run.bat': 'node src\\api\\a.js\r\n',
        'src/api/a.js': '',
        'src/x.js':
          "fetch('/api');\nfork(join(__dirname, 'api', 'a.js'));\nimport('./api/a.js' + '');\nlet api;\n",
        'tools/x.js': "import 'other/src/api';\n",
        'package.json': json({ dependencies: { other: '1' } }),
      },
      places: [
        'src/x.js:2',
        'src/x.js:3',
        '.github/workflows/ci.yml:2',
        'Dockerfile:1',
        'run.bat:1',
        'README.md:1',
      ],
    },
  );

  check(
    'reads a path with spaces and brackets',
    move('my pages/[id]', 'pages/[key]'),
    {
      files: {
        'my pages/[id]/a.txt': 'a',
        'run.sh': 'cat "my pages/[id]/a.txt"\n',
      },
      places: ['run.sh:1'],
    },
  );

  check(
    'lists what a moved file reaches from its own folder',
    move('a.js', 'lib/a.js'),
    {
      files: {
        'a.js': "read(`${__dirname}/${name}`);\nread(new Worker('./w.js'));\n",
        'w.js': '',
      },
      places: ['lib/a.js:1', 'lib/a.js:2'],
    },
  );

  check(
    "lists a path from a script's folder that leads elsewhere",
    move('tools', 'dev/tools'),
    {
      files: {
        'tools/a.js':
          "resolve(__dirname, '..');\njoin(__dirname, 'b.sh');\nread(__dirname + '/b.sh', 'utf8');\n",
        'tools/b.sh': 'cd "$(dirname "$0")/.."\n',
        'x.js':
          "f(__dirname + '/tools');\nf(`${__dirname}/tools`);\njoin(__dirname, 'tools', 'none');\n",
      },
      places: [
        'dev/tools/a.js:1',
        'dev/tools/b.sh:1',
        'x.js:1',
        'x.js:2',
        'x.js:3',
      ],
    },
  );

  check(
    "lists the path of a moved file's output, and of its export",
    move('src/cli.ts', 'src/main.ts'),
    {
      files: {
        'app.yml': 'run: npm test\nhandler: src/cli.handler\n',
        'package.json': json({ bin: 'dist/cli.js' }),
        'src/cli.ts': '',
      },
      places: ['app.yml:2', 'package.json:1'],
    },
  );

  check(
    "lists a page's URL, and not that of its translation",
    move('pages/guides/a.md', 'pages/guides/b.md'),
    {
      files: {
        'package.json': '{}',
        'pages/fr/guides/a.md': '',
        'pages/guides/a.md': 'a',
        'pages/x.md': '[A](/guides/a/)\n[A](/fr/guides/a/)\n',
      },
      places: ['pages/x.md:1'],
    },
  );

  check(
    'lists an encoded link, a glob of folders, and a script without an extension',
    move('libs/café', 'café'),
    {
      files: {
        'README.md': '[A](libs/caf%C3%A9/index)\n',
        'bin/cli': "#!/usr/bin/env node\nrequire('../libs/café');\n",
        'ci.yml': 'run: publish libs/*\n',
        'libs/b/index.js': '',
        'libs/café/index.js': 'a',
      },
      places: ['bin/cli:2', 'ci.yml:1', 'README.md:1'],
    },
  );

  check(
    'lists the injections of a service that is gone',
    [{ kind: 'delete', path: 'app/services/my-cart.js' }],
    {
      files: {
        'app/services/my-cart.js': '',
        'app/x.gjs':
          "class A {\n  @service myCart;\n  @service('my-cart') b;\n  @service myCarts;\n}\n",
        'package.json': json({ devDependencies: { 'ember-cli': '6' } }),
      },
      places: ['app/x.gjs:2', 'app/x.gjs:3'],
    },
  );

  check('lists a glob that no longer matches', move('test/a.js', 'spec/a.js'), {
    files: {
      '.mocharc.json': json({ spec: 'test/**/*.js' }),
      'test/a.js': 'a',
      'test/b.js': '',
      'x.yml': 'of: [test/*.js, spec/*.js]\n',
    },
    places: ['.mocharc.json:1'],
  });

  check(
    'lists the URL of a public file',
    move('public/a.png', 'public/img/a.png'),
    {
      files: { 'public/a.png': '', 'src/x.jsx': '<img src="/a.png" />;\n' },
      places: ['src/x.jsx:1'],
    },
  );

  check(
    'lists a distinct name, but not a file or a property of that name',
    rename('useCart.js', 'useCart', 'useBasket'),
    {
      files: {
        'README.md': 'Call useCart.\nIt is in ./useCart.js.\n',
        'useCart.js': 'export function useCart() {}\n',
        'x.js': 'shop.useCart();\n',
      },
      edited: { 'useCart.js': 'export function useBasket() {}\n' },
      places: ['README.md:1'],
    },
  );

  check(
    'lists an ordinary word only as code, beside its module',
    rename('api.js', 'get', 'load'),
    {
      files: {
        'a.md': "import { get } from './api';\nYou get a list.\n",
        'api.js': 'export function get() {}\n',
        'b.md': '`get()`\n',
      },
      edited: { 'api.js': 'export function load() {}\n' },
      places: ['a.md:1'],
    },
  );

  check(
    'lists the uses of a component that Ember finds by its path',
    move('app/components/ui/card.js', 'app/components/tile.js'),
    {
      files: {
        'app/components/ui/card.js': '',
        'app/templates/a.hbs': '<Ui::CardList />\n<Ui::Card/>\n',
        'package.json': json({ devDependencies: { 'ember-cli': '6' } }),
      },
      places: ['app/templates/a.hbs:2'],
    },
  );

  // The root user may read any folder.
  (process.getuid?.() === 0 ? it.skip : it)(
    'passes an ignored folder that cannot be read',
    function () {
      const cwd = createFolder({
        '.gitignore': 'data',
        'README.md': 'data/in/a.js',
        'a.js': 'a',
        'data/': '',
      });

      fs.chmodSync(join(cwd, 'data'), 0);

      const { status } = runStepmod(
        ['run', '-t', 'move-module', '--from', 'a.js', '--to', 'b.js'],
        { cwd },
      );

      fs.chmodSync(join(cwd, 'data'), 0o700);
      assert.equal(status, 0);
    },
  );

  it('exits with 1 under --fail-on-todos, and writes the changes', function () {
    const results = ['', 'See a.js.\n'].map((readme) => {
      const cwd = createFolder({ 'README.md': readme, 'a.js': 'a' });
      const { status } = runStepmod(
        [
          'run',
          '-t',
          'move-module',
          '--from',
          'a.js',
          '--to',
          'b.js',
          '--fail-on-todos',
        ],
        { cwd },
      );

      return [status, readText(cwd, 'b.js')];
    });

    assert.deepEqual(results, [
      [0, 'a'],
      [1, 'a'],
    ]);
  });

  it('says that the parser of templates cannot start under ulimit -v', function () {
    if (process.platform !== 'linux') this.skip();

    const cwd = createFolder({ 'a.gjs': 'f(1);\n<template></template>\n' });
    const { stderr } = spawnSync(
      'sh',
      [
        '-c',
        'ulimit -v 4000000 && exec "$@"',
        'sh',
        process.execPath,
        stepmod,
        'rewrite',
        'f($A)',
        'g($A)',
      ],
      { cwd, encoding: 'utf8' },
    );

    assert.match(stderr, /parser for <template> cannot start/);
  });
});
