// Edits that are easy to print as code with another meaning, or without a comment.
import assert from 'node:assert/strict';

import { z } from 'create-v2-addon-repo/ast';

const id = (name) => z.identifier(name);
const first = (root, type, filter) => root.find(type, filter).get().node;
const statements = (root) => root.get().node.program.body;
const rewrite = (pattern, replacement) => (root, j) =>
  j.pattern(pattern).replace(root, replacement);
const set = (type, fields) => (root) =>
  Object.assign(first(root, type), fields);
const replace = (type, build) => (root) =>
  root
    .find(type)
    .at(0)
    .replaceWith(({ node }) => build(node));
const removeCall = (name) => (root) =>
  root
    .find(z.ExpressionStatement, { expression: { callee: { name } } })
    .remove();
const toBlockBody = (root) => {
  const arrow = first(root, z.ArrowFunctionExpression);

  arrow.body = z.blockStatement([z.returnStatement(arrow.body)]);
};
const newArrow = (name) =>
  replace(z.ArrowFunctionExpression, ({ body }) =>
    z.arrowFunctionExpression([id(name)], body),
  );

const RANGE_COMMENTS = [
  '/* c8 ignore start */',
  '/* eslint-disable no-console */',
  '// eslint-enable',
  '// #region Logging',
  '/** @jsx h */',
  '/** @typedef {object} Row */',
  '/* global window */',
];

const groups = {
  'a node that is rebuilt': [
    [
      'keeps its comments when it also moves',
      '// About a\nlet /* one */ a = 1;\nb();\n',
      (root) => {
        const [declaration, call] = statements(root);

        statements(root).splice(
          0,
          2,
          call,
          z.variableDeclaration('const', declaration.declarations),
        );
      },
      'b();\n// About a\nconst /* one */ a = 1;\n',
    ],
    [
      'keeps a comment after `export default`',
      'export default /* glsl */ `a`;\n',
      replace(z.TemplateLiteral, ({ quasis }) => z.templateLiteral(quasis, [])),
      'export default /* glsl */ `a`;\n',
    ],
    [
      "keeps the file's header when no statement stays",
      '// Licence\n\na();\n',
      replace(z.Program, () => z.program([z.expressionStatement(id('b'))])),
      '// Licence\n\nb;',
    ],
  ],
  'a node that is rebuilt in a parent that is': [
    [
      'keeps a comment after `export default`',
      'export default /* glsl */ a;\n',
      (root) => {
        replace(z.ExportDefaultDeclaration, ({ declaration }) =>
          z.exportDeclaration(true, declaration),
        )(root);
        replace(z.Identifier, () => id('b'))(root);
      },
      'export default /* glsl */ b;\n',
    ],
    [
      'keeps a comment on a line of its own',
      'throw a\n/* why */\n;\n',
      (root) => {
        statements(root)[0] = z.throwStatement(statements(root)[0].argument);
        replace(z.Identifier, () => id('b'))(root);
      },
      'throw b\n/* why */;\n',
    ],
    [
      'keeps a comment in a tag',
      'x = <A /* why */ />;\n',
      replace(z.JSXElement, () =>
        z.jsxElement(z.jsxOpeningElement(z.jsxIdentifier('B'), [], true)),
      ),
      'x = <B /> /* why */;\n',
    ],
  ],
  'a list that a pattern drops': [
    [
      'hands on the comment at its end',
      'x = <A\n  b={c}\n  // why\n/>;\n',
      rewrite('<A b={$B} />', 'f($B)'),
      'x = f(c); // why\n',
    ],
  ],
  'code that would be misread': [
    [
      'JSX before `<`',
      'a < b;',
      replace(z.Identifier, () =>
        z.jsxElement(z.jsxOpeningElement(z.jsxIdentifier('i'), [], true)),
      ),
      '(<i />) < b;',
    ],
    [
      'a conditional type as the constraint of `infer`',
      'type A = B extends [infer C extends D] ? 1 : 2;',
      (root) => {
        const [a, b, c, d] = [...'abcd'].map((name) =>
          z.tsTypeReference(id(name)),
        );

        first(root, z.TSTypeParameter).constraint = z.tsConditionalType(
          a,
          b,
          c,
          d,
        );
      },
      'type A = B extends [infer C extends (a extends b ? c : d)] ? 1 : 2;',
    ],
    [
      'a case without a semicolon before another',
      'switch (a) { case 1: b(); case 2: c() }',
      (root) => first(root, z.SwitchStatement).cases.reverse(),
      'switch (a) { case 2: c(); case 1: b(); }',
    ],
  ],
  'tokens that must stay together': [
    ['++', '++a;', set(z.UpdateExpression, { prefix: false }), 'a++;'],
    ['--', 'a++;', set(z.UpdateExpression, { operator: '--' }), 'a--;'],
    [
      'a modifier and the next word',
      'declare const\nenum A {}',
      set(z.TSEnumDeclaration, { const: false }),
      'declare enum A {}',
    ],
  ],
  'a comment that governs a range': [
    ...RANGE_COMMENTS.map((comment) => [
      `outlives its neighbour: ${comment}`,
      `a();\n${comment}\n// About b\nb();\nc();\n`,
      removeCall('b'),
      `a();\n${comment}\nc();\n`,
    ]),
    [
      'outlives the statement on its line',
      'a();\nb(); /* eslint-enable */\nc();\n',
      removeCall('b'),
      'a();\n/* eslint-enable */\nc();\n',
    ],
    [
      'outlives the only statement',
      'if (a) {\n  // #region\n  b();\n  // #endregion\n}\n',
      removeCall('b'),
      'if (a) {\n  // #region\n  // #endregion\n}\n',
    ],
    [
      'stays when its neighbour moves',
      'a();\n// #region\nb();\nc();\n// #endregion\nd();\n',
      (root) => statements(root).push(...statements(root).splice(1, 1)),
      'a();\n// #region\nc();\n// #endregion\nd();\nb();\n',
    ],
    [
      'stays outside a new block',
      'a();\n/* c8 ignore start */\nb();\n',
      (root) => (statements(root)[1] = z.blockStatement([statements(root)[1]])),
      'a();\n/* c8 ignore start */\n{\n  b();\n}\n',
    ],
  ],
  'a comment that governs the next line': [
    [
      'is no part of the header',
      '// @ts-check\n// @ts-expect-error\na();\nb();\n',
      (root) => statements(root).push(statements(root).shift(), id('c')),
      '// @ts-check\nb();\n// @ts-expect-error\na();\nc;\n',
    ],
    [
      'belongs to that line even at the end of another',
      'a(); // @ts-expect-error\nb();\nc();\n',
      removeCall('b'),
      'a();\nc();\n',
    ],
    [
      'goes with its statement over a blank line',
      'a();\n// @ts-expect-error\n\nb();\nc();\n',
      removeCall('b'),
      'a();\nc();\n',
    ],
  ],
  'a header': [
    [
      'is not a doc comment that mentions a licence',
      '/** Checks a license key. */\nfunction f() {}\n',
      (root) => statements(root).unshift(id('a')),
      'a;\n/** Checks a license key. */\nfunction f() {}\n',
    ],
    [
      'is a doc comment with a notice',
      '/** Copyright 2020 Acme */\nfunction f() {}\n',
      (root) => statements(root).unshift(id('a')),
      '/** Copyright 2020 Acme */\na;\nfunction f() {}\n',
    ],
  ],
  'a JSDoc cast': [
    [
      'moves with its parentheses',
      'n = size(/** @type {A} */ (list));',
      rewrite('size($A)', '$A.length'),
      'n = /** @type {A} */ (list).length;',
    ],
    [
      'belongs to the parentheses, not to what starts with them',
      '/** @type {A} */ (list).length;',
      rewrite('$A.length', 'size($A)'),
      'size(/** @type {A} */ (list));',
    ],
    [
      'moves when it is double',
      'f(/** @type {A} */ (/** @type {any} */ (a)));',
      rewrite('f($A)', '[$A]'),
      '[/** @type {A} */ (/** @type {any} */ (a))];',
    ],
    [
      'keeps parentheses that precedence no longer needs',
      'x = /** @type {A} */ (a || b).c;',
      replace(z.LogicalExpression, () => id('d')),
      'x = /** @type {A} */ (d).c;',
    ],
  ],
  comments: [
    [
      'in an empty parameter list stay when a function becomes a method',
      'x = { m: function (/* params */) { a(); } };',
      (root) => {
        const { properties } = first(root, z.ObjectExpression);
        const [{ key, value }] = properties;

        properties[0] = z.objectMethod('method', key, [], value.body);
      },
      'x = { m(/* params */) { a(); } };',
    ],
    [
      'in an empty parameter list stay when a function becomes an arrow',
      'f(function (/* none */) { a(); });',
      replace(z.FunctionExpression, ({ body }) =>
        z.arrowFunctionExpression([], body),
      ),
      'f((/* none */) => { a(); });',
    ],
    [
      'after the last parameter are not doubled by a copy',
      'class A {\n  constructor(\n    private a: B,\n    // c: D,\n  ) {}\n}',
      replace(z.TSParameterProperty, (node) => ({ ...node, readonly: true })),
      'class A {\n  constructor(\n    private readonly a: B,\n    // c: D,\n  ) {}\n}',
    ],
    [
      'on an exported declaration go before the export',
      'export const a = 1;\n',
      set(z.VariableDeclaration, { comments: [z.commentLine(' New')] }),
      '// New\nexport const a = 1;\n',
    ],
    [
      'do not break the line before a type operator',
      'v = (\n  data // cached\n) as Row;',
      rewrite('$A as Row', '$A satisfies Row'),
      'v = (\n  data // cached\n) satisfies Row;',
    ],
    [
      'do not break the line before a label',
      'a: for (;;) break a;',
      (root) =>
        (first(root, z.BreakStatement).label.comments = [z.commentLine(' c')]),
      'a: for (;;) break /* c */ a;',
    ],
  ],
  parentheses: [
    [
      "go when an arrow function's body becomes a block",
      'f = () => (\n  <li />\n);',
      toBlockBody,
      'f = () => {\n  return <li />;\n};',
    ],
    [
      'do not turn an empty block into an object',
      'f = () => ({ a });',
      set(z.ArrowFunctionExpression, { body: z.blockStatement([]) }),
      'f = () => {};',
    ],
    [
      'go around nothing that is spread',
      'f((a));',
      set(z.CallExpression, { arguments: [z.spreadElement(id('b'))] }),
      'f(...b);',
    ],
    [
      'end an optional chain before a non-null assertion',
      'n = must(a?.b).c;',
      rewrite('must($A)', '$A!'),
      'n = (a?.b)!.c;',
    ],
    [
      'end an optional chain that holds a non-null assertion',
      'n = name(a?.b!);',
      rewrite('name($A)', '$A.c'),
      'n = (a?.b!).c;',
    ],
    [
      'keep a value from becoming a directive',
      "function f() { say('use strict'); }",
      rewrite('say($A)', '$A'),
      "function f() { ('use strict'); }",
    ],
    [
      'keep a string from becoming a directive when it comes first',
      "a();\n'use client';\n",
      removeCall('a'),
      "('use client');\n",
    ],
  ],
  'text in a name': [
    ['is a parameter list', 'f((a) => b);', newArrow('()'), 'f(() => b);'],
    ['is a pattern', 'f(a => b);', newArrow('{ c }'), 'f(({ c }) => b);'],
    ['is empty in an arrow', 'f(a => b);', newArrow(''), 'f(() => b);'],
    [
      'is empty in a function',
      'f(function (a) {});',
      set(z.FunctionExpression, { params: [id('')] }),
      'f(function () {});',
    ],
    [
      'is a whole specifier',
      "import { A } from 'a';",
      (root) =>
        root.find(z.Identifier).replaceWith(() => z.importSpecifier(id('B'))),
      "import { B } from 'a';",
    ],
  ],
};

for (const parser of ['oxc', 'babel', 'tsx']) {
  for (const [group, cases] of Object.entries(groups)) {
    describe(`printing with ${parser}: ${group}`, function () {
      for (const [name, input, edit, expected] of cases) {
        it(name, function () {
          const j = z.withParser(parser);
          const root = j(input, { path: 'a.tsx' });

          edit(root, j);
          assert.equal(root.toSource(), expected);
        });
      }
    });
  }
}

describe("a rename of a shorthand's key", function () {
  /** Renames each key `a` to `b`, and the uses of `a` that are called. */
  function rename(source) {
    const root = z.withParser('tsx')(source);

    root.find(z.ObjectProperty).forEach(({ node }) => (node.key.name = 'b'));
    root
      .find(z.CallExpression, { callee: { name: 'a' } })
      .forEach(({ node }) => (node.callee.name = 'b'));

    return root.toSource();
  }

  for (const [name, input, expected] of [
    [
      'renames the variable in each function whose uses were renamed',
      'function f({ a }) { a(); } function g({ a }) { return a; }',
      'function f({ b }) { b(); } function g({ b: a }) { return a; }',
    ],
    [
      'renames a variable that has a default',
      'const { a = 1 } = x; a();',
      'const { b = 1 } = x; b();',
    ],
    [
      'is not misled by an inner variable',
      'const { a } = x; a(); [].map((a) => a);',
      'const { b } = x; b(); [].map((a) => a);',
    ],
    [
      'does not hide an outer variable',
      'let b; function f({ a }) { return b; }',
      'let b; function f({ b: a }) { return b; }',
    ],
  ]) {
    it(name, function () {
      assert.equal(rename(input), expected);
    });
  }

  it('is refused if it leaves uses of both names', function () {
    assert.throws(
      () => rename('const { a } = x; a(); y = a;'),
      /variable "a" of line 1: only some of its uses were renamed to "b"/,
    );
  });
});

describe('a TypeScript tree that no text has', function () {
  it('is refused where the const of an assertion has parentheses', function () {
    const root = z('x = a as const;', { path: 'a.ts' });

    root
      .find(z.TSTypeReference)
      .replaceWith(({ node }) => z.tsParenthesizedType(node));
    assert.throws(() => root.toSource(), /Cannot print the const of an/);
  });

  it('is refused where the key of a mapped type has a type', function () {
    const root = z('type A = { [B in C]: D };', { path: 'a.ts' });
    const { node } = root.find(z.Identifier, { name: 'B' }).get();

    node.typeAnnotation = z.tsTypeAnnotation(z.tsStringKeyword());
    assert.throws(() => root.toSource(), /Cannot print the key of a mapped/);
  });
});
