// Modules that export a function, and what it gives. The first file is the entry.
// Each is listed under the tool that conformance/modules.check.js asks about it.
const babelOutput =
  "Object.defineProperty(exports, '__esModule', { value: true }); exports.default = () => 'inner'; exports.named = 1;";
const who = "export const who = 'import';";
const dualPackage = {
  'node_modules/dual/package.json': {
    exports: { import: './a.mjs', require: './a.cjs' },
  },
  'node_modules/dual/a.mjs': who,
  'node_modules/dual/a.cjs': "exports.who = 'require';",
};

const node = {
  'variables named like those of CommonJS': [
    'a,1,2,3,4',
    {
      't.mjs': `export const A = 'a';
        const module = 1, require = 2, __dirname = 3;
        export default function () { const exports = [4]; return [A, module, require, __dirname, exports]; }`,
    },
  ],
  'a question about its own kind': [
    'undefined,undefined,undefined,number',
    {
      't.mjs':
        'const self = typeof this; export default (exports = 1) => [typeof module, typeof require, self, typeof exports];',
    },
  ],
  'await in a block, a loop and a class key': [
    '1,2,3',
    {
      't.mjs': `const all = [];
        try {
          all.push(await 1);
        } catch {}
        if (all) for await (const x of [2]) all.push(x);
        class A { static [await 'k'] = 3 }
        export default () => [...all, A.k];`,
    },
  ],
  'await that is only in a function, a text or a comment': [
    'await',
    {
      't.cjs': "module.exports = () => require('./h.mjs').word;",
      'h.mjs':
        '// await\nexport const word = `\nawait`.trim();\nconst f = async () =>\nawait 1;',
    },
  ],
  'await in imported modules, which wait side by side': [
    'a1,b,a2,t',
    {
      't.mjs':
        "import './a.mjs'; import './b.mjs'; import { log } from './log.mjs'; log.push('t'); export default () => log;",
      'a.mjs':
        "import { log } from './log.mjs'; log.push('a1'); await new Promise((done) => setTimeout(done)); log.push('a2');",
      'b.mjs': "import { log } from './log.mjs'; log.push('b');",
      'log.mjs': 'export const log = [];',
    },
  ],
  'imports below their first use': [
    'import',
    {
      't.mjs':
        "const early = who; export default () => early; import { who } from './h.mjs';",
      'h.mjs': who,
    },
  ],
  'exports that change later': [
    '2,2,x,y',
    {
      't.mjs':
        "import { n, bump, a, b } from './h.mjs'; import * as h from './h.mjs'; bump(); export default () => [n, h.n, a, b];",
      'h.mjs':
        "export let n = 0, a, b; export function bump() { n++; [n] = [n + 1]; ({ a } = { a: 'x' }); for (b of ['y']); }",
    },
  ],
  'imports that inner names hide': [
    '1,2,3,function,function,6,import,8,import,10,import,12,13',
    {
      't.mjs': `import { who } from './h.mjs';
        const all = [((who) => who)(1), (function () { { var who = 2; } return who; })()];
        try { throw [3]; } catch ([who]) { all.push(who); }
        all.push((function who() { return typeof who; })(), class who { static t = typeof who }.t);
        for (const who of [6]) all.push(who);
        all.push((function (a = who) { var who = 7; return a; })());
        switch (who) { case 'import': let who; default: who = 8; all.push(who); }
        who: for (;;) { all.push({ who }.who); break who; }
        class A { static { var who = 10; all.push(who); } who = who; }
        all.push(new A().who, { who() { return 12; } }.who(), (({ who = 13 }) => who)({}));
        export default () => all;`,
      'h.mjs': who,
    },
  ],
  'calls of imports, without semicolons': [
    'undefined,undefined,undefined,undefined,true',
    {
      't.mjs': `import { self, all, A } from './h.mjs'
        const a = 1
        self()
        if (!a) self()
        self\`\`
        self?.()
        ;(self)()
        export default () => [...all, new A() instanceof A]
        import './h.mjs'
        [0].map(String)`,
      'h.mjs':
        'export const all = []; export function self() { all.push(typeof this); } export class A {}',
    },
  ],
  'a cycle that calls functions early': [
    'hoisted,default,ReferenceError',
    {
      't.mjs': "export { default } from './b.mjs';",
      'b.mjs':
        "import { all } from './a.mjs'; export function f() { return 'hoisted'; } export const late = 1; export { g as default }; const g = () => all;",
      'a.mjs':
        "import { f, late } from './b.mjs'; import c from './c.mjs'; export const all = [f(), c.name]; try { late; } catch (error) { all.push(error.name); }",
      'c.mjs': 'export default async function /* ( */ * () {}',
    },
  ],
  'a barrel that its own modules import': [
    'a,a!,later,a b later',
    {
      't.mjs':
        "import * as all from './index.mjs'; export default () => [all.a, all.b, all.later(), Object.keys(all).join(' ')];",
      'index.mjs':
        "export * from './a.mjs'; export * from './b.mjs'; export * from './c.mjs';",
      'a.mjs': "export const a = 'a'; export default 1;",
      'b.mjs':
        "import { a, later } from './index.mjs'; later(); export const b = a + '!';",
      'c.mjs': "export function later() { return 'later'; }",
    },
  ],
  'every form of export': [
    'import,import,import,1,2,3,default,default,5',
    {
      't.mjs': `import { 'a b' as spaced, ns, again, x, y, rest } from './e.mjs'; import A from './class.mjs'; import f from './arrow.mjs'; import five from './five.mjs';
        export default () => [spaced, ns.who, again, x, y, rest.z, A.name, f.name, five];`,
      'e.mjs':
        "export { who as 'a b' } from './h.mjs'; export * as ns from './h.mjs'; import { who } from './h.mjs'; export { who as again }; export const { x, w: [y], ...rest } = { x: 1, w: [2], z: 3 };",
      'class.mjs': 'export default class {}\n[0].map(String)',
      'arrow.mjs': 'export default () => {}',
      'five.mjs': 'export default(4, 5)',
      'h.mjs': who,
    },
  ],
  'import.meta and createRequire': [
    'true,true,node:fs,1',
    {
      't.mjs': `#!/usr/bin/env node
        import { createRequire } from 'node:module';
        import { fileURLToPath } from 'url';
        const require = createRequire(import.meta.url), __filename = fileURLToPath(import.meta.url);
        export default () => [__filename === import.meta.filename, import.meta.resolve('./t.mjs') === import.meta.url, import.meta.resolve('fs'), require('./a.json').a];`,
      'a.json': { a: 1 },
    },
  ],
  'JSON, escapes and queries': [
    '1,import,false,7',
    {
      't.mjs': `import json from './a.json' with { type: 'json' }; import { who, id } from './a%20b.mjs'; import * as other from './a%20b.mjs?2'; import seven from 'data:text/javascript,export default 7';
        export default () => [json.default, who, id === other.id, seven];`,
      'a.json': { default: 1 },
      'a b.mjs': `${who} export const id = {};`,
    },
  ],
  'CommonJS that Babel wrote': [
    'object,inner,1,inner',
    {
      't.mjs':
        "import h, { named } from './h.cjs'; import * as all from './h.cjs'; export default () => [typeof h, h.default(), named, all.default.default()];",
      'h.cjs': babelOutput,
    },
  ],
  'the conditions of a package': [
    'import,import,import',
    {
      't.js':
        "import { who } from 'dual'; import * as own from '#own'; export default async () => [who, (await import('dual')).who, own.who];",
      'package.json': { imports: { '#own': './h.js' }, type: 'module' },
      'h.js': who,
      ...dualPackage,
    },
  ],
  'import() from CommonJS': [
    'require,import,late,ERR_MODULE_NOT_FOUND',
    {
      't.cjs':
        "module.exports = async () => [require('dual').who, (await import('dual')).who, (await import('./h.mjs')).default, await import('./none.mjs').catch((error) => error.code)];",
      'h.mjs': "export default await 'late';",
      ...dualPackage,
    },
  ],
  'sloppy CommonJS with a cycle': [
    '8,true,1,false',
    {
      't.js': `const h = require('./h'), await = 010; with ({}) module.exports = () => [await, this === exports, h.seen, require.main === module];
        return; throw 1;`,
      'h.js': "exports.a = 1; exports.seen = require('./i');",
      'i.js': "module.exports = require('./h').a;",
    },
  ],
  'a SyntaxError that it catches, from a module that runs once': [
    'SyntaxError,1',
    {
      't.js':
        "const log = require('./log'); try { require('./h'); } catch (error) { log.unshift(error.name); } module.exports = () => log;",
      'h.js': "require('./log').push(1); JSON.parse('{');",
      'log.js': 'module.exports = [];',
    },
  ],
  'text that looks like types or imports': [
    'true,import a from "a",@b',
    {
      't.mjs':
        'const a = 1, b = 2; export default () => [a<b>(0), `\nimport a from "a"`.trim(), `\n@b`.trim()]; // @flow',
    },
  ],
  'a module that is deleted from the cache': [
    'true,false',
    {
      't.cjs':
        "const a = require('./h'), b = require('./h.js'); delete require.cache[require.resolve('./h')]; module.exports = () => [a === b, a === require('./h')];",
      'h.js': 'module.exports = {};',
    },
  ],
};

const jscodeshift = {
  'import with module.exports': [
    'import,string',
    {
      't.js':
        "import { who } from './h'; module.exports = () => [who, typeof __dirname];",
      'h.js': who,
    },
  ],
  'export with module.exports': [
    'tsx',
    {
      't.js':
        "export default () => exports.parser; module.exports.parser = 'tsx';",
    },
  ],
  'CommonJS that Babel wrote': [
    'inner,1,inner,plain,plain,require',
    {
      't.js':
        "import h, { named } from './h'; import * as all from './h'; import plain, * as wrapped from './plain'; import { who } from 'dual'; export default () => [h(), named, all.default(), plain, wrapped.default, who];",
      'h.js': babelOutput,
      'plain.js': "module.exports = 'plain';",
      ...dualPackage,
    },
  ],
  'a call of what Babel wrote, from a module package': [
    'inner',
    {
      't.ts': "import h from './h.cjs'; export default () => h();",
      'package.json': { type: 'module' },
      'h.cjs': babelOutput,
    },
  ],
  'require of other syntax, without extensions': [
    'import,1,2,3',
    {
      't.js':
        "module.exports = () => [require('./folder').who, require('./flow').default, require('./old'), require('./data').a];",
      'folder/index.js': who,
      'flow.jsx': 'export default (1: number);',
      'old.es6': 'module.exports = 2;',
      'data.json': { a: 3 },
    },
  ],
  Flow: [
    '1,2',
    {
      't.js': `/** @flow */
        import type { A } from 'none'; import typeof B from 'none'; import { type C, id } from './h';
        opaque type D = string; export type E = {| +a?: ?D |}; declare var x: number;
        export default function <T>(file: T): Array<number> { return [id<number>(1), ((2: any): number)]; }`,
      'h.js': 'export const id = <T>(a: T): T => a;',
    },
  ],
  'Flow that is JavaScript too': [
    '1',
    {
      't.js':
        '// @flow\nconst id = (a) => a; module.exports = () => id<number>(1);',
    },
  ],
  'a package in Flow and ESM': [
    '1,import',
    {
      't.js':
        "import one from 'typed'; import { who } from 'modern'; export default () => [one, who];",
      'node_modules/typed/index.js': "module.exports = require('./one');",
      'node_modules/typed/one.js': 'module.exports = (1: number);',
      'node_modules/modern/index.js': "export * from './who';",
      'node_modules/modern/who.js': who,
    },
  ],
  'imports and exports of types': [
    'import',
    {
      't.ts':
        "import { A } from 'none'; import { B, who } from './barrel'; interface C {} export { C }; export default (a: A, b: B) => who satisfies string;",
      'barrel.ts': "export { B, who } from './h';",
      'h.ts': `export type B = 1; ${who}`,
    },
  ],
  'enums and classes': [
    '0,5,10,B,s,1,2,3',
    {
      't.ts': `export enum E { A, B = 5, C = B * 2 } const enum S { T = 's' }
        abstract class A { abstract f(): void; constructor(readonly a: number) {} }
        class B extends A { c = 3; constructor(private b = 2) { super(1); } f(): void; f() {} }
        export default () => [E.A, E.B, E.C, E[5], S.T, new B().a, new B().b, <number>new B().c];`,
    },
  ],
  'fields that read parameter properties': [
    '2,3,4,',
    {
      't.ts': `class A { name: string; constructor() { this.name = 'reset'; } }
        class B extends A { name: string; private b = this.a * 2; #c = this.b + 1; 'd e' = <number>4 as any
          constructor(private a: number) { super(); } get c() { return this.#c; } }
        export default () => [new B(1).b, new B(1).c, new B(1)['d e'], new B(1).name];`,
    },
  ],
  'types on several lines': [
    '1,2,3,4,5',
    {
      't.ts': `const one = (): {
          a: 1
        } => ({ a: 1 })
        function two(this: void, a?: 2) { return <
          T
        >(b: T) => b }
        class A<T> implements B<T>, C { n = 3
          private ['m']?(): number { return this.n! } }
        let four!: number; four = 4 as number
        (() => {})()
        const five = () => <any>{ n: 5 }
        export default () => [one().a, two()(2), new A<1>().m(), four, five().n]`,
    },
  ],
  namespaces: [
    '1,2,3,4,undefined,5',
    {
      't.ts': `import { Outer } from './h';
        function f() { return 4; }
        namespace f { export const three = 3; const hidden = 0; }
        namespace Types { export type A = 1; }
        const Types = 5;
        declare namespace Elsewhere { const a: 1; }
        export default () => [Outer.one, Outer.Inner.two(), f.three, f(), typeof f.hidden, Types];`,
      'h.ts': `export namespace Outer { export const one = 1
        export interface I {} }
        export namespace Outer { export namespace Inner { export function two() { return Outer.one + 1; } } }`,
    },
  ],
};

const typescript = {
  'dotted, merged and changing namespaces': [
    '1,2,2,A,3',
    {
      't.ts': `namespace A.B.C { export let n = 1; export function bump() { n++; } }
        namespace A { export enum E { A } export class K { static n = 3 } export import D = B.C; }
        import C = A.B.C;
        export default () => [C.n, (C.bump(), C.n), A.D.n, A.E[0], A.K.n];`,
    },
  ],
  'a namespace that reads its earlier part': [
    'inner',
    {
      't.ts': `const a = 'outer'; namespace N { export const a = 'inner'; } namespace N { export const b = a; }
        export default () => N.b;`,
    },
  ],
  'import = and export =': [
    'h',
    {
      't.ts': "import h = require('./h'); export = () => h;",
      'h.ts': "const h = 'h'; export = h;",
    },
  ],
  decorators: [
    'marked,import',
    {
      't.ts': `import { who } from './h.js';
        const mark = (target: any) => { target.mark = 'marked'; };
        @mark class A {}
        export default () => [(A as any).mark, who];`,
      'h.ts': who,
    },
  ],
  'types between lines without semicolons': [
    '1,2,3',
    {
      't.ts': `const all: number[] = [1]
        type A = 1
        ;[2].forEach((n) => all.push(n))
        const three = 3
        interface B {}
        (() => all.push(three))()
        export default () => all`,
    },
  ],
};

export const moduleShapes = { jscodeshift, node, typescript };
