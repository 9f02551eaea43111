import assert from 'node:assert/strict';
import { join } from 'node:path';

import { run } from 'create-v2-addon-repo/ast';
import { runSteps, transformFiles } from 'create-v2-addon-repo/toolkit';

import { createFolder } from '../../helpers/files.js';
import { readFiles } from '../../helpers/recipes.js';

function addHeader({ source }, { report, todo }, { header }) {
  report('Seen.');
  todo(1, 'Check this.');

  return `// ${header}\n${source}`;
}

const options = { header: 'New' };
const messages = ['a.js: Seen.', 'a.js:2: Check this.'];

describe('transformFiles()', function () {
  const runInStep = (projectRoot, ...args) =>
    runSteps([(project) => transformFiles(project, ...args)], { projectRoot });

  it('gives the changes, and notes each todo at its new line', function () {
    const root = createFolder({ 'a.js': 'a;\n', 'b.txt': 'b\n' });

    assert.deepEqual(runInStep(root, addHeader, { options }).notes, messages);
    assert.deepEqual(readFiles(root), {
      'a.js': '// New\na;\n',
      'b.txt': 'b\n',
    });
  });

  it("visits the module's extensions and named files, by their paths from the root", function () {
    const root = createFolder({ 'a/a.js': 'a', 'a/b.md': 'b', 'c.txt': 'c' });

    runInStep(
      root,
      { default: ({ path }) => path, extensions: ['md'] },
      { paths: ['a', join(root, 'c.txt')] },
    );
    assert.deepEqual(readFiles(root), {
      'a/a.js': 'a',
      'a/b.md': 'a/b.md',
      'c.txt': 'c.txt',
    });
  });

  it('throws for a file that fails, and nothing is written', function () {
    const files = { 'a.js': 'a', 'b.js': 'b' };
    const root = createFolder(files);

    assert.throws(
      () => runInStep(root, ({ path }) => (path === 'a.js' ? 'c' : 1)),
      { message: /^b\.js: The transform must return a string/, path: 'b.js' },
    );
    assert.deepEqual(readFiles(root), files);
  });

  it('refuses an async transform', function () {
    assert.throws(
      () => runInStep(createFolder({ 'a.js': 'a' }), async () => 'b'),
      /must not be async/,
    );
  });
});

describe('run()', function () {
  it('prints the same messages as transformFiles() notes', async function () {
    const cwd = createFolder({ 'a.js': 'a;\n' });
    const { log } = console;
    const lines = [];

    console.log = (line) => lines.push(line);

    try {
      await run(addHeader, { cwd, include: '.', options });
    } finally {
      console.log = log;
    }

    assert.deepEqual(lines, messages);
  });

  it("follows the module's extensions and words, and writes nothing when dry", async function () {
    const given = { 'a.js': 'x', 'b.md': 'x', 'c.md': 'y' };
    const cwd = createFolder(given);
    const { files } = await run(
      { default: () => 'z', extensions: ['md'], words: ['x'] },
      { cwd, dry: true, include: '.' },
    );

    assert.deepEqual(files, [
      { path: 'b.md', status: 'modified' },
      { path: 'c.md', status: 'unchanged' },
    ]);
    assert.deepEqual(readFiles(cwd), given);
  });
});
