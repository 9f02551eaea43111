import assert from 'node:assert/strict';

import { parse } from '@babel/parser';
import { z } from 'create-v2-addon-repo/ast';

import { moduleShims } from '#src/toolkit/runner/module-shims.js';

describe("zmod's members", function () {
  it('give the source, the program and the place of a path', function () {
    const root = z('f(a, b);');
    const places = root
      .find(z.Identifier)
      .paths()
      .map(({ parentIndex, parentKey }) => [parentKey, parentIndex]);

    assert.equal(root.find(z.Identifier).source, 'f(a, b);');
    assert.equal(root.program.type, 'Program');
    assert.deepEqual(places, [
      ['callee', null],
      ['arguments', 0],
      ['arguments', 1],
    ]);
  });

  it('edit the text and the tree together', function () {
    const root = z('import { a } from "a";\r\nold(a, 1);\r\ndrop();\r\n');
    const call = root.find(z.CallExpression).get();

    root.insertAt(0, '// one\r\n');
    root.insertAt(0, '// two\r\n');
    root.replace(root.find(z.Identifier, { name: 'a' }).get(), 'b');
    root.replace({ node: call.node.arguments[0] }, 'b');
    root.replace(call.get('callee'), z.identifier('fresh'));
    root.insertAfter(call, '.done');
    root.find(z.ExpressionStatement).at(1).remove();

    assert.equal(
      root.toSource(),
      '// one\r\n// two\r\nimport { b } from "a";\r\nfresh(b, 1).done;\r\n',
    );
  });

  it('refuse edits that overlap, also in one of two equal statements', function () {
    const twice = z('f(a);');
    const removed = z('f(a);\nf(a);\n');

    twice._addPatch(0, 4, 'g()');
    twice._addPatch(2, 3, 'b');
    removed._addPatch(2, 3, 'b');
    removed.find(z.ExpressionStatement).at(0).remove();

    for (const root of [twice, removed])
      assert.throws(() => root.toSource(), /Two edits overlap in line 1/);
  });

  it('refuse an offset outside the source', function () {
    assert.throws(() => z('a;').insertAt(3, 'b'), /offsets from 0 to 2/);
  });

  it('hand options on to a parser of your own', function () {
    const j = z.withParser({ parse });

    assert.throws(() => j('let a: B;'), /Missing/);
    assert.equal(
      j('let a: B;', { plugins: ['typescript'] }).find(z.TSTypeReference)
        .length,
      1,
    );
  });

  it('are exported under its names', function () {
    const { FilteredCollection, transform } = moduleShims.zmod;

    assert.ok(z('a').find(z.Identifier) instanceof FilteredCollection);
    assert.throws(() => transform('a', {}), /not offered/);
  });
});
