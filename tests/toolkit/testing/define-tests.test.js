import assert from 'node:assert/strict';
import { join } from 'node:path';

import {
  applyTransform,
  defineFixtureTests,
  defineInlineTest,
  defineTest,
  testFixtures,
} from 'create-v2-addon-repo/testing';

import { createFolder } from '../../helpers/files.js';

const rename = ({ source }, { j }, { to = 'b' }) =>
  j(source)
    .find(j.Identifier, { name: 'a' })
    .replaceWith(j.identifier(to))
    .toSource();

/** The tests that `declare` defines, as functions. */
function collect(declare) {
  const { describe, it } = globalThis;
  const tests = [];

  Object.assign(globalThis, {
    describe: (_, body) => body(),
    it: (_, body) => tests.push(body),
  });

  try {
    declare();
  } finally {
    Object.assign(globalThis, { describe, it });
  }

  return tests;
}

describe('the testing entry', function () {
  it('applies a transform as jscodeshift does', async function () {
    assert.equal(
      applyTransform(rename, { to: 'c' }, { source: '\na;\n' }),
      'c;',
    );
    assert.equal(
      applyTransform({ default: rename }, null, 'let a: T;', {
        parser: 'ts',
      }).slice(0, 5),
      'let b',
    );
    assert.equal(
      applyTransform(() => null, {}, 'a'),
      '',
    );
    assert.equal(
      await applyTransform(
        async ({ path }) => path,
        {},
        { path: 'x', source: 'a' },
      ),
      'x',
    );
    assert.throws(() => applyTransform(() => JSON.parse('{'), {}, 'a'), /JSON/);
  });

  it('defines tests that pass and fail', async function () {
    const root = createFolder({
      '__testfixtures__/rename.input.js': 'a;\n',
      '__testfixtures__/rename.output.js': 'b;\n',
      '__testfixtures__/wrong.input.ts': 'a;\n',
      '__testfixtures__/wrong.output.ts': 'c;\n',
      'rename.ts': `export default ${rename}`,
    });
    const tests = collect(() => {
      defineInlineTest(rename, {}, 'a;', 'b;');
      defineInlineTest(rename, {}, 'a;', 'c;');
      defineTest(join(root, '__tests__'), 'rename');
      defineTest(join(root, '__tests__'), 'rename', null, 'wrong');
      defineFixtureTests(root, rename);
    });

    assert.equal(tests.length, 6);
    for (const [index, test] of tests.entries())
      await (index % 2 ? assert.rejects(test(), /c;/) : test());

    assert.deepEqual(
      (await testFixtures(root, { codemod: rename })).fixtures.map(
        ({ status }) => status,
      ),
      ['passed', 'failed'],
    );
    assert.throws(() => defineFixtureTests(createFolder()), /no fixtures/);
  });
});

describe('applyTransform', function () {
  it('accepts output that declares a name twice, as stacked examples do', function () {
    const transform = ({ source }) => source.replaceAll('var', 'let');

    assert.equal(
      applyTransform(transform, {}, { path: 'a.js', source: 'var a; var a;' }),
      'let a; let a;',
    );
  });
});
