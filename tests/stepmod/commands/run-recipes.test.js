import assert from 'node:assert/strict';
import { join } from 'node:path';

import { runStepmod } from '../../helpers/cli.js';
import { createFolder, readJson, readText } from '../../helpers/files.js';
import { builtInNames, readFiles, stepmodJson } from '../../helpers/recipes.js';

function writeRecipe(body) {
  const text = `import { z } from 'create-v2-addon-repo/ast';
    import { defineRecipe, dependsOn } from 'create-v2-addon-repo/toolkit';
    export default defineRecipe({ name: 'own', ${body} });`;

  return join(createFolder({ 'recipe.ts': text }), 'recipe.ts');
}

describe('stepmod run with recipes', function () {
  it('runs nested recipes in workers, with options, scans, tables and tasks', function () {
    const root = createFolder({ 'a.js': 'a;\n', 'b.js': 'b;\n' });
    const tables = createFolder();
    const recipe =
      writeRecipe(`options: { newName: { type: 'string', required: true } }, files: ['a.js'], steps: [
      { name: 'seen', scan: (_file: unknown, api: any) => (api.row('pids', { pid: process.pid }), 1) },
      { transform: ({ source }, { scans }) => source + '// ' + Object.keys(scans.seen) },
      { options: ({ newName }) => ({ to: newName }), recipe: defineRecipe({ name: 'inner', options: { to: { type: 'string' } }, steps: [
        { transform: ({ source }, _api, { to }) => z(source).find(z.Identifier).replaceWith(to).toSource() }] }) },
      { command: process.execPath, args: ['-e', 'fs.copyFileSync("a.js", "copy")'] }]`);
    const args = ['run', '-t', recipe, '--new-name=c', '--root', root];

    assert.match(
      runStepmod([...args, '--dry-run']).stdout,
      /After the files are written, and beyond the reach of undo/,
    );

    const { pid, status, stderr } = runStepmod([...args, '--tables', tables]);

    assert.equal(status, 0, stderr);
    assert.deepEqual(readFiles(root), {
      'a.js': 'c;\n// a.js',
      'b.js': 'b;\n',
      copy: 'c;\n// a.js',
    });
    assert.notEqual(readJson(tables, 'pids.table.json')[0].pid, pid);
    assert.match(readText(tables, 'pids.table.csv'), /^path,pid\r\na.js,\d+/);

    runStepmod(['undo', '--root', root]);
    assert.equal(readText(root, 'a.js'), 'a;\n');
  });

  it('writes nothing where one of several steps fails on a file, unless told to', function () {
    const files = { 'a.js': 'export default 1;', 'b.js': 'default (' };
    const root = createFolder(files);
    const { errors, status } = stepmodJson(root, [
      'run',
      '-t',
      'use-named-exports',
    ]);

    assert.deepEqual([status, errors.map(({ path }) => path)], [1, ['b.js']]);
    assert.deepEqual(readFiles(root), files);
    assert.equal(
      stepmodJson(root, ['run', '-t', 'use-named-exports', '--no-bail']).changes
        .length,
      1,
    );
  });

  it('says why it skips a project', function () {
    const recipe = writeRecipe(
      `appliesTo: [dependsOn('kit')], steps: [{ transform: ({ source }) => z(source).toSource() }]`,
    );
    const { status, stdout } = runStepmod([
      'run',
      '-t',
      recipe,
      '--root',
      createFolder({ 'a.js': '(' }),
    ]);

    assert.deepEqual(
      [status, stdout],
      [0, 'Skipped own: it does not depend on kit.\n'],
    );
  });

  it('gives status 2 for wrong options', function () {
    const { errors, status } = stepmodJson(createFolder(), [
      'run',
      '-t',
      'rename-component',
      '--from=a b',
      '--colour=red',
    ]);

    assert.equal(status, 2);
    assert.match(errors[0].message, /--colour.*--from.*--to/s);
  });

  it("runs Fluent UI's upgrades.json", function () {
    const upgrade = (type, from, to) => ({
      name: type,
      options: { from, to },
      type,
      version: '1.0.0',
    });
    const configs = createFolder({
      'bad.json': {
        upgrades: [
          { type: 'other' },
          upgrade('renameImport', {}, { renamedImport: 'A' }),
        ],
      },
      'upgrades.json': {
        name: 'Version 8',
        upgrades: [
          upgrade(
            'renameProp',
            { importName: 'Menu', toRename: 'shown' },
            { replacementName: 'open' },
          ),
          upgrade(
            'renameProp',
            { importName: 'Menu', toRename: 'old' },
            { replacementName: 'size', replacementValue: 'Size.small' },
          ),
          upgrade(
            'repathImport',
            { isRegex: true, searchString: '/^fabric/' },
            { replacementValue: '@ui/react' },
          ),
          upgrade(
            'renameImport',
            { originalImport: 'Menu' },
            { renamedImport: 'Picker' },
          ),
        ],
      },
    });
    const root = createFolder({
      'a.tsx': "import { Menu } from 'fabric/lib';\n<Menu shown old />;\n",
    });

    assert.deepEqual(
      stepmodJson(root, ['run', '-t', join(configs, 'upgrades.json')]).errors,
      [],
    );
    assert.equal(
      readText(root, 'a.tsx'),
      "import { Picker } from '@ui/react';\n<Picker open size={Size.small} />;\n",
    );
    assert.match(
      stepmodJson(root, ['run', '-t', join(configs, 'bad.json')]).errors[0]
        .message,
      /upgrade 1: "type".*upgrade 2: "options.from.originalImport"/s,
    );
  });

  it('lists and describes the built-in ones', function () {
    assert.deepEqual(
      JSON.parse(runStepmod(['list', '--json']).stdout).recipes.map(
        ({ name }) => name,
      ),
      builtInNames,
    );
    assert.match(
      runStepmod(['describe', 'rename-component']).stdout,
      /--new-source \(string\).*\+<Button kind="primary"/s,
    );
    assert.equal(runStepmod(['describe', 'gone']).status, 2);
  });
});
