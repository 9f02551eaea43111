import assert from 'node:assert/strict';

import {
  addDependencies,
  findFiles,
  moveModule,
  readJson,
  renameExport,
  renderBlueprint,
  runSteps,
  transformFiles,
} from 'create-v2-addon-repo/toolkit';

import { runNode } from '../../helpers/cli.js';
import { createFolder, readText, readTree } from '../../helpers/files.js';

const files = {
  'package.json': '{}\n',
  'src/a.js': 'export const a = 1;\n',
  'src/b.js': "import { a } from './a.js';\n",
};
const move = { from: 'src/a.js', to: 'src/c.js' };
const rename = { from: 'a', module: 'src/a.js', to: 'c' };

function run(...steps) {
  const projectRoot = createFolder(files);

  return { ...runSteps(steps, { projectRoot }), projectRoot };
}

describe('an option that the toolkit does not know', function () {
  for (const [key, step] of Object.entries({
    dev: (project) => addDependencies(project, [{ dev: true, name: 'a' }]),
    files: (project) => transformFiles(project, () => {}, { files: ['src'] }),
    only: (project) => renameExport(project, { ...rename, only: [] }),
    paths: (project) => moveModule(project, { ...move, paths: ['src'] }),
  })) {
    it(`gets a note, such as ${key}`, function () {
      assert.match(run(step).notes.join(), new RegExp(`no option "${key}"`));
    });
  }

  it('is an error for findFiles', function () {
    const find = (options) =>
      run((project) => findFiles(project, '*', options));

    assert.throws(
      () => find({ ignoreList: [] }),
      /no option "ignoreList". It takes { ignore }/,
    );
    assert.throws(() => find(['a']), /was given a list/);
  });
});

describe('the files of a refactoring', function () {
  for (const typed of [
    ['src'],
    ['src/*.js'],
    ['./src/b.js', 'gone.js'],
    'src',
  ]) {
    it(`may be ${JSON.stringify(typed)}`, function () {
      const { projectRoot } = run(
        (project) => renameExport(project, { ...rename, files: typed }),
        (project) => moveModule(project, { ...move, files: typed }),
      );

      assert.equal(
        readText(projectRoot, 'src/b.js'),
        "import { c } from './c.js';\n",
      );
    });
  }

  it('must hold a file', function () {
    assert.throws(
      () => run((project) => moveModule(project, { ...move, files: ['scr'] })),
      /There is no file in scr/,
    );
  });
});

describe('a step', function () {
  const write = (path, content) => ({ kind: 'write', path, content });

  it('gets a note where it writes over a file that it has moved or made', function () {
    const moved = { kind: 'move', path: 'src/a.js', to: 'c.js' };

    for (const first of [moved, write('c.js', 'one')])
      assert.match(
        run(() => [first, write('c.js', 'two')]).notes.join(),
        /c\.js.*Check/,
      );
  });

  it("stops where two of the toolkit's calls edit one place", function () {
    const add = (project) =>
      ['a', 'b'].flatMap((name) => addDependencies(project, [{ name }]));

    assert.throws(() => run(add), /the second text lacks the first edit/);
  });

  it('cannot double a byte-order mark', function () {
    const { projectRoot } = run(
      () => [write('a', '\uFEFFa')],
      () => [{ kind: 'edit', path: 'a', text: '\uFEFFb' }],
    );

    assert.equal(readText(projectRoot, 'a'), '\uFEFFb');
  });

  it('is told which file is missing', function () {
    assert.throws(() => readJson({ path: 'a.json' }), /a\.json does not exist/);
  });

  for (const [packages, message] of [
    [[{ name: 'a@^2' }], /"a@\^2" is no name of a package/],
    [
      [
        { name: 'a', version: '3' },
        { name: 'a', version: '2' },
      ],
      /a twice/,
    ],
  ]) {
    it(`cannot add ${JSON.stringify(packages)}`, function () {
      assert.throws(
        () => run((project) => addDependencies(project, packages)),
        message,
      );
    });
  }
});

describe('printRun', function () {
  it('stops a codemod that does not pass --dry-run on', function () {
    const cwd = createFolder();
    const script = `
      import { printRun, runSteps } from '${import.meta.resolve('create-v2-addon-repo/toolkit')}';

      const step = () => [{ kind: 'create', path: 'a', content: '' }];

      await printRun({ 'dry-run': true }, () => runSteps([step], { projectRoot: '.' }));`;
    const { status, stderr } = runNode(['--input-type=module', '-e', script], {
      cwd,
    });

    assert.match(stderr, /lack `dryRun`/);
    assert.equal(status, 1);
    assert.deepEqual(readTree(cwd), {});
  });
});

describe("a step's todo", function () {
  it('follows its line through later edits and moves', function () {
    const { notes } = run(
      () => [{ kind: 'todo', path: 'src/a.js', line: 1, message: 'Look.' }],
      () => [
        { kind: 'edit', path: 'src/a.js', text: `// a\n${files['src/a.js']}` },
      ],
      () => [{ kind: 'move', path: 'src/a.js', to: 'c.js' }],
    );

    assert.deepEqual(notes, [
      'The checks also changed: src/b.js.',
      'c.js:2: Look.',
    ]);
  });
});

describe("a blueprint's tokens", function () {
  it('name the files that npm would not pack', function () {
    const folder = createFolder({ __npmignore__: 'a', __npmrc__: 'b' });

    assert.deepEqual(
      renderBlueprint(folder, { data: {} }).map(({ path }) => path),
      ['.npmignore', '.npmrc'],
    );
  });

  it('may have digits, dashes and underscores', function () {
    const folder = createFolder({ '__a__b__/__v2-a_b__.js': 'a' });
    const tokens = { a: 'x', 'v2-a_b': 'y' };

    assert.equal(
      renderBlueprint(folder, { data: {}, tokens })[0].path,
      'xb__/y.js',
    );
  });

  it('must not be undefined', function () {
    const folder = createFolder({ '__name__.js': 'a' });

    assert.throws(
      () => renderBlueprint(folder, { data: {}, tokens: { name: undefined } }),
      /the token "name" has no value/,
    );
  });
});
