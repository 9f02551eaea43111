import assert from 'node:assert/strict';

import { JsonApi } from '#src/toolkit/recipes/upgrade/json-api.js';
import {
  bumpRange,
  chooseVersion,
} from '#src/toolkit/recipes/upgrade/versions.js';

import {
  createFolder,
  readJson,
  readText,
  writeTree,
} from '../../helpers/files.js';
import { readFiles, stepmodJson } from '../../helpers/recipes.js';
import { commitAll } from '../../helpers/shell.js';

const mark = (name) =>
  `export default ({ source }: any) => source + '// ${name}\\n';`;
const recipe = (
  name,
) => `import { defineRecipe } from 'create-v2-addon-repo/toolkit';
  export default defineRecipe({ name: '${name}', steps: [{ transform: ({ source }) => source + '// ${name}\\n' }] });`;
const codemodFiles = {
  '1.2.0/old.code.ts': mark('1.2.0'),
  '1.10.0/a.code.ts': mark('1.10.0'),
  '1.9.0/a.code.ts': mark('1.9.0'),
  '2.0.0-rc.1/a.code.ts': mark('rc'),
  '2.0.0/b/index.ts': recipe('folder'),
  '2.0.0/a.json.ts': `import path from 'node:path';
    export default (file, { cwd, json }) =>
      file.path === path.join(cwd, 'package.json') ? json(file.json).set('engines.node', '20').root() : file.json;`,
  '3.0.0/broken.json.ts': `export default () => { throw new Error('No luck'); };`,
};
const upgrade = (root, to, ...flags) =>
  stepmodJson(root, [
    'upgrade',
    '--package',
    'kit',
    '--to',
    to,
    '--yes',
    '--no-install',
    ...flags,
  ]);

describe('stepmod upgrade', function () {
  const codemods = ['--codemods', createFolder(codemodFiles)];
  const project = {
    'a.js': '',
    'package.json':
      '{ "dependencies": { "kit": "^1.2.0", "kit-x": "^1.2.0" } }',
  };

  it('runs the versions on the way in order, then bumps, once', function () {
    const root = createFolder(project);
    const expected = {
      'a.js': '// 1.9.0\n// 1.10.0\n// rc\n// folder\n',
      'package.json':
        '{ "dependencies": { "kit": "^2.0.0", "kit-x": "^1.2.0" }, "engines": { "node": "20" } }',
    };

    for (let run = 0; run < 2; run++) {
      assert.deepEqual(upgrade(root, '2.0.0', ...codemods).errors, []);
      assert.deepEqual(readFiles(root), expected);
    }

    assert.match(
      upgrade(root, '1.0.0', ...codemods).errors[0].message,
      /cannot go back/,
    );
  });

  it('writes nothing where the last codemod fails', function () {
    const root = createFolder(project);

    assert.match(
      upgrade(root, '3.0.0', ...codemods).errors[0].message,
      /3.0.0.broken.*No luck/,
    );
    assert.deepEqual(readFiles(root), project);
  });

  it('takes each package of a workspace from its own version, and edits the catalog', function () {
    const root = createFolder({
      'a.js': '',
      'package.json': {},
      'pnpm-workspace.yaml':
        "packages: [p/*]\ncatalog:\n  kit: '~1.2.0' # shared\n",
      ...Object.fromEntries(
        Object.entries({
          a: { kit: 'catalog:' },
          b: { kit: '1.9.5' },
          c: {},
        }).flatMap(([name, dependencies]) => [
          [`p/${name}/package.json`, { dependencies }],
          [`p/${name}/a.js`, ''],
        ]),
      ),
    });

    assert.deepEqual(upgrade(root, '2.0.0-rc.1', ...codemods).errors, []);
    assert.deepEqual(
      ['.', 'p/a', 'p/b', 'p/c'].map((folder) =>
        readText(root, `${folder}/a.js`),
      ),
      ['', '// 1.9.0\n// 1.10.0\n// rc\n', '// 1.10.0\n// rc\n', ''],
    );
    assert.match(
      readText(root, 'pnpm-workspace.yaml'),
      /kit: '~2.0.0-rc.1' # shared/,
    );
    assert.deepEqual(
      ['a', 'b'].map(
        (name) => readJson(root, `p/${name}/package.json`).dependencies.kit,
      ),
      ['catalog:', '2.0.0-rc.1'],
    );
  });

  it('takes the folder that the package declares, with its evergreen recipes, and warns of uncommitted changes', function () {
    const root = createFolder(project);

    commitAll(root);
    writeTree(root, {
      'node_modules/kit/package.json': { codemods: 'mods', version: '1.9.0' },
      'node_modules/kit/mods/1.9.0/a.code.ts': mark('1.9.0'),
      'node_modules/kit/mods/evergreen/check.recipe.ts': recipe('check'),
    });

    assert.match(upgrade(root, '1.9.0').notes[0], /uncommitted/);
    assert.equal(readText(root, 'a.js'), '// check\n// 1.9.0\n// check\n');
  });

  it('keeps the style of a range', function () {
    const styles = {
      '*': '*',
      1: '2',
      '1.2.3': '2.0.0',
      '1.x': '2.x',
      '>=1 <2': '^2.0.0',
      '>=1.0.0': '>=2.0.0',
      '^1.2': '^2.0',
      'file:../kit': undefined,
      'workspace:^1.0.0': 'workspace:^2.0.0',
    };

    for (const [range, expected] of Object.entries(styles))
      assert.equal(bumpRange({ range }, '2.0.0'), expected);
    assert.equal(bumpRange({ range: '1.x' }, '2.1.0'), '^2.1.0');
  });

  it('reads major, minor and patch', function () {
    const published = [
      '1.2.3',
      '1.2.9',
      '1.5.0',
      '2.0.0',
      '2.4.0',
      '2.5.0-rc.0',
      '3.0.0',
    ];

    assert.deepEqual(
      ['major', 'minor', 'patch', '3'].map((to) =>
        chooseVersion(to, '1.2.3', published),
      ),
      ['2.4.0', '1.5.0', '1.2.9', '3.0.0'],
    );
  });

  it('gives JSON codemods their API', function () {
    const json = new JsonApi({
      a: { b: [1, 2] },
      dependencies: { 'lodash.get': '4' },
    });

    assert.deepEqual(
      [
        json.get('a.b[1]'),
        json.get('a.c', 5),
        json.has('dependencies.lodash.get'),
        json.has('toString'),
      ],
      [2, 5, true, false],
    );
    json
      .set('x["y.z"].list[0]', 1)
      .merge({ a: { b: [7], c: 3 } })
      .remove('a.b.0')
      .remove('dependencies.lodash.get');
    assert.deepEqual(json.root(), {
      a: { b: [2], c: 3 },
      dependencies: {},
      x: { 'y.z': { list: [1] } },
    });
  });
});
