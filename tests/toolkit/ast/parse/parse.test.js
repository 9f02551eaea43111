import assert from 'node:assert/strict';
import { join } from 'node:path';

import {
  clearCache,
  getParserAsync,
  getParserSync,
  jsParser,
  parseAsync,
  Parser,
  parseSync,
  tsxParser,
  z,
} from 'create-v2-addon-repo/ast';

import { createFolder } from '../../../helpers/files.js';
import { asNew, meaningOf } from '../../helpers/trees.js';

describe('parsing', function () {
  const sample = 'class A { #p = a?.b; m() { return { s: "t", f() {} } } }';

  for (const [parser, types] of Object.entries({
    babel:
      'ClassPrivateProperty PrivateName ChainExpression MethodDefinition Property Literal',
    flow: 'ClassPrivateProperty OptionalMemberExpression MethodDefinition Property Literal',
    oxc: 'PropertyDefinition PrivateIdentifier ChainExpression MethodDefinition Property Literal',
    ts: 'ClassPrivateProperty OptionalMemberExpression ClassMethod ObjectProperty StringLiteral ObjectMethod',
  })) {
    it(`gives the ${parser} dialect, also where Babel has to step in`, function () {
      for (const source of [sample, `${sample}; export v from 'x'`]) {
        const found = z
          .withParser(parser)(source)
          .find(z.Node)
          .nodes()
          .map(({ type }) => type);

        assert.deepEqual(
          types.split(' ').filter((type) => !found.includes(type)),
          [],
        );
      }
    });
  }

  for (const [path, source] of [
    ['a.js', 'return <a />; with (a) { 010 }'],
    [
      'a.js',
      "import a, * as b from 'a' with { type: 'json' }; export * as c from 'c'; export { d as 'e' } from 'd'; x = 1n + /a/gi; import('a', {}); new.target; import.meta",
    ],
    [
      'a.js',
      'a::b; x = do { 1 }; a |> b; o = { @d m() {} }; async function* f() { for await (a of b) yield* c; l: while (1) continue l }',
    ],
    [
      'a.js',
      'export @d class A { static {} static accessor a; get [b]() {} *#c() { #c in d } }',
    ],
    [
      'a.js',
      '// @flow\nimport typeof T from "t"; import { type U } from "u"; f<T>(a); (a: any); opaque type O: S = {| +a?: ?T, [k: string]: 1, ...B, m<T>(x: T): void, (): 1 |}; type F = (string, ...Array<*>) => typeof a; declare function g(a: 1): 2; declare export default class C<-T: A = B> extends D<T> {} interface I extends J {} enum E of string { A = "a" } class K implements L { +p: [1, A.B]; } function h(a): boolean %checks { return !a } declare module "m" { declare var v: A["b"]; declare module.exports: {...} }',
    ],
    [
      'a.ts',
      'let a = <T>b!, c!: unique symbol; abstract class A<in T> extends B<T> implements C.D { constructor(@e private readonly f?: 1) {} abstract g(): this is H; declare i; [j: string]: 1; override k?<T>(): void }',
    ],
    [
      'a.ts',
      'declare module "m" { export = a } namespace A.B { import c = require("c") } declare global {} const enum E { A = 1 } export as namespace N; type M = { -readonly [K in keyof T as `a${K}`]+?: T[K] }; type C = A extends infer U extends B ? [a?: 1, ...b: 2[]] : import("x").Y<1>; type F = abstract new () => asserts a is typeof b<1>; f<T>; a satisfies B; interface I { new (): 1; (): 2; get a(): 3 }',
    ],
    ['a.d.ts', 'export const a: number; export function f(): void;'],
    [
      'a.tsx',
      'x = <T,>(a: T) => <><a.b<T> c:d="&amp;" {...e}>{/* f */}{...g}&lt;</a.b></>',
    ],
  ]) {
    for (const parser of ['oxc', 'babylon']) {
      it(`reads, patches and reprints with ${parser}: ${source.slice(0, 40).replace('\n', ' ')}`, function () {
        const j = z.withParser(parser);
        const root = j(source, { path });
        const { program } = root.get().node;

        assert.deepEqual(
          meaningOf(j(j.print(asNew(program)), { path }).get().node.program),
          meaningOf(program),
        );
        root.find(z.Node).forEach(({ node }) => (node.touched = true));
        assert.equal(root.toSource(), source);
      });
    }
  }

  it('names the place of a syntax error', function () {
    assert.throws(() => z('a;\nlet b = (;', { path: 'x.ts' }), {
      frame: '  1 | a;\n> 2 | let b = (;\n    |          ^',
      message: /^x\.ts:2:10: Cannot parse/,
    });
  });

  it('survives nesting that would crash the native parser', function () {
    assert.throws(
      () => z(`${'['.repeat(50_000)}${']'.repeat(50_000)}`),
      /nested too deeply/,
    );
  });
});

describe("babel-parse-wild-code's API", function () {
  it('parses files, with fallbacks and a cache', async function () {
    const path = join(createFolder({ 'a.js': 'let a: ?string' }), 'a.js');

    assert.deepEqual(await parseAsync(path), parseSync(path));
    assert.ok((await getParserAsync(path)) instanceof Parser);
    clearCache();
    assert.equal(getParserSync(path).parseExpression('a').name, 'a');
    assert.equal(
      tsxParser.parseExpression('<a /> as B').type,
      'TSAsExpression',
    );
    assert.equal(
      z
        .withParser(jsParser)('let a: ?B')
        .find(z.Identifier, { name: 'B' })
        .replaceWith('C')
        .toSource(),
      'let a: ?C',
    );
  });
});
