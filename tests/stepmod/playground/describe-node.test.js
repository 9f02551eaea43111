import assert from 'node:assert/strict';

import { z } from 'create-v2-addon-repo/ast';

import { isSame } from '#src/toolkit/ast/edit/pattern/equality.js';
import { parseExample, preorder } from '#src/stepmod/learn/subtree.js';
import {
  printBuilder,
  printFinder,
} from '#src/stepmod/playground/describe-node.js';

const samples = {
  'a.js':
    "import a, { b as c } from 'd';\nexport async function* e({ f, g = 1 }, ...h) { for (const i of h) yield a?.[i](`j${f}\\n`, /k/g, 1n, null, [, -2]); }\nclass L extends M { static #n = 1; get o() { return this.#n++; } }",
  'a.tsx':
    'type A<B> = B[] | { c?: string };\nconst d = (e: A<1>): void => <F.G h="i" {...j}>k {l as M}<br /></F.G>;',
  'a.hbs':
    '<A @b="c {{d}}" {{on "e" this.f}} as |g|>{{#if (h 1 i=true)}}j{{else}}<K />{{/if}}</A>',
};

describe('the code for a node', function () {
  it('is short', function () {
    const { node } = z('a.b("c");').find(z.CallExpression).get();

    assert.equal(
      printFinder(node),
      "root.find(z.CallExpression, {\n  callee: {\n    object: { name: 'a' },\n    property: { name: 'b' },\n  },\n})",
    );
    assert.equal(
      printBuilder(node),
      "z.callExpression(\n  z.memberExpression(\n    z.identifier('a'),\n    z.identifier('b'),\n  ),\n  [z.literal('c')],\n)",
    );
  });

  for (const [path, source] of Object.entries(samples)) {
    it(`finds each node of ${path}`, function () {
      const top = parseExample({ path, source });

      for (const { node } of preorder(top.children))
        assert.ok(
          new Function('z', 'root', `return ${printFinder(node)}`)(
            z,
            top.file.root,
          )
            .nodes()
            .includes(node),
          printFinder(node),
        );
    });

    it(`builds ${path} again`, function () {
      const { node } = parseExample({ path, source });
      const printed = node.body
        .map((item) =>
          z.print(new Function('z', `return ${printBuilder(item)}`)(z)),
        )
        .join('\n');

      assert.ok(
        isSame(parseExample({ path, source: printed }).node.body, node.body),
        printed,
      );
    });
  }
});
