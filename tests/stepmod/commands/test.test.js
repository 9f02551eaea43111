import assert from 'node:assert/strict';

import { runStepmod } from '../../helpers/cli.js';
import { createFolder, readText, readTree } from '../../helpers/files.js';

const rename =
  "export default ({ source }: any, _: any, { to = 'fresh' }) => source.replaceAll('old', to);";
const pair = (base, input = 'old();\n', output = 'fresh();\n') => ({
  [`${base}.input.js`]: input,
  [`${base}.output.js`]: output,
});

function test(files, ...args) {
  const cwd = createFolder({ 'package.json': {}, ...files });

  return { cwd, ...runStepmod(['test', ...args], { cwd }) };
}

describe('stepmod test', function () {
  for (const [layout, files, ...args] of [
    [
      'a folder named for the transform',
      { 'transforms/rename.ts': rename, ...pair('test/fixtures/rename/basic') },
    ],
    [
      "jscodeshift's layout",
      {
        'src/my-rename.ts': rename,
        ...pair('src/__testfixtures__/my-rename-basic'),
      },
    ],
    ['transform.ts', { 'transform.ts': rename, ...pair('cases/a') }, 'cases'],
    ['-t', { 'x.ts': rename, ...pair('a') }, '-t', 'x.ts'],
    [
      'options',
      {
        'transform.ts': rename,
        'a.options.json': { to: 'b' },
        ...pair('a', 'old', 'b'),
      },
    ],
    [
      'a built-in codemod',
      pair('a', 'f({ b, a });', 'f({ a, b });'),
      '-t',
      'sort-object-props',
    ],
    [
      'a recipe, whose tasks do not run',
      {
        'index.ts': `import { defineRecipe } from 'create-v2-addon-repo/toolkit';
          export default defineRecipe({ name: 'a', steps: [() => [{ kind: 'write', path: 'b/c', content: 'd' }], { command: 'no-such-command' }] });`,
        'fixtures/new/input/a': 'a',
        'fixtures/new/output/a': 'a',
        'fixtures/new/output/b/c': 'd',
      },
    ],
  ])
    it(`passes with ${layout}`, function () {
      const { status, stderr, stdout } = test(files, ...args);

      assert.deepEqual([stderr, status], ['', 0]);
      assert.match(stdout, /1 fixture: 1 passed/);
    });

  for (const [fault, files, message] of [
    [
      'other text',
      pair('a', 'old();\n', 'other();\n'),
      /a\.js: The result[^]*\n-other\(\);\n\+fresh\(\);/,
    ],
    [
      'another line ending',
      pair('a', 'old();\n', 'fresh();\r\n'),
      /-fresh\(\);␍/,
    ],
    [
      'a missing final newline',
      pair('a', 'old();\n', 'fresh();'),
      /No newline at end/,
    ],
    [
      'a byte-order mark',
      pair('a', 'old();', '\uFEFFfresh();'),
      /byte-order mark/,
    ],
    [
      'a second change',
      { 'a.options.json': { to: 'older' }, ...pair('a', 'old', 'older') },
      /second run[^]*\+olderer/,
    ],
    ['no output', { 'a.input.js': '' }, /a\.output\.js is missing/],
    ['no input', { 'a.output.js': '' }, /a\.input\.js is missing/],
    ['no fixtures', {}, /There are no fixtures/],
    [
      'a missing file',
      { 'f/input/a.js': '', 'f/output/a.js': '', 'f/output/b': '' },
      /b is missing/,
    ],
    [
      'a transform that throws',
      { ...pair('a'), 'transform.ts': 'export default () => nope;' },
      /nope is not defined/,
    ],
  ])
    it(`fails for ${fault}`, function () {
      const { status, stderr } = test({ 'transform.ts': rename, ...files });

      assert.match(stderr, message);
      assert.equal(status, 1);
    });

  it('asks for the codemod where it cannot tell', function () {
    assert.match(
      test(pair('a')).stderr,
      /Cannot tell which codemod a\.js is for/,
    );
  });

  it('rewrites the outputs with --update, which can be undone', function () {
    const files = {
      'transform.ts': rename,
      'a.input.js': 'old\r\n',
      'fixtures/b/input/c.js': 'old',
      'fixtures/b/input/d.png': Buffer.of(0, 255),
      'fixtures/b/output/stale.js': 'mine',
    };
    const { cwd, stdout } = test(files, '--update');

    assert.match(stdout, /2 fixtures: 2 updated/);
    assert.equal(readText(cwd, 'a.output.js'), 'fresh\r\n');
    assert.deepEqual(readTree(`${cwd}/fixtures/b/output`), {
      'c.js': 'fresh',
      'd.png': '\0\xff',
    });
    assert.deepEqual(
      JSON.parse(runStepmod(['test', '--json'], { cwd }).stdout).fixtures,
      [
        { name: 'a.js', status: 'passed' },
        { name: 'fixtures/b', status: 'passed' },
      ],
    );
    runStepmod(['undo'], { cwd });
    assert.deepEqual(readTree(`${cwd}/fixtures/b/output`), {
      'stale.js': 'mine',
    });
  });
});
