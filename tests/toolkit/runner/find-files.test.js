import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join, win32 } from 'node:path';

import { Stage } from '#src/toolkit/project/stage.js';
import { viewPackage } from '#src/toolkit/recipes/scope.js';
import { findFiles, selectionOf } from '#src/toolkit/runner/find-files.js';
import { compileIgnorePatterns } from '#src/toolkit/runner/ignore-patterns.js';

import { runStepmod } from '../../helpers/cli.js';
import { createFolder, readText, writeTree } from '../../helpers/files.js';
import {
  createRepository,
  git,
  gitSettings,
  useGitEnv,
} from '../../helpers/git.js';

const each = (...paths) =>
  Object.fromEntries(paths.map((path) => [path, 'old(1);\n']));

function list(
  root,
  paths = ['.'],
  { changes = [], onNote, ...selection } = {},
) {
  const stage = new Stage(root);

  for (const change of changes) stage.apply(change);

  return findFiles(stage, { ...selectionOf(paths), ...selection }, { onNote })
    .map(({ path }) => path)
    .filter((path) => path.endsWith('.js'));
}

const create = (path, content = '') => ({ content, kind: 'write', path });

describe('finding files', function () {
  useGitEnv();

  it('takes a tracked file that a pattern ignores, and not its neighbour', function () {
    const root = createRepository({
      ...each('src/lib/a.js'),
      '.gitignore': 'lib',
    });

    writeTree(root, each('src/lib/built.js'));
    assert.deepEqual(list(root), ['src/lib/a.js']);
    assert.deepEqual(list(root, ['src/lib/*.js']), ['src/lib/a.js']);
    assert.deepEqual(list(join(root, 'src')), ['lib/a.js']);
    assert.deepEqual(list(root, ['src/lib']), [
      'src/lib/a.js',
      'src/lib/built.js',
    ]);
    assert.deepEqual(list(join(root, 'src/lib')), ['a.js', 'built.js']);
  });

  it('enters a submodule, a worktree or a clone only where it is named', function () {
    const root = createRepository(each('a.js'));
    const other = createRepository({ ...each('b.js'), '.gitignore': '*.js' });

    git(
      root,
      '-c',
      'protocol.file.allow=always',
      'submodule',
      'add',
      other,
      'sub',
    );
    git(root, 'worktree', 'add', 'trees/x');
    git(root, 'clone', other, 'clone');
    writeTree(root, each('sub/built.js'));

    assert.deepEqual(list(root), ['a.js']);
    assert.deepEqual(list(root, ['**/*.js', 'trees']), ['a.js']);
    assert.deepEqual(list(root, ['.'], { gitignore: false }), ['a.js']);
    assert.deepEqual(list(root, ['sub', 'trees/x']), [
      'sub/b.js',
      'trees/x/a.js',
    ]);
    assert.deepEqual(list(root, ['{clone,sub}/*.js']), [
      'clone/b.js',
      'sub/b.js',
    ]);

    fs.rmSync(join(root, 'sub/.git'));
    assert.deepEqual(list(root), ['a.js']);
  });

  it('asks each checkout in a folder that is none itself', function () {
    const root = createFolder(each('a.js'));

    git(
      root,
      'clone',
      createRepository({ ...each('b.js'), '.gitignore': '*.js' }),
      'b',
    );
    writeTree(root, each('b/built.js'));
    assert.deepEqual(list(root), ['a.js', 'b/b.js']);
  });

  it("follows the user's and the repository's excludes in a linked worktree", function () {
    const main = createRepository(each('a.js'));
    const root = join(createFolder(), 'linked');
    const changes = ['new.js', 'new.local.js', 'new.mine.js'].map((path) =>
      create(path),
    );

    git(main, 'worktree', 'add', root);
    writeTree(main, { '.git/info/exclude': '*.local.js' });
    writeTree(root, each('b.local.js', 'b.mine.js'));
    process.env.XDG_CONFIG_HOME = createFolder({ 'git/ignore': '*.mine.js' });
    assert.deepEqual(list(root, ['.'], { changes }), ['a.js', 'new.js']);
  });

  it('matches the index to the disk where git ignores case', function () {
    const root = createRepository({
      ...each('Lib/A.js'),
      '.gitignore': '*.js',
    });

    fs.renameSync(join(root, 'Lib'), join(root, 'lib'));
    Object.assign(process.env, gitSettings({ 'core.ignoreCase': 'yes' }));
    assert.deepEqual(list(root), ['lib/A.js']);
  });

  it('asks the repository of the root, not that of a hook', function () {
    const root = createRepository({ ...each('a.js'), '.gitignore': '*.js' });
    const other = join(createRepository({}), '.git');

    Object.assign(process.env, {
      GIT_DIR: other,
      GIT_INDEX_FILE: join(other, 'index'),
    });
    assert.deepEqual(list(root), ['a.js']);
  });

  it('reads the ignore files, and says so, where git is missing', function () {
    const main = createRepository(each('a.js'));
    const root = join(main, 'linked');
    const notes = [];

    git(main, 'worktree', 'add', root);
    writeTree(main, { '.git/info/exclude': 'b.js' });
    writeTree(root, each('b.js'));
    process.env.PATH = createFolder();

    assert.deepEqual(
      list(root, ['.'], { onNote: (note) => notes.push(note) }),
      ['a.js'],
    );
    assert.match(notes.join(), /ignore files alone.*git is not installed/);
    assert.deepEqual(list(main), ['a.js']);
  });

  it('matches a glob against the staged project', function () {
    const outer = createFolder(each('[a]/src/a.js', '[a]/src/gone.js'));
    const root = join(outer, '[a]');
    const changes = [
      create('src/new/b.js'),
      { kind: 'delete', path: 'src/gone.js' },
    ];

    fs.symlinkSync(root, join(outer, 'link'), 'junction');

    for (const pattern of [
      'src/**/*.js',
      './src/{a,gone,new/b}.js',
      `${root}/src/**`,
      `${outer}/link/src/**`,
    ])
      assert.deepEqual(
        list(root, [pattern], { changes }),
        ['src/a.js', 'src/new/b.js'],
        pattern,
      );
  });

  it('takes what `git diff --name-only` lists, less what is gone or no code', function () {
    const root = createRepository(each('é.js', '[i].js', 'i.js', 'README.md'));

    writeTree(root, { 'README.md': '# old(2)\n', 'é.js': 'old(2);\n' });
    fs.rmSync(join(root, '[i].js'));

    for (const flags of [[], ['-z']]) {
      const { status, stdout } = runStepmod(
        ['rewrite', 'old($A)', 'fresh($A)', '--stdin', '--dry-run', '--json'],
        { cwd: root, input: git(root, 'diff', '--name-only', ...flags) },
      );
      const { changes, notes } = JSON.parse(stdout);

      assert.equal(status, 0);
      assert.deepEqual(
        changes.map(({ path }) => path),
        ['é.js'],
      );
      assert.match(notes.join(), /^Skipped .*: \[i\]\.js\.$/);
    }

    assert.equal(readText(root, 'i.js'), 'old(1);\n');
  });

  it('skips a link and a submodule in such a list', function () {
    const root = createFolder({
      ...each('a.js', 'sub/.git', 'sub/b.js'),
      'link.js': { link: process.execPath },
    });

    assert.deepEqual(
      list(root, [], { listedPaths: ['a.js', 'link.js', 'sub'] }),
      ['a.js'],
    );
  });
});

describe('an ignore pattern', function () {
  it('may be absolute on Windows', function () {
    const isExcluded = compileIgnorePatterns(
      'C:\\My (x86)\\app',
      [
        'c:\\My (x86)\\app\\codemods',
        'C:/My (x86)/app/src/*.gen.js',
        'D:\\src',
      ],
      win32,
    );

    assert.deepEqual(
      ['codemods/2/a.js', 'src/a.gen.js', 'src/a.js'].map((path) =>
        isExcluded(path),
      ),
      [true, true, false],
    );
  });

  it('may reach the root through a link, and spell out a name with brackets', function () {
    const root = createFolder(each('a.js', 'app/[id]/b.js', 'c/d.js'));
    const link = join(createFolder(), 'link');

    fs.symlinkSync(root, link, 'junction');
    assert.deepEqual(
      list(root, ['.'], { ignorePatterns: [join(link, 'c'), 'app/[id]'] }),
      ['a.js'],
    );
  });

  it('starts at the root when a recipe sees one package', function () {
    const root = createFolder(each('p/a/gen/b.js', 'p/a/src/c.js'));
    const folder = 'p/a';

    assert.deepEqual(
      findFiles(
        viewPackage(new Stage(root), { excluded: [], folder }),
        { ...selectionOf(['.']), ignorePatterns: ['p/a/gen'] },
        { folder },
      ).map(({ path }) => path),
      ['src/c.js'],
    );
  });
});
