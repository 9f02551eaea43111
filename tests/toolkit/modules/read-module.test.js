import assert from 'node:assert/strict';

import {
  isShadowed,
  isVariableName,
  listModuleLinks,
  z,
} from 'create-v2-addon-repo/ast';

import {
  parseModule,
  tryParseModule,
} from '#src/toolkit/modules/read-module.js';

const read = (text, path = 'a.ts') => parseModule({ path, text });

describe('the reader of modules', function () {
  it('lists imports and requires', function () {
    const { imports, requires } = read(`
      import a, { type B, c as d } from 'm';
      import * as e from 'n';
      import 'o';
      const { f: g } = require('p');
    `);

    assert.deepEqual(imports, [
      { isType: false, local: 'a', name: 'default', source: 'm' },
      { isType: true, local: 'B', name: 'B', source: 'm' },
      { isType: false, local: 'd', name: 'c', source: 'm' },
      { isType: false, local: 'e', name: '*', source: 'n' },
    ]);
    assert.deepEqual(requires, [
      { isType: false, local: 'g', name: 'f', source: 'p' },
    ]);
  });

  it('follows exports to their modules, and tells values from types', function () {
    const { exports } = read(`
      import { a } from 'm';
      export { a as b };
      export const { c } = load();
      export interface D {}
      export * from 'n';
    `);

    assert.deepEqual(Object.fromEntries(exports.names), {
      b: { kind: 'module', members: ['a'], source: 'm' },
      c: { kind: 'local', name: 'c' },
      D: { kind: 'local', name: 'D' },
    });
    assert.deepEqual([...exports.values], ['b', 'c']);
    assert.deepEqual(exports.stars, ['n']);
  });

  it('reads a re-export that only Babel parses', function () {
    const { exports } = read("export a, * as b from 'm';", 'a.js');

    assert.deepEqual(Object.fromEntries(exports.names), {
      a: { kind: 'module', members: ['default'], source: 'm' },
      b: { kind: 'module', members: [], source: 'm' },
    });
  });

  it('counts positions from the start of a file that holds a script', function () {
    const text = "<p></p>\n<script>\nimport a from 'm';\n</script>";
    const { links, references } = read(text, 'a.vue');

    assert.deepEqual(
      [...links, ...references].map(({ end, start }) => text.slice(start, end)),
      ["import a from 'm';", 'm'],
    );
  });

  for (const [text, isType] of [
    ["import type { /* it's */ A } from 'm';", true],
    ["export type * from 'm';", true],
    ["import type A = require('m');", true],
    ["let a: import('m').A;", true],
    ["// not an import type\nimport a from 'm';", false],
    ["import type from 'm';", false],
  ]) {
    it(`tells whether only types need: ${JSON.stringify(text)}`, function () {
      assert.deepEqual(
        read(text).references.map((reference) => reference.isType),
        [isType],
      );
    });
  }

  for (const [text, data] of [
    ['const a = [1]; const b = a; export default [...b, 2] as const;', [1, 2]],
    ['const a = 1; function f() { const a = 2; } module.exports = a;', 1],
    ['function f() { const a = 1; } export default a;', undefined],
    ['let a = 1; a = 2; export default a;', undefined],
    ['const a = b, b = a; export { a as default };', undefined],
    ['const a = [a]; export default a;', [undefined]],
    ['export default { a: 1, ...b };', { a: 1, '...': undefined }],
  ]) {
    it(`gives the static value of: ${text}`, function () {
      const script = read(text).script();

      assert.deepEqual(script.dataOf(script.defaultExport), data);
    });
  }

  it('gives nothing for a text that does not parse, or throws', function () {
    assert.equal(tryParseModule({ path: 'a.js', text: '{' }), undefined);
    assert.throws(() => read('{'), /a\.ts:1:2: Cannot parse/);
  });

  it('remembers a module by its path and text, until others need the room', function () {
    const first = read('a;');

    assert.equal(read('a;'), first);
    assert.notEqual(read('b;'), first);
    assert.notEqual(read('a;', 'b.ts'), first);

    for (const name of 'abc') read(`${name};${' '.repeat(3_000_000)}`);

    assert.notEqual(read('a;'), first);
  });
});

describe('the helpers for modules and names', function () {
  it('names the namespace of a re-export', function () {
    const links = listModuleLinks(
      z("export * as a from 'a'; export * from 'b';"),
    );

    assert.deepEqual(
      links.map(({ namespace }) => namespace),
      ['a', undefined],
    );
  });

  it('gives the paths of links and of their specifiers', function () {
    const root = z(
      "run();\nexport { a as b, c } from 'm';\nexport * from 'n';\n",
    );
    const [list, star] = listModuleLinks(root);

    assert.deepEqual(
      [list.kind, list.specifiers[0].name, list.specifiers[0].local, star.kind],
      ['reexport', 'a', 'b', 'star'],
    );

    list.specifiers[1].path.prune();
    star.path.prune();

    assert.equal(root.toSource(), "run();\nexport { a as b } from 'm';\n");
  });

  it('knows which names a variable can have', function () {
    const names = [
      'a',
      'async',
      'await',
      'class',
      'eval',
      'let',
      'a-b',
      'undefined',
      'été',
    ];

    assert.deepEqual(names.filter(isVariableName), ['a', 'async', 'été']);
  });

  it('sees a name that a block hides', function () {
    const calls = z('let a; { const a = 1; f(); } g();').find(z.CallExpression);

    assert.deepEqual(
      calls.paths().map((path) => isShadowed(path, 'a')),
      [true, false],
    );
  });
});
