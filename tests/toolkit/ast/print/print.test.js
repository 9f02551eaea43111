import assert from 'node:assert/strict';

import { z } from 'create-v2-addon-repo/ast';

const first = (root, type, filter) => root.find(type, filter).get().node;
const id = (name) => z.identifier(name);
const call = (name, ...args) =>
  z.expressionStatement(z.callExpression(id(name), args));
const named = (root, name) => root.find(z.Identifier, { name });
const program = (root) => root.get().node.program;
const property = (name, value) =>
  z.property('init', id(name), z.literal(value));
const attribute = (name, value) =>
  z.jsxAttribute(
    z.jsxIdentifier(name),
    value === undefined ? null : z.literal(value),
  );
const specifier = (name) => z.importSpecifier(id(name));
const expr = (code) => z.template.expression([code]);
const element = (name, children = []) =>
  z.jsxElement(
    z.jsxOpeningElement(z.jsxIdentifier(name)),
    z.jsxClosingElement(z.jsxIdentifier(name)),
    children,
  );

const put = (name, code) => (root) =>
  named(root, name).replaceWith(() => expr(code));
const drop =
  (type, index = 0) =>
  (root) =>
    root.find(type).at(index).remove();
const set = (type, fields) => (root) =>
  Object.assign(first(root, type), fields);
const push =
  (type, key, ...items) =>
  (root) =>
    first(root, type)[key].push(...items);
const unshift =
  (type, key, ...items) =>
  (root) =>
    first(root, type)[key].unshift(...items);
const splice =
  (type, key, index, count, ...items) =>
  (root) =>
    first(root, type)[key].splice(index, count, ...items);
const reverse = (type, key) => (root) => first(root, type)[key].reverse();
const append = (...items) => push(z.Program, 'body', ...items);
const callsToG = (root) =>
  root
    .find(z.CallExpression, { callee: { name: 'f' } })
    .replaceWith(({ node }) => z.callExpression(id('g'), [...node.arguments]));

const groups = {
  'reported faults of other tools': [
    [
      'a shebang stays on its own line',
      "#!/usr/bin/env node\nimport a from 'a';\nrun();\n",
      drop(z.ImportDeclaration),
      '#!/usr/bin/env node\nrun();\n',
    ],
    [
      'a header outlives the first statement',
      "// Licence\n\nimport a from 'a';\nrun();\n",
      drop(z.ImportDeclaration),
      '// Licence\n\nrun();\n',
    ],
    [
      'indenting leaves template text alone',
      'g(`a\nb`);\n',
      (root) =>
        root
          .find(z.ExpressionStatement)
          .replaceWith(({ node }) =>
            z.ifStatement(id('x'), z.blockStatement([node])),
          ),
      'if (x) {\n  g(`a\nb`);\n}\n',
    ],
    [
      'visible JSX spaces stay',
      '<P>Hi {a} there</P>;\n',
      (root) =>
        (first(root, z.JSXElement).children = [
          element('T', first(root, z.JSXElement).children),
        ]),
      '<P><T>Hi {a} there</T></P>;\n',
    ],
    [
      'precedence adds parentheses',
      'x = y ?? c;\n',
      put('y', 'a || b'),
      'x = (a || b) ?? c;\n',
    ],
    [
      'await before an optional chain',
      'async function f() { g()?.x; }\n',
      (root) =>
        root
          .find(z.CallExpression)
          .replaceWith(({ node }) => z.awaitExpression(node)),
      'async function f() { (await g())?.x; }\n',
    ],
    [
      'renaming respects blocks',
      'const x = 1;\n{ const x = 2; f(x); }\n',
      (root) => root.findVariableDeclarators().at(0).renameTo('y'),
      'const y = 1;\n{ const x = 2; f(x); }\n',
    ],
    [
      'CRLF stays',
      'a();\r\nb();\r\n',
      append(call('c')),
      'a();\r\nb();\r\nc();\r\n',
    ],
    [
      'a byte-order mark stays',
      '\uFEFFa();\n',
      set(z.Identifier, { name: 'b' }),
      '\uFEFFb();\n',
    ],
    [
      'an edited string keeps its quotes',
      "import a from 'old';\n",
      set(z.Literal, { value: 'new' }),
      "import a from 'new';\n",
    ],
    [
      'a new attribute has double quotes',
      "import 'x';\n<a />;\n",
      push(z.JSXOpeningElement, 'attributes', attribute('b', 'c')),
      'import \'x\';\n<a b="c" />;\n',
    ],
    [
      'a new property is one line',
      'x = {\n  a: {\n    b: 1,\n  },\n  c: 2,\n};\n',
      push(z.ObjectExpression, 'properties', property('d', 3)),
      'x = {\n  a: {\n    b: 1,\n  },\n  c: 2,\n  d: 3,\n};\n',
    ],
    [
      'trailing comments stay',
      'x = {\n  a: 1, // about a\n  b: 2,\n};\n',
      push(z.ObjectExpression, 'properties', property('d', 3)),
      'x = {\n  a: 1, // about a\n  b: 2,\n  d: 3,\n};\n',
    ],
    [
      'tabs stay tabs',
      'function f() {\n\ta();\n}\n',
      push(z.BlockStatement, 'body', z.returnStatement(null)),
      'function f() {\n\ta();\n\treturn;\n}\n',
    ],
    [
      'parentheses are not doubled',
      '(function(){})();\n',
      (root) =>
        root
          .find(z.FunctionExpression)
          .replaceWith(({ node }) => z.arrowFunctionExpression([], node.body)),
      '(() => {})();\n',
    ],
    [
      'directives stay as written',
      "'use client';\n\nimport a from 'a';\n",
      append(call('b')),
      "'use client';\n\nimport a from 'a';\nb();\n",
    ],
    [
      'returned JSX keeps one pair',
      'function C() {\n  return (\n    <div>\n      <a />\n    </div>\n  );\n}\n',
      (root) =>
        root
          .find(z.JSXOpeningElement)
          .forEach(({ node }) => node.attributes.push(attribute('x'))),
      'function C() {\n  return (\n    <div x>\n      <a x />\n    </div>\n  );\n}\n',
    ],
    [
      'a member takes its separator along',
      'interface A {\n  a: 1;\n  b: 2;\n}\n',
      splice(z.TSInterfaceBody, 'body', 1, 1),
      'interface A {\n  a: 1;\n}\n',
    ],
    ['nested matches are all replaced', 'f(f(x));\n', callsToG, 'g(g(x));\n'],
    [
      'comments travel with reused nodes',
      'f(/* why */ x);\n',
      callsToG,
      'g(/* why */ x);\n',
    ],
  ],

  lists: [
    [
      'first argument out',
      'f(a, b, c)',
      splice(z.CallExpression, 'arguments', 0, 1),
      'f(b, c)',
    ],
    [
      'last argument out',
      'f(a, b)',
      splice(z.CallExpression, 'arguments', 1, 1),
      'f(a)',
    ],
    [
      'all arguments out',
      'f(\n  a,\n  b,\n)',
      splice(z.CallExpression, 'arguments', 0, 2),
      'f()',
    ],
    [
      'into no arguments',
      'f()',
      push(z.CallExpression, 'arguments', id('a')),
      'f(a)',
    ],
    [
      'beside a lone comment',
      'f(/* none */)',
      push(z.CallExpression, 'arguments', id('a')),
      'f(/* none */ a)',
    ],
    [
      'padded arguments',
      'f( a, b )',
      push(z.CallExpression, 'arguments', id('c')),
      'f( a, b, c )',
    ],
    [
      'tight arguments',
      'f(a,b)',
      unshift(z.CallExpression, 'arguments', id('c')),
      'f(c,a,b)',
    ],
    [
      'no trailing comma',
      'x = [\n  a,\n  b // last\n]',
      push(z.ArrayExpression, 'elements', id('c')),
      'x = [\n  a,\n  b, // last\n  c\n]',
    ],
    [
      'the comma goes with the last',
      'x = [\n  a, // one\n  b // two\n]',
      splice(z.ArrayExpression, 'elements', 1, 1),
      'x = [\n  a // one\n]',
    ],
    [
      'commas first',
      'x = [ a\n    , b\n    ]',
      push(z.ArrayExpression, 'elements', id('c')),
      'x = [ a\n    , b\n    , c\n    ]',
    ],
    ['holes', 'x = [, a, , b]', put('a', 'c'), 'x = [, c, , b]'],
    [
      'no comma after a rest',
      'function f(\n  a,\n) {}',
      push(z.FunctionDeclaration, 'params', z.restElement(id('b'))),
      'function f(\n  a,\n  ...b\n) {}',
    ],
    [
      'no comma after a rest, where the commas come first',
      'function f(a\n  , b,) {}',
      push(z.FunctionDeclaration, 'params', z.restElement(id('c'))),
      'function f(a\n  , b, ...c) {}',
    ],
    [
      'a bare arrow gains parentheses',
      'x => x',
      push(z.ArrowFunctionExpression, 'params', id('y')),
      '(x, y) => x',
    ],
    [
      'an arrow keeps them',
      '(x, y) => x',
      splice(z.ArrowFunctionExpression, 'params', 1, 1),
      '(x) => x',
    ],
    [
      'a bare new gains them',
      'new A',
      push(z.NewExpression, 'arguments', id('b')),
      'new A(b)',
    ],
    [
      'into an empty object',
      'x = {}',
      push(z.ObjectExpression, 'properties', property('a', 1)),
      'x = { a: 1 }',
    ],
    [
      'out of an object',
      'x = { a: 1 }',
      splice(z.ObjectExpression, 'properties', 0, 1),
      'x = {}',
    ],
    [
      'sorting takes comments along',
      'x = {\n  // about b\n  b: 1, // one\n  a: 2 // two\n}',
      reverse(z.ObjectExpression, 'properties'),
      'x = {\n  a: 2, // two\n  // about b\n  b: 1 // one\n}',
    ],
    [
      'declarators',
      'let a = 1,\n    b = 2;',
      drop(z.VariableDeclarator),
      'let b = 2;',
    ],
    [
      'a union',
      'type A = B | C',
      push(z.TSUnionType, 'types', z.tsNullKeyword()),
      'type A = B | C | null',
    ],
    [
      'a tall union',
      'type A =\n  | B\n  // about C\n  | C\n  | D;',
      splice(
        z.TSUnionType,
        'types',
        1,
        1,
        z.tsNullKeyword(),
        z.tsVoidKeyword(),
      ),
      'type A =\n  | B\n  // about C\n  | null\n  | void\n  | D;',
    ],
    [
      "a tall union's first",
      'type A =\n  | B\n  | C\n  | D;',
      splice(z.TSUnionType, 'types', 0, 1),
      'type A =\n  | C\n  | D;',
    ],
    [
      'members with commas',
      'type A = {\n  a: 1,\n}',
      push(z.TSTypeLiteral, 'members', z.tsPropertySignature(id('b'))),
      'type A = {\n  a: 1,\n  b,\n}',
    ],
    [
      'members with nothing',
      'interface A {\n  a: 1\n}',
      push(z.TSInterfaceBody, 'body', z.tsPropertySignature(id('b'))),
      'interface A {\n  a: 1\n  b\n}',
    ],
    [
      'enum members',
      'enum A { B, C }',
      drop(z.TSEnumMember, 1),
      'enum A { B }',
    ],
    [
      'a named import',
      "import { a } from 'x'",
      push(z.ImportDeclaration, 'specifiers', specifier('b')),
      "import { a, b } from 'x'",
    ],
    [
      'a named import beside a default',
      "import a from 'x'",
      push(z.ImportDeclaration, 'specifiers', specifier('b')),
      "import a, { b } from 'x'",
    ],
    [
      'a default beside named imports',
      "import {\n  a,\n} from 'x'",
      push(
        z.ImportDeclaration,
        'specifiers',
        z.importDefaultSpecifier(id('b')),
      ),
      "import b, {\n  a,\n} from 'x'",
    ],
    [
      'the default out',
      "import a, {b} from 'x'",
      drop(z.ImportDefaultSpecifier),
      "import {b} from 'x'",
    ],
    [
      'the last named import out',
      "import a, { b } from 'x'",
      drop(z.ImportSpecifier),
      "import a from 'x'",
    ],
    [
      'the only import out',
      "import { b } from 'x';",
      drop(z.ImportSpecifier),
      "import 'x';",
    ],
    [
      'into a bare import',
      "import 'x';",
      push(z.ImportDeclaration, 'specifiers', specifier('b')),
      "import { b } from 'x';",
    ],
    [
      'into empty braces',
      "import {} from 'x';",
      push(z.ImportDeclaration, 'specifiers', specifier('b')),
      "import { b } from 'x';",
    ],
    [
      'tall attributes',
      '<a\n  b="1"\n/>',
      push(z.JSXOpeningElement, 'attributes', attribute('c')),
      '<a\n  b="1"\n  c\n/>',
    ],
    [
      'the only attribute out',
      '<a b="1">c</a>',
      drop(z.JSXAttribute),
      '<a>c</a>',
    ],
    [
      'the only tall attribute out',
      '<a\n  b="1"\n/>',
      drop(z.JSXAttribute),
      '<a />',
    ],
    [
      'a child and its line out',
      '<a>\n  <b />\n  <c />\n</a>',
      drop(z.JSXElement, 1),
      '<a>\n  <c />\n</a>',
    ],
    [
      'a child on a new line',
      '<a>\n  <b />\n</a>',
      push(z.JSXElement, 'children', element('c')),
      '<a>\n  <b />\n  <c></c>\n</a>',
    ],
    [
      'a first child on a new line',
      '<a>\n  <b />\n</a>',
      unshift(z.JSXElement, 'children', element('c')),
      '<a>\n  <c></c>\n  <b />\n</a>',
    ],
    [
      'a child for a closed tag',
      '<a b />',
      push(z.JSXElement, 'children', z.jsxText('1 < 2')),
      '<a b>1 &lt; 2</a>',
    ],
    [
      'tall children wrapped',
      '<a>\n  <b />\n  c\n</a>',
      (root) =>
        (first(root, z.JSXElement).children = [
          element('T', first(root, z.JSXElement).children),
        ]),
      '<a>\n  <T>\n    <b />\n    c\n  </T>\n</a>',
    ],
    [
      'a decorator',
      'class A {\n  @b c() {}\n}',
      drop(z.Decorator),
      'class A {\n  c() {}\n}',
    ],
    [
      'a decorator before export',
      '@a\nexport class B {}',
      (root) => (first(root, z.ClassDeclaration).id.name = 'C'),
      '@a\nexport class C {}',
    ],
    [
      'a first decorator',
      'export class B {}',
      (root) =>
        (first(root, z.ClassDeclaration).decorators = [z.decorator(id('a'))]),
      '@a\nexport class B {}',
    ],
  ],

  statements: [
    ['into an empty file', '', append(call('a')), 'a();\n'],
    [
      'into a file of comments',
      '// only',
      append(call('a')),
      '// only\na();\n',
    ],
    [
      'into an empty block',
      'if (a) {\n\tif (b) {}\n}',
      (root) =>
        root.find(z.BlockStatement).at(1).get().node.body.push(call('c')),
      'if (a) {\n\tif (b) {\n\t\tc();\n\t}\n}',
    ],
    [
      'below a lone comment',
      '{\n  // later\n}',
      push(z.BlockStatement, 'body', call('a')),
      '{\n  // later\n  a();\n}',
    ],
    [
      'the only one out',
      'function f() {\n  a();\n}',
      drop(z.ExpressionStatement),
      'function f() {}',
    ],
    [
      'a blank line survives',
      'a();\n\nb();\nc();\n',
      drop(z.ExpressionStatement, 1),
      'a();\n\nc();\n',
    ],
    [
      'blank lines are not doubled',
      'a();\n\nb();\n\nc();\n',
      drop(z.ExpressionStatement, 1),
      'a();\n\nc();\n',
    ],
    ['with no final newline', 'a();', append(call('b')), 'a();\nb();'],
    [
      'without semicolons',
      "import a from 'a'\n",
      append(call('b', z.literal('c'))),
      "import a from 'a'\nb('c')\n",
    ],
    [
      'a bracket is guarded',
      'a()\nb()\n',
      put('b', '[1].map'),
      'a()\n;[1].map()\n',
    ],
    [
      'a guard stays with its line',
      'a()\nb()\n;[1].map()\n',
      drop(z.ExpressionStatement, 1),
      'a()\n;[1].map()\n',
    ],
    [
      'below the header',
      '#!/bin/x\n/** @license MIT */\na();\n',
      unshift(z.Program, 'body', call('b')),
      '#!/bin/x\n/** @license MIT */\nb();\na();\n',
    ],
    [
      'below the directives',
      "'use client';\na();\n",
      unshift(z.Program, 'body', call('b')),
      "'use client';\nb();\na();\n",
    ],
    [
      'a method stands apart',
      'class A {\n  a() {}\n}',
      push(
        z.ClassBody,
        'body',
        z.classMethod('method', id('b'), [], z.blockStatement([])),
      ),
      'class A {\n  a() {}\n\n  b() {}\n}',
    ],
    [
      'beside a lone body',
      'if (a) b();',
      (root) => root.find(z.ExpressionStatement).insertAfter(call('c')),
      'if (a) {\n  b();\n  c();\n}',
    ],
    [
      'an else keeps its if',
      'if (a) b(); else c();',
      (root) =>
        root
          .find(z.ExpressionStatement)
          .at(0)
          .replaceWith(({ node }) => z.ifStatement(id('d'), node)),
      'if (a) {\n  if (d) b();\n} else c();',
    ],
    [
      'unwrapping takes the indentation off',
      'if (a) {\n  b(\n    c,\n  );\n\n  d();\n}\n',
      (root) =>
        root
          .find(z.IfStatement)
          .replaceWith(({ node }) => node.consequent.body),
      'b(\n  c,\n);\n\nd();\n',
    ],
    [
      'a declaration leaves its loop',
      'for (let i = 0;;) {}\n',
      (root) => {
        const loop = first(root, z.ForStatement);
        program(root).body.unshift(loop.init);
        loop.init = null;
      },
      'let i = 0;\nfor (;;) {}\n',
    ],
    [
      'a template takes the style of the file',
      "if (a) {\n\tb('c')\n}\n",
      (root) =>
        root
          .find(z.ExpressionStatement)
          .insertAfter(z.template.statement`if (d) {\n  e("f");\n}`),
      "if (a) {\n\tb('c')\n\tif (d) {\n\t\te('f')\n\t}\n}\n",
    ],
  ],

  fields: [
    [
      'an operator',
      'a  +  b',
      set(z.BinaryExpression, { operator: '===' }),
      'a  ===  b',
    ],
    [
      'a word as operator',
      'a+b',
      set(z.BinaryExpression, { operator: 'in' }),
      'a in b',
    ],
    [
      'a tighter operator',
      'a + b + c',
      set(z.BinaryExpression, { operator: '*' }),
      '(a + b) * c',
    ],
    [
      'a kind',
      'var  a = 1 ;',
      set(z.VariableDeclaration, { kind: 'const' }),
      'const  a = 1 ;',
    ],
    [
      'async on',
      'export function f (a,b){ }',
      set(z.FunctionDeclaration, { async: true }),
      'export async function f (a,b){ }',
    ],
    [
      'async off',
      'x = async (a) => a',
      set(z.ArrowFunctionExpression, { async: false }),
      'x = (a) => a',
    ],
    [
      'an async method',
      'class A { static m( ) {} }',
      set(z.Function, { async: true }),
      'class A { static async m( ) {} }',
    ],
    ['computed', 'a.b', set(z.MemberExpression, { computed: true }), 'a[b]'],
    [
      'optional',
      'a\n  .b',
      set(z.MemberExpression, { optional: true }),
      'a\n  ?.b',
    ],
    [
      'a type import',
      "import {a} from 'x'",
      set(z.ImportDeclaration, { importKind: 'type' }),
      "import type {a} from 'x'",
    ],
    [
      'an argument for return',
      'function f() { return; }',
      set(z.ReturnStatement, { argument: id('a') }),
      'function f() { return a; }',
    ],
    [
      'an initial value out',
      'let a /* x */ = 1;',
      set(z.VariableDeclarator, { init: null }),
      'let a /* x */;',
    ],
    [
      'an else',
      'if(a){b}',
      set(z.IfStatement, { alternate: z.blockStatement([]) }),
      'if(a){b} else {}',
    ],
    [
      'an else out',
      'if (a) {\n}\nelse {\n}\nb',
      set(z.IfStatement, { alternate: null }),
      'if (a) {\n}\nb',
    ],
    [
      'a return type',
      'function f(a) {}',
      set(z.FunctionDeclaration, {
        returnType: z.tsTypeAnnotation(z.tsVoidKeyword()),
      }),
      'function f(a): void {}',
    ],
    [
      'a parent class',
      'class A{}',
      set(z.ClassDeclaration, { superClass: id('B') }),
      'class A extends B{}',
    ],
    [
      'an annotated name',
      'let a :T',
      set(z.Identifier, { name: 'b' }),
      'let b :T',
    ],
    [
      'a name as text',
      'let a: T',
      (root) => named(root, 'a').replaceWith('b'),
      'let b: T',
    ],
    [
      "a shorthand's value",
      'x = { a }',
      (root) =>
        (first(root, z.ObjectExpression).properties[0].value.name = 'b'),
      'x = { a: b }',
    ],
    [
      "a shorthand's key",
      'x = { a }',
      (root) => (first(root, z.ObjectExpression).properties[0].key.name = 'b'),
      'x = { b: a }',
    ],
    [
      'both halves',
      'let { a = 1 } = x',
      (root) => named(root, 'a').forEach(({ node }) => (node.name = 'b')),
      'let { b = 1 } = x',
    ],
    [
      'an imported name',
      "import { a } from 'x'; a()",
      (root) => (first(root, z.ImportSpecifier).imported.name = 'b'),
      "import { b as a } from 'x'; a()",
    ],
    [
      'an opening tag',
      '<a.b>c</a.b>',
      (root) => (first(root, z.JSXOpeningElement).name = z.jsxIdentifier('D')),
      '<D>c</D>',
    ],
    [
      'a string with quotes',
      "x = 'a'",
      set(z.Literal, { value: `'"\n\u2028` }),
      String.raw`x = '\'"\n\u2028'`,
    ],
    [
      'an attribute with quotes',
      '<a b="c" />',
      set(z.Literal, { value: 'say "hi"' }),
      `<a b='say "hi"' />`,
    ],
    [
      'template text',
      '`a${ b }c`',
      (root) => (first(root, z.TemplateElement).value.cooked = '`${'),
      '`\\`\\${${ b }c`',
    ],
    [
      'a number keeps its spelling',
      'x = 0xFF + a',
      put('a', 'b'),
      'x = 0xFF + b',
    ],
    [
      'a method as a function',
      'class A { async m(a) { b } }',
      (root) =>
        root.find(z.ClassDeclaration).replaceWith(
          z.functionDeclaration.from({
            ...first(root, z.Function),
            type: undefined,
            id: id('m'),
          }),
        ),
      'async function m(a) { b }',
    ],
  ],

  parentheses: [
    ['on the right', 'a - b', put('b', 'c - d'), 'a - (c - d)'],
    ['not on the left', 'a - b', put('a', 'c - d'), 'c - d - b'],
    ['under a power', 'a ** b', put('a', '-c'), '(-c) ** b'],
    ['signs stay apart', '-a', put('a', '-b'), '- -b'],
    [
      'a keyword stays apart',
      'typeof(a+b)',
      (root) => root.find(z.BinaryExpression).replaceWith(id('c')),
      'typeof c',
    ],
    [
      'off once not needed',
      '(a + b) * c',
      (root) =>
        root.find(z.BinaryExpression, { operator: '+' }).replaceWith(id('d')),
      'd * c',
    ],
    ["the author's stay", 'x = (a)', put('a', 'b'), 'x = (b)'],
    ['a sequence as argument', 'f(a)', put('a', 'b, c'), 'f((b, c))'],
    ['an object as body', '() => a', put('a', '{}'), '() => ({})'],
    ['an object at the start', 'a.b', put('a', '{}'), '({}).b'],
    [
      'a moved function at the start',
      'x = function () {}.call()',
      (root) =>
        root.find(z.AssignmentExpression).replaceWith(({ node }) => node.right),
      '(function () {}).call()',
    ],
    ['a call under new', 'new a.b()', put('a', 'c()'), 'new (c().b)()'],
    ['a number as object', 'a.b', put('a', '1'), '(1).b'],
    [
      'in within for',
      'for (let i = a;;);',
      put('a', 'b in c'),
      'for (let i = (b in c);;);',
    ],
    [
      'code as text',
      'a * 2',
      (root) => named(root, 'a').replaceWith('b + c'),
      '(b + c) * 2',
    ],
    [
      'a union in an array',
      'let a: B[]',
      (root) =>
        root
          .find(z.TSTypeReference)
          .replaceWith(({ node }) => z.tsUnionType([node, z.tsNullKeyword()])),
      'let a: (B | null)[]',
    ],
    [
      "a parameter property's default",
      'class A { constructor(private a = (b, c)) {} }',
      put('b', 'd'),
      'class A { constructor(private a = (d, c)) {} }',
    ],
  ],

  comments: [
    [
      'go with a removed statement',
      'a();\n// about b\nb(); // too\nc();\n',
      drop(z.ExpressionStatement, 1),
      'a();\nc();\n',
    ],
    [
      'stay where a blank line sets them off',
      'a();\n\n// Part two\n\nb();\nc();\n',
      drop(z.ExpressionStatement, 1),
      'a();\n\n// Part two\n\nc();\n',
    ],
    [
      'stay at the end of a block',
      '{\n  a();\n  b();\n  // end\n}',
      drop(z.ExpressionStatement, 1),
      '{\n  a();\n  // end\n}',
    ],
    [
      'stay in an emptied block',
      '{\n  a();\n  // end\n}',
      drop(z.ExpressionStatement),
      '{\n  // end\n}',
    ],
    [
      'stay in an emptied file',
      '// Licence\n\na();\n',
      drop(z.ExpressionStatement),
      '// Licence\n\n',
    ],
    [
      'stay with a replaced statement',
      '// why\na(); // how\n',
      (root) => root.find(z.ExpressionStatement).replaceWith(call('b')),
      '// why\nb(); // how\n',
    ],
    [
      'are printed once when a transform copies them',
      '// Licence\n\na();\nb();\n',
      (root) => {
        const { comments } = program(root).body.shift();
        program(root).body[0].comments = comments;
      },
      '// Licence\n\nb();\n',
    ],
    [
      'stay above a new export',
      '/** Doc */\nfunction f() {}\n',
      (root) =>
        root
          .find(z.FunctionDeclaration)
          .replaceWith(({ node }) => z.exportNamedDeclaration(node)),
      '/** Doc */\nexport function f() {}\n',
    ],
    [
      'can be added',
      '{\n  a();\n}',
      set(z.ExpressionStatement, {
        comments: [z.commentLine(' one'), z.commentBlock(' two ', false, true)],
      }),
      '{\n  // one\n  a(); /* two */\n}',
    ],
    [
      'can be edited',
      'a(/* x */ b); // y\n',
      (root) =>
        root
          .find(z.Comment)
          .forEach(({ value }) => (value.value = value.value.toUpperCase())),
      'a(/* X */ b); // Y\n',
    ],
    [
      'can be removed',
      '// x\n\n// y\na(); // z\n',
      (root) => root.find(z.Comment).remove(),
      'a();\n',
    ],
    [
      'never end a return',
      'function f() { return a; }',
      (root) =>
        (named(root, 'a').get().node.comments = [z.commentLine(' why')]),
      'function f() { return (\n  // why\n  a\n); }',
    ],
    [
      'never end a return from within',
      'function f() { return a.b; }',
      (root) =>
        (named(root, 'a').get().node.comments = [z.commentLine(' why')]),
      'function f() { return (\n  // why\n  a.b\n); }',
    ],
    [
      'never swallow code',
      'f(a, // x\n  b); g(c)',
      (root) =>
        (root.find(z.CallExpression).at(1).get().node.arguments = first(
          root,
          z.CallExpression,
        ).arguments.splice(0, 1)),
      'f(b); g(a // x\n)',
    ],
    [
      'follow a moved body',
      'function f() {\n  a();\n  // end\n}',
      (root) =>
        root
          .find(z.FunctionDeclaration)
          .replaceWith(({ node }) =>
            z.whileStatement(id('b'), z.blockStatement(node.body.body)),
          ),
      'while (b) {\n  a();\n  // end\n}',
    ],
  ],
};

for (const parser of ['oxc', 'babel', 'tsx']) {
  for (const [group, cases] of Object.entries(groups)) {
    describe(`printing with ${parser}: ${group}`, function () {
      for (const [name, input, edit, expected] of cases) {
        it(name, function () {
          const root = z.withParser(parser)(input, { path: 'a.tsx' });

          edit(root);
          assert.equal(root.toSource(), expected);
        });
      }
    });
  }
}

describe('printing', function () {
  it("follows options before the file's style", function () {
    const root = z("a('b');\n");
    const tall = z.objectExpression([property('c', 'd'.repeat(20))]);

    append(call('e', tall))(root);
    assert.equal(
      root.toSource({
        lineTerminator: '\r\n',
        quote: 'double',
        tabWidth: 4,
        trailingComma: true,
        wrapColumn: 20,
      }),
      `a('b');\r\ne({\r\n    c: "${'d'.repeat(20)}",\r\n});\n`,
    );
  });

  it('keeps the text of a node from another file', function () {
    const root = z('{\r\n\ta;\r\n}');

    push(
      z.BlockStatement,
      'body',
      program(z('f( 1,\n  2 ) // x\n')).body[0],
    )(root);
    assert.equal(root.toSource(), '{\r\n\ta;\r\n\tf( 1,\r\n\t  2 ) // x\r\n}');
  });

  it('renames a whole import where a jscodeshift transform has renamed its uses', function () {
    const root = z.withParser('tsx')("import { A } from 'x'; <A />");

    first(root, z.ImportSpecifier).imported.name = 'B';
    first(root, z.JSXIdentifier).name = 'B';
    assert.equal(root.toSource(), "import { B } from 'x'; <B />");
  });

  for (const [edit, message] of [
    [
      set(z.CallExpression, { callee: { type: 'Mystery' } }),
      /type "Mystery": the type is unknown/,
    ],
    [
      set(z.CallExpression, { callee: undefined }),
      /CallExpression: its "callee" is missing/,
    ],
    [
      set(z.CallExpression, { arguments: [[id('a')]] }),
      /holds a list, not a node/,
    ],
    [
      set(z.Identifier, { name: undefined }),
      /Identifier: its "name" is undefined/,
    ],
    [
      set(z.ExpressionStatement, { comments: [z.commentBlock('*/')] }),
      /holds "\*\/"/,
    ],
  ]) {
    it(`refuses what it cannot print: ${message.source}`, function () {
      const root = z('f();');

      edit(root);
      assert.throws(() => root.toSource(), message);
    });
  }
});
