import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { reviewStaged } from '#src/stepmod/safeguards/review-each.js';
import { Stage } from '#src/toolkit/project/stage.js';

import { runStepmod } from '../../helpers/cli.js';
import { createFolder, readText, writeTree } from '../../helpers/files.js';
import { readFiles } from '../../helpers/recipes.js';
import { checkout, commitAll } from '../../helpers/shell.js';

const rewrite = (cwd, ...flags) =>
  runStepmod(['rewrite', 'f($A)', 'g($A)', ...flags], { cwd });

describe('--with-prettier', function () {
  const files = {
    '.prettierignore': 'c.js\n',
    '.prettierrc': '{ "semi": false }',
    'a.js': 'f( 1 );',
    'b.js': 'h( 1 );',
    'c.js': 'f( 1 );',
  };

  it("formats the changed files by the project's settings, within the run that undo takes back", function () {
    const cwd = createFolder(files);
    const read = () =>
      ['a.js', 'b.js', 'c.js'].map((path) => readText(cwd, path));

    fs.symlinkSync(
      join(checkout, 'node_modules'),
      join(cwd, 'node_modules'),
      'junction',
    );
    rewrite(cwd, '--with-prettier');
    assert.deepEqual(read(), ['g(1)\n', 'h( 1 );', 'g( 1 );']);
    runStepmod(['undo'], { cwd });
    assert.deepEqual(read(), ['f( 1 );', 'h( 1 );', 'f( 1 );']);
  });

  it('changes nothing where Prettier is missing', function () {
    const cwd = createFolder(files);

    assert.match(rewrite(cwd, '--with-prettier').stderr, /needs Prettier/);
    assert.deepEqual(readFiles(cwd), files);
  });
});

describe('--changed-since', function () {
  it('visits what differs from a commit, also below a root within the repository', function () {
    const top = createFolder({
      'p/a.js': 'f(1);',
      'p/b.js': 'f(1);',
      'p/c.js': 'f(1);',
    });
    const cwd = join(top, 'p');

    commitAll(top);
    writeTree(cwd, { 'a.js': 'f(2);' });
    commitAll(top);
    writeTree(cwd, { 'b.js': 'f(2);', 'é d.js': 'f(2);' });
    rewrite(cwd, '--changed-since', 'HEAD~1');
    assert.deepEqual(readFiles(cwd), {
      'a.js': 'g(2);',
      'b.js': 'g(2);',
      'c.js': 'f(1);',
      'é d.js': 'g(2);',
    });
    assert.equal(rewrite(cwd, '--changed-since', 'nowhere').status, 2);
  });
});

describe('--review-each', function () {
  async function review(before, changes, answers) {
    const stage = new Stage(fs.realpathSync(createFolder(before)));

    for (const change of changes) stage.apply(change);
    for (const change of await reviewStaged(stage, async () => answers.shift()))
      stage.apply(change);
    assert.deepEqual(answers, []);

    return Object.fromEntries(
      stage.list('.').map(({ name }) => [name, stage.readText(name)]),
    );
  }

  it('keeps the changes that the user agrees to', async function () {
    const changes = [
      { kind: 'edit', path: 'a.js', text: 'g(1);\r\n//\r\ng(2);\r\n' },
      { kind: 'delete', path: 'b.js' },
    ];

    assert.deepEqual(
      await review(
        { 'a.js': 'f(1);\r\n//\r\nf(2);\r\n', 'b.js': 'b' },
        changes,
        [false, true, false],
      ),
      {
        'a.js': 'f(1);\r\n//\r\ng(2);\r\n',
        'b.js': 'b',
      },
    );
  });

  it('keeps a move with all its edits, or takes all back', async function () {
    const before = { 'a.js': "import './b';", 'b.js': 'b' };
    const changes = [
      { kind: 'edit', path: 'a.js', text: "import './c';" },
      { kind: 'move', path: 'b.js', to: 'c.js' },
    ];

    assert.deepEqual(await review(before, changes, [false]), before);
    assert.deepEqual(await review(before, changes, [true]), {
      'a.js': "import './c';",
      'c.js': 'b',
    });
  });

  it('asks about the whole file where a part of its changes would not parse', async function () {
    const changes = [{ kind: 'edit', path: 'a.js', text: 'f([\n1\n]);\n' }];

    assert.deepEqual(
      await review({ 'a.js': 'f(\n1\n);\n' }, changes, [true, false, false]),
      { 'a.js': 'f(\n1\n);\n' },
    );
  });

  it('needs a terminal', function () {
    const { status, stderr } = rewrite(
      createFolder({ 'a.js': 'f(1);' }),
      '--review-each',
    );

    assert.match(stderr, /needs a terminal/);
    assert.equal(status, 2);
  });
});
