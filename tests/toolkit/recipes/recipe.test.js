import assert from 'node:assert/strict';

import { findJsxTag, renameProp, z } from 'create-v2-addon-repo/ast';
import {
  checkExamples,
  defineRecipe,
  dependsOn,
  hasFile,
} from 'create-v2-addon-repo/toolkit';

import { toCsv } from '#src/toolkit/recipes/tables.js';

import { createFolder, readTree } from '../../helpers/files.js';
import { tryRecipe } from '../../helpers/recipes.js';

const replace = (from, to) => ({
  transform: ({ source }) => source.replace(from, to),
});
const recipeOf = (steps, rest) =>
  defineRecipe({ name: 'test', steps, ...rest });

describe('a recipe', function () {
  it('reports all faults of its definition at once', function () {
    assert.throws(
      () =>
        defineRecipe({ name: 'My Recipe', step: [], steps: [{}], tags: 'a' }),
      /"name" must.*"step" is not.*"tags" must.*Step 1 must/,
    );
  });

  it('reports all faults of the options, also of inner recipes, before a step runs', async function () {
    const inner = defineRecipe({
      name: 'inner',
      options: { mode: { choices: ['a'], type: 'string' } },
      steps: [],
    });
    const options = {
      maxSize: { type: 'number' },
      to: { required: true, type: 'string' },
    };

    await assert.rejects(
      tryRecipe(
        recipeOf(
          [() => assert.fail(), { options: { mode: 'b' }, recipe: inner }],
          { options },
        ),
        {},
        { options: { 'max-size': 'big', odd: 1 } },
      ),
      {
        exitCode: 2,
        message:
          /--odd is not.*--max-size needs one number.*--to is missing.*inner: --mode needs one of a/s,
      },
    );
  });

  it('runs steps, transforms and recipes in order, and says which changed a file', async function () {
    const inner = defineRecipe({
      effortMinutes: 4,
      name: 'inner',
      options: { to: { type: 'string' } },
      steps: [
        {
          transform: ({ source }, api, { to }) => (
            api.report('seen'),
            source.replace('b', to)
          ),
        },
      ],
    });
    const { files, report } = await tryRecipe(
      recipeOf([
        () => [{ content: 'a', kind: 'create', path: 'new.js' }],
        replace('a', 'b'),
        { options: () => ({ to: 'c' }), recipe: inner },
      ]),
      { 'old.js': 'x' },
    );

    assert.deepEqual(files, { 'new.js': 'c', 'old.js': 'x' });
    assert.deepEqual(report.results, [
      {
        logs: ['seen'],
        path: 'new.js',
        recipes: ['test', 'inner'],
        status: 'changed',
      },
      { logs: ['seen'], path: 'old.js', recipes: [], status: 'skipped' },
    ]);
    assert.equal(report.recipes[1].effortMinutes, 4);
  });

  it('is skipped, with the reason, unless all its tests hold', async function () {
    const recipe = recipeOf([replace('a', 'b')], {
      appliesTo: [hasFile('a.js'), dependsOn('kit', '^2')],
    });
    const reasonFor = async (manifest, more) =>
      (
        await tryRecipe(recipe, {
          'a.js': 'a',
          'package.json': manifest,
          ...more,
        })
      ).report.recipes[0].skipped;

    assert.equal(await reasonFor({}), 'it does not depend on kit');
    assert.equal(
      await reasonFor({ dependencies: { kit: '~1.4.0' } }),
      'it depends on kit ~1.4.0, not ^2',
    );
    assert.equal(
      await reasonFor(
        { workspaces: ['p'] },
        { 'p/package.json': { devDependencies: { kit: '^2.1.0' } } },
      ),
      undefined,
    );
    assert.equal(
      await reasonFor(
        { dependencies: { kit: 'catalog:' } },
        { 'pnpm-workspace.yaml': 'catalog:\n  kit: 2.0.1\n' },
      ),
      undefined,
    );
  });

  it('visits the files that pass all its tests', async function () {
    const recipe = recipeOf(
      [recipeOf([replace('a', 'b')], { files: [/keep/] })],
      { files: ['src/**', '!*.test.js'] },
    );
    const { report } = await tryRecipe(recipe, {
      'a.js': 'a.keep',
      'src/a.js': 'a.keep',
      'src/a.test.js': 'a.keep',
      'src/b.js': 'a',
    });

    assert.deepEqual(report.changes, [{ kind: 'update', path: 'src/a.js' }]);
  });

  it('scans all files, then creates, moves and deletes some', async function () {
    const { root } = await tryRecipe(
      recipeOf([
        { name: 'sizes', scan: ({ source }) => source.length },
        (_project, _options, { scans }) => [
          {
            content: JSON.stringify(scans.sizes),
            kind: 'create',
            path: 'sizes.json',
          },
          { kind: 'move', path: 'a.js', to: 'bin/a.js' },
          { kind: 'delete', path: 'b.js' },
        ],
      ]),
      { 'a.js': { content: 'abc', mode: 0o750 }, 'b.js': 'b' },
    );
    const tree = readTree(root, { modes: true });

    assert.deepEqual(Object.keys(tree), ['bin/', 'bin/a.js', 'sizes.json']);
    assert.equal(tree['bin/a.js'], '750 abc');
    assert.match(tree['sizes.json'], /{"a.js":3,"b.js":1}/);
  });

  it('does not move a file or a link over another, or one that is not there', async function () {
    for (const [path, cause] of [
      ['a', /already exists/],
      ['link', /already exists/],
      ['gone', /does not exist/],
    ])
      await assert.rejects(
        tryRecipe(recipeOf([() => [{ kind: 'move', path, to: 'b' }]]), {
          a: 'a',
          b: 'b',
          link: { link: 'a' },
        }),
        cause,
      );
  });

  it('cycles up to a fixed point, or says that it hit its bound', async function () {
    const settled = await tryRecipe(
      recipeOf([replace('a', 'b')], { maxCycles: 9 }),
      { 'a.js': 'aaa' },
    );
    const bounded = await tryRecipe(
      recipeOf([replace('a', 'b')], { maxCycles: 2 }),
      { 'a.js': 'aaa' },
    );

    assert.deepEqual(
      [
        settled.files['a.js'],
        settled.report.recipes[0].cycles,
        settled.report.notes,
      ],
      ['bbb', 4, []],
    );
    assert.deepEqual(
      [bounded.files['a.js'], bounded.report.recipes[0].isSettled],
      ['bba', false],
    );
    assert.match(bounded.report.notes[0], /bound of 2 cycles/);
  });

  it('writes nothing and runs no task where a file or the last step fails', async function () {
    const files = { 'a.js': 'a', 'b.js': 'b' };
    const failed = await tryRecipe(
      recipeOf([{ command: 'gone' }, replace('a', 'c'), replace('b', '(')]),
      files,
    );
    const projectRoot = createFolder(files);

    assert.deepEqual(
      [failed.files, failed.report.tasks, failed.report.errors[0].path],
      [files, [], 'b.js'],
    );
    await assert.rejects(
      tryRecipe(
        recipeOf([replace('a', 'c'), () => [{ kind: 'edit' }]]),
        {},
        { projectRoot },
      ),
      /test, step 2: .*"path"/,
    );
    assert.deepEqual(readTree(projectRoot), files);
  });

  it('points a todo at its line in the finished file', async function () {
    const transform = ({ source }) =>
      renameProp(findJsxTag(z(source), 'A'), 'a', 'b').toSource();
    const { places } = await tryRecipe(
      recipeOf([{ transform }, replace(/^/, '// one\n// two\n')]),
      { 'a.jsx': 'x();\n<A {...p} />;\n' },
    );

    assert.deepEqual(places, ['a.jsx:4']);
  });

  it('does not hand on edits that a transform has not returned', async function () {
    const discard = ({ source }) =>
      void z(source).find(z.Identifier).replaceWith('lost');
    const { files } = await tryRecipe(
      recipeOf([
        { transform: discard },
        { transform: ({ source }) => z(source).toSource() },
      ]),
      { 'a.js': 'a' },
    );

    assert.deepEqual(files, { 'a.js': 'a' });
  });

  it('can search without changing anything', async function () {
    const { report } = await tryRecipe(
      recipeOf([
        { transform: ({ source }, api) => api.row('uses', { text: source }) },
      ]),
      { 'a.js': '=a,"b"' },
    );

    assert.deepEqual(report.changes, []);
    assert.equal(
      toCsv(report.tables.uses),
      'path,text\r\na.js,"\'=a,""b"""\r\n',
    );
  });

  it('fails its examples where they differ, or where a second run changes more', async function () {
    const withExample = (after) =>
      recipeOf([replace('a', 'b')], {
        examples: [{ after: { 'a.js': after }, before: { 'a.js': 'aa' } }],
      });

    await assert.rejects(checkExamples(withExample('bb')), /a.js differs\./);
    await assert.rejects(
      checkExamples(withExample('ba')),
      /after a second run/,
    );
    await assert.rejects(checkExamples(recipeOf([])), /no examples/);
  });
});
