import assert from 'node:assert/strict';

import { checkStillParses } from '#src/toolkit/runner/check-still-parses.js';

import { createFolder } from '../../helpers/files.js';

const FLOW = '// @flow\ntype T = {| a: ?string |};\n';
const LONG_COMMENT = `/*${' '.repeat(1_000_000)}*/`;

/** Path, input, output, and the error that the output has gained. */
const REFUSED = [
  ['a.mjs', 'var a; var a;', 'let a; let a;', /:1:12: .*`a` has already been/],
  ['a.js', 'function f(a) {}', 'function f(a) { let a; }', /`a` has already/],
  ['a.js', 'f(1)', 'async (a = await b) => {}', /await/],
  ['a.js', 'f(1)', 'function f() { await b; }', /await/],
  ['a.js', 'for (;;) break;', '[].map(() => { break; });', /Illegal break/],
  ['a.js', 'let a; export { a };', 'export { a };', /'a' is not defined/],
  [
    'a.js',
    'export default 1;',
    'export default 1; export default 2;',
    /default/,
  ],
  ['a.js', 'let a;', 'const a;', /Missing initializer/],
  ['a.js', 'f(1)', "function f() { import 'a'; }", /top level/],
  ['a.js', 'with (a) b;', "import 'c'; with (a) b;", /'with'/],
  ['a.js', 'return;', "import 'c'; return;", /'return'/],
  ['a.js', 'with (a) b;', 'with (a) b; let c, c;', /`c` has already/],
  ['a.js', 'let a, a;', 'let b, b; let a, a;', /`b` has already/],
  ['a.js', 'let a, a;', 'let a, a, a;', /`a` has already/],
  ['a.js', '// \udce9\nlet a;', '// \udce9\nlet a, a;', /:2:8: /],
  ['a.js', `${FLOW}let a;`, `${FLOW}let a, a;`, /:3:8: .*'a' has already/],
  ['a.js', 'let a;', `${FLOW}let a, a;`, /'a' has already/],
  ['a.js', `${FLOW}let a;`, 'let a, a;', /'a' has already/],
  ['a.js', 'a::b; let a;', 'a::b; let a, a;', /'a' has already/],
  ['a.js', 'let a = b as C;', 'let a = b as C, a;', /'a' has already/],
  ['a.cjs', "require('a');", "import 'a';", /import statement/],
  ['a.mjs', 'function f() {}', 'function f() {} function f() {}', /`f`/],
  ['a.jsx', '<a />', 'class A { m() { return <a b={this.#c} />; } }', /#c/],
  ['a.es6', 'let a;', 'let a, a;', /`a` has already/],
  ['a.cts', 'let a: B;', 'let a: B, a;', /`a` has already/],
  ['a.d.ts', 'type A = 1;', 'type A = 1; type A = 2;', /`A` has already/],
  ['a.ts', 'function f(a?, b?) {}', 'function f(a?, b) {}', /required param/],
  ['a.ts', 'let a;', "import { a } from 'a'; let a;", /`a` has already/],
  ['a.ts', 'let a;', "import a from 'a'; let { b: [...a] } = c;", /`a` has/],
  [
    'a.tsx',
    '<A />',
    "import A from 'a'; export default function A() {}",
    /`A`/,
  ],
  ['a.ts', 'function f() {}', 'function f() {} function f() {}', /`f`/],
  ['a.ts', 'let a; export { a };', 'export { a };', /'a' is not defined/],
  ['a.ts', 'let a;', 'export let a; export { a };', /Duplicated export 'a'/],
  ['a.mts', 'let a;', 'export default 1; export default 2;', /'default'/],
  ...['a.gjs', 'a.gts'].map((path) => [
    path,
    'const A = <template>\n😀</template>;',
    'const A = <template>\n😀</template>; let A;',
    /:2:20: .*`A` has already/,
  ]),
];

/** Path, input and output. */
const ACCEPTED = [
  ['a.js', 'let a, a;', 'let a, a; f();'],
  ['a.js', 'let a, a;', 'let b, b;'],
  ['a.js', 'let a, a; export { b };', 'let a, a;'],
  ['a.js', 'f()', 'with (a) { 010; } function f() {} function f() {} return;'],
  ['a.js', 'f()', 'var package, await;'],
  ['a.js', 'f()', 'await f();'],
  ['a.js', "require('a');", "import 'a';"],
  ['a.js', "import 'a'; with (a) b;", "import 'b'; with (a) b;"],
  ['a.js', 'f()', 'class A { private a; m(@inject b) {} }'],
  ['a.js', 'f()', 'f(a as B)'],
  ['a.js', 'f()', `${FLOW}declare function f(): 1; function f() {}`],
  ['a.js', 'f()', `${FLOW}export type { T };`],
  ['a.js', `${FLOW}let a, a;`, 'let a, a;'],
  ['a.js', 'let a, a;', `${FLOW}let a, a;`],
  ['a.js', 'not code', 'let a, a;'],
  ['a.cjs', 'f()', 'return new.target;'],
  ['a.cts', 'f()', "import a from 'a'; export = a;"],
  ['a.md', 'let a;', 'let a, a;'],
  ['a.gts', 'f()', 'class A { <template></template> } <template></template>'],
  ['a.d.ts', 'f;', 'export const a: 1; export function f(); class A { m(); }'],
  ...[
    'export function f(a: 1): 1; export function f(a: 2): 2; export function f(a) {}',
    'export default function f(): 1; export default function f() {}',
    'export default interface A {} export default class A {}',
    'export interface A {} export class A {} export namespace A.B { let c; }',
    'export enum A { a } export enum A { b = 1 }',
    'export type A = 1; export const A = 1;',
    'type A = 1; const B = 1; export { A as C, B as C };',
    "import type { A } from 'a'; import { type B } from 'b'; let A, B;",
    "import { A } from 'a'; interface A {} export { A };",
    "import a from 'a'; export default (function a() {});",
    "import a from 'a'; declare module 'a' { const a: 1; }",
    "import a from 'a'; export { a as b } from 'b'; export { c } from 'c';",
    "import a = require('a'); declare function b(); export { a, b };",
    'const { a = 1, ...b } = c, [, d] = e; export { a, b, d };',
    'if (a) { var b; } export { b };',
  ].map((output) => ['a.ts', 'f()', output]),
];

function check(path, source, output, root) {
  checkStillParses(source, output, 'oxc', { path, root });
}

describe('the check for early errors', function () {
  for (const [path, source, output, message] of REFUSED) {
    it(`refuses ${JSON.stringify(output)} in ${path}`, function () {
      assert.throws(() => check(path, source, output), { message });
    });
  }

  for (const [path, source, output] of ACCEPTED) {
    it(`accepts ${JSON.stringify(output)} in ${path}`, function () {
      assert.doesNotThrow(() => check(path, source, output));
    });
  }

  it('judges the same late in a large run, when oxc builds no tree', function () {
    check('a.ts', '', LONG_COMMENT);

    for (const [path, source, output, message] of REFUSED)
      assert.throws(() => check(path, source, output), { message });
    for (const [path, source, output] of ACCEPTED) check(path, source, output);
  });

  it('asks the nearest package.json whether a file is a module', function () {
    const root = createFolder({
      'package.json': '{ "type": "module" }',
      'old/package.json': '{}',
    });
    const twice = 'function f() {} function f() {}';

    assert.throws(() => check('src/a.js', 'f()', twice, root), /`f`/);
    check('old/src/a.js', 'f()', twice, root);
  });
});
