import assert from 'node:assert/strict';

import { findFiles } from 'create-v2-addon-repo/toolkit';

import { Stage } from '#src/toolkit/project/stage.js';

import { createFolder } from '../../helpers/files.js';

const open = (...paths) =>
  new Stage(createFolder(Object.fromEntries(paths.map((path) => [path, '']))));

describe('findFiles, for a step', function () {
  it('gives each match once and in order, with dot files', function () {
    const project = open('b.js', 'a/.c.js', 'a.js', 'a/d.ts', 'a/e.css');

    assert.deepEqual(findFiles(project, ['**/*.js', './a/*.{js,ts}']), [
      'a.js',
      'a/.c.js',
      'a/d.ts',
      'b.js',
    ]);
  });

  it('gives an empty list where nothing matches', function () {
    assert.deepEqual(findFiles(open('a/b.js'), ['gone.js', 'a', '*.js']), []);
  });

  it('sees what earlier steps changed', function () {
    const project = open('a.js', 'b.js');

    project.apply({ kind: 'move', path: 'a.js', to: 'new/c.js' });
    assert.deepEqual(findFiles(project, '**/*.js'), ['b.js', 'new/c.js']);
  });

  it('leaves out `ignore`, what git ignores, and node_modules', function () {
    const project = open('a.js', 'a.test.js', 'out/a.js', 'node_modules/a.js');

    project.apply({ kind: 'create', path: '.gitignore', content: '/out/\n' });
    assert.deepEqual(findFiles(project, '**/*.js', { ignore: '*.test.js' }), [
      'a.js',
    ]);
  });

  for (const [glob, message] of [
    [undefined, /needs a glob/],
    ['', /needs a glob/],
    ['!*.js', /as `ignore`/],
    ['../*.js', /stays inside/],
    ['/src/*.js', /starts at the root/],
  ])
    it(`refuses ${JSON.stringify(glob)}`, function () {
      assert.throws(() => findFiles(open(), glob), message);
    });

  it('says how to call it when the glob comes first', function () {
    assert.throws(
      () => findFiles('*.js', { projectRoot: '.' }),
      /takes the project first/,
    );
  });
});
