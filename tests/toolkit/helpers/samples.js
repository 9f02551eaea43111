// Short programs that hold every kind of node between them. Random edits take
// their new nodes from here, and each program is edited too.

const SCRIPT = [
  '#!/usr/bin/env node\n"use strict";\nrun();',
  'a, b; a = b; a ||= b; a ? b : c; a ?? b; a || b; a && b;',
  'a | b; a == b; a < b; a > b; a in b; a instanceof b; a >> b;',
  'a + b; a - b; a * b; a / b; a % b; a ** b;',
  '-a; +a; !a; typeof a; void a; delete a.b; ++a; --a; a++; a--;',
  'f(); f(a, ...b); new A; new A(b); new a.B(); a.b; a[b]; t`a${b}c`;',
  'a?.b; a?.[b].c; a?.(b); a?.b.c(d); (a?.b).c; (a?.b)();',
  "x = [1, 1.5, 0x1f, 1e21, 2n, \"s\", 'it\\'s\\n', /r/gu, null, true, this];",
  'x = `a\n  b`; y = `${a}\\`${b}`; z = [, a, , ...b]; w = [];',
  'x = {}; y = { a, b: c, [d]: e, "f": 1, 2: 3, ...g };',
  'x = { a() {}, get b() { return 1; }, set b(c) {}, async *[d]() {} };',
  'x = () => a; y = a => ({}); z = async (a, b = 1, ...c) => { d; };',
  'x = function () {}; y = async function* f(a) { await a; yield; yield* b; };',
  'x = class {}; y = class A extends B {};',
  'import("a"); import("a", { with: b }); import.meta.url; await a;',
  'function f({ a, b: c, d = 1, [e]: [g, , h = 2, ...i], ...j }) { return new.target; }',
  'function f() { "use strict"; a; }',
  'const { a, ...b } = c; const { d, ...ee } = f; const { ...g } = h;',
  '[a, b.c] = d; ({ a, b: c.d = 1 } = e);',
  'var a; let b = 1, c; const { d } = e; using f = g;',
  'if (a) b; if (a) { b; } else if (c) d; else { e; }',
  '; for (;;); for (let i = 0; i < n; i++) a; for (a; ; ) {} for (a in b) c;',
  'for (const a of b) {} for await (a of b) c; while (a) b; do a; while (b); with (a) b;',
  'a: for (;;) { break a; continue a; break; continue; } debugger; throw a; return;',
  'switch (a) { case b: c; break; case d: { e; } default: }',
  'try { a; } catch (b) { c; } finally { d; } try {} catch {}',
  'class A extends B { constructor() { super(); super.a; } static async *b() {} get c() {} set [d](e) {} }',
  'class A { a; b = 1; static c; [d] = e; #f = 1; #g() { #f in this.#f; } static { h; } accessor i = 1; get; static; }',
  '@a @b.c(d) class A { @e f; @g() h() {} } @i export class B {}',
  'import "a"; import b, { c, d as e, "f" as g } from "h"; import * as i from "j" with { type: "json" };',
  'export { a, b as c }; export { d } from "e" with { type: "json" }; export * from "f"; export * as g from "h";',
  'export const a = 1; export function b() {} export class C {} export default d;',
  'export default function () {}',
  'export default class {}',
];

const JSX = [
  'x = <a b c="d" e={f} g:h="&amp;" {...i} j=<k /> />;',
  'x = <A.B>c {d} <e />{...f}{}</A.B>; y = <>\n  <a />\n  b\n</>;',
];

const TYPESCRIPT = [
  'a as B; a satisfies B; a!; a!.b; a?.b!.c; (a?.b)!.c; f<A>; f<A, B>(c); new A<B>(); t<A>``;',
  'type A = [any, bigint, boolean, never, null, number, object, string, symbol, undefined, unknown, void]; type B = intrinsic;',
  'type A = B | C; type D = E & F; type G = H[]; type I = J[K]; type L = (M); type N = O.P<Q>;',
  'type A = keyof B; type C = readonly D[]; type E = typeof f.g; type H = "i" | -1 | true; type J = `k${L}`;',
  'type A<in B extends C = D> = B extends infer E ? F : G; type H = I extends [infer J extends K] ? 1 : 2;',
  'type A = () => B; type C = abstract new <D>(e: F, ...g: H) => I; type J = (k) => asserts k is L;',
  'type A = { [B in C]: D }; type E = { -readonly [F in G as H]+?: I }; type J = import("k").L<M>;',
  'type A = [B, C?, ...D]; type E = [f: G, h?: I]; type J = { a: B; c(): this }; type K = {};',
  'interface A<B> extends C, D.E<F> { a; readonly b?: C; [d]: E; f?<G>(h): I; get j(): K; (l): M; new (n): O; [p: string]: Q }',
  'function f<const A>(this: B, c?: D, { e }: F = g, ...h: I): c is J {} declare function k(): void;',
  'let a!: B; declare const c: D; x = async <A,>(b: C): D => e;',
  'abstract class A<B> extends C<D> implements E, F<G> { abstract a: B; abstract b(): C; abstract accessor c; [d: string]: E }',
  'class A extends B { declare a; private static override readonly b?: C; d!: E; f?(); constructor(private g, @h readonly i = 1) {} }',
  'enum A { B, "c" = 1 } declare const enum D {}',
  'namespace A.B { c; } declare module "d" { e; } declare module "f"; declare global {}',
  'import type A from "b"; import type { C } from "d"; import { type E, f } from "g"; export type { A }; export { type C };',
  'import a = require("b"); import c = d.e; export = f; export as namespace G;',
];

const FLOW = [
  '(a: B); f<A>(b); function g<+A: B = C>(d?: E, ...f: G): H {} x = (a: B): C => d;',
  'type A = [any, empty, mixed, void, symbol, number, bigint, string, boolean, null, this, *];',
  'type A = 1 | 2n | "b" | true; type C = D & E; type F = ?G; type H = I[]; type J = typeof k;',
  'type A = B.C<D>; type P = Q.R; type E = F[G]; type H = I?.[J][K]; type L = interface extends M { n: O };',
  'type A = () => B; type C = <D>(E, f?: G, ...h: I) => J; type K = L => M;',
  'type A = { a: B, +c?: D, e(): F, get g(): H, [I]: J, [k: L]: M, (): N, [[o]]: P, ...Q };',
  'type A = {| b: C |}; type D = { e: F, ... }; type G = {};',
  'opaque type A: B = C; declare opaque type D; declare type E<F> = G;',
  'interface A extends B<C> { d: E } declare interface F {} declare class G<H> extends I mixins J { static k: L; proto m: N }',
  'class A<B> extends C<D> implements E { +f: G; static h: I = j; declare k: L; }',
  'declare var a: B; declare function c(d: E): F %checks(g); function h(i): %checks { return i; }',
  'declare module "a" { declare module.exports: B; } declare export var c: D; declare export default E; declare export * from "f";',
  'import type A from "b"; import typeof C from "d"; import { type E, typeof F } from "g"; export type H = I; export type { A };',
  'enum A { B = true } enum C of number { D = 1, ... } enum E { F = "g" } enum H of symbol { I } enum J { K }',
];

/** Proposals that the built-in parsers read. */
const PROPOSALS = [
  'x = do { a; }; a::b; ::a.b; export c from "d";',
  'x = a |> f(%);',
];

/** Syntax that only Babel with the right options reads. */
const CONFIGURED = [
  { path: 'a.js', source: 'x = #{ a: #[1m] }; y = module { a; };' },
  { path: 'intrinsic.js', source: '%Print(a);' },
];

const inFile = (path, sources, header = '') =>
  sources.map((source) => ({
    path,
    source: `${header}${source.replace(/(?<=;) (?![^(]*\))/g, '\n')}\n`,
  }));

/** Those whose nodes may stand in any file. */
export const plainSamples = inFile('a.js', SCRIPT);

export const samples = [
  ...plainSamples,
  ...inFile('a.jsx', JSX),
  ...inFile('a.ts', [...TYPESCRIPT, '<A>b;']),
  ...inFile('a.js', FLOW, '// @flow\n'),
  ...inFile('a.js', PROPOSALS),
  ...CONFIGURED.map((sample) => ({ ...sample, needsOptions: true })),
];
