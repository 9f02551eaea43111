import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { list } from 'tar';

import { runStepmod } from '../../helpers/cli.js';
import { createFolder, readJson, readTree } from '../../helpers/files.js';

const init = (cwd, ...args) => runStepmod(['init', ...args], { cwd });
const specIn = (cwd, folder) =>
  readJson(cwd, `${folder}/package.json`).dependencies['create-v2-addon-repo'];

describe('stepmod init', function () {
  it('carries a copy of the running toolkit, and changes nothing the second time', function () {
    const cwd = createFolder();
    const paths = [];

    assert.equal(init(cwd, '@acme/my.mod').status, 0);
    assert.deepEqual(
      JSON.parse(init(cwd, '@acme/my.mod', '--json').stdout).changes,
      [],
    );
    list({
      file: join(cwd, 'my.mod', specIn(cwd, 'my.mod').replace('file:', '')),
      onReadEntry: ({ path }) => paths.push(path),
      sync: true,
    });
    for (const path of [
      'package.json',
      'dist/bin/stepmod.cjs',
      'src/stepmod/starter/blueprints/package.json',
    ])
      assert.ok(paths.includes(`package/${path}`), path);
    assert.ok(!paths.some((path) => path.includes('/unbundled/')));
    assert.ok(fs.existsSync(join(cwd, 'my.mod/bin/my.mod.ts')));
    assert.ok(readJson(cwd, 'my.mod/package.json').dependencies['oxc-parser']);
  });

  it('asks for the native parser of every system where the toolkit is bundled from a path', function () {
    const cwd = createFolder({ 'kit.tgz': '' });

    init(cwd, 'a', '--toolkit', 'kit.tgz');

    const { optionalDependencies } = readJson(cwd, 'a/package.json');

    assert.ok(optionalDependencies['@oxc-parser/binding-darwin-arm64']);
    assert.ok(optionalDependencies['@oxc-parser/binding-win32-x64-msvc']);
  });

  for (const [given, spec] of [
    ['kit.tgz', 'file:../kit.tgz'],
    ['file:./kit.tgz', 'file:../kit.tgz'],
    [
      'git+ssh://git@example.com/a.git#v1',
      'git+ssh://git@example.com/a.git#v1',
    ],
    ['npm:@acme/kit@1', 'npm:@acme/kit@1'],
  ])
    it(`depends on ${given}`, function () {
      const cwd = createFolder({ 'kit.tgz': '' });

      init(cwd, 'a', '--toolkit', given);
      assert.equal(specIn(cwd, 'a'), spec);
      assert.ok(!fs.existsSync(join(cwd, 'a/vendor')));
    });

  for (const [args, status, message] of [
    [['a', '--toolkit', '^1.0.0'], 2, /from the registry/],
    [['a', '--toolkit', 'latest'], 2, /from the registry/],
    [['a', '--toolkit', './gone.tgz'], 2, /does not exist/],
    [['../Up'], 2, /not a valid npm package name/],
    [['taken', '--toolkit', '.'], 1, /taken exists/],
    [['a', '--toolkit', '.', '--dry-run'], 0, /^$/],
  ])
    it(`writes nothing for ${args.join(' ')}`, function () {
      const cwd = createFolder({ 'taken/notes.txt': 'mine' });
      const before = readTree(cwd);
      const result = init(cwd, ...args);

      assert.match(result.stderr, message);
      assert.deepEqual([result.status, readTree(cwd)], [status, before]);
    });
});
