import assert from 'node:assert/strict';

import {
  addDependencies,
  findFiles,
  moveModule,
  renameExport,
  renderBlueprint,
  runSteps,
  transformFiles,
} from 'create-v2-addon-repo/toolkit';

import { createFolder, readText } from '../../helpers/files.js';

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

describe("a step's todo", function () {
  it('follows its line through later edits and moves', function () {
    const { notes } = run(
      () => [{ kind: 'todo', path: 'src/a.js', line: 1, message: 'Look.' }],
      () => [
        { kind: 'edit', path: 'src/a.js', text: `// a\n${files['src/a.js']}` },
      ],
      () => [{ kind: 'move', path: 'src/a.js', to: 'c.js' }],
    );

    assert.deepEqual(notes, ['c.js:2: Look.']);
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

  it('must not be undefined', function () {
    const folder = createFolder({ '__name__.js': 'a' });

    assert.throws(
      () => renderBlueprint(folder, { data: {}, tokens: { name: undefined } }),
      /the token "name" is undefined/,
    );
  });
});
