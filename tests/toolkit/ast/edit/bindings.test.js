import assert from 'node:assert/strict';

import { applyToText } from '#src/toolkit/runner/apply-to-text.js';
import { createRewrite } from '#src/toolkit/runner/rewrite.js';

function apply(module, source, path) {
  const { findings, output } = applyToText(module, { path, source });
  const todos = findings.flatMap((finding) => finding.todos ?? []);

  return { output, todos: todos.map((todo) => todo.join(': ')) };
}

const TO_ARROW = ['function ($$$P) { $$$B }', '($$$P) => { $$$B }'];
const TO_CONST = ['var $A = $B;', 'const $A = $B;'];
const TO_LOOP = [
  '$L.forEach(($X) => { $$$B });',
  'for (const $X of $L) { $$$B }',
];
const TO_VARIABLE = [
  'function $F($$$P) { $$$B }',
  'const $F = ($$$P) => { $$$B };',
];

// [rule, input, reason]
const left = {
  'a.svelte': [
    [
      ['let $A = $B;', 'const $A = $B;'],
      '<script>let n = 0;</script><i on:click={() => n++} />',
      /markup may assign/,
    ],
  ],
  'a.js': [
    [['on(($A, $B) => $C)', 'on(($A) => $C)'], 'on((a, b) => b.c);', /uses b/],
    [
      ['$L.map((x) => $B)', 'run((x) => $L.f($B))'],
      'x.map((x) => 1);',
      /x would mean/,
    ],
    [
      ['const $A = $B; return $A;', 'return $B;'],
      'function f() { on(() => a); const a = 1; return a; }',
      /still uses a/,
    ],
    [
      ['exports.$N = $V;', 'const $N = $V;'],
      'exports.fetch = (a) => fetch(a);',
      /fetch/,
    ],
    [
      ['function $N() { $$$B }', '() => { $$$B }'],
      'x = function f() { f(); };',
      /uses f/,
    ],
    [TO_ARROW, 'on(function () { eval(a); });', /"eval"/],
    [TO_ARROW, 'const A = function () {}; new A();', /constructor/],
    [TO_ARROW, 'o.A = function () {}; new o.A();', /constructor/],
    [TO_ARROW, 'new (function () {})();', /constructor/],
    [['id($A)', '$A'], 'id(o.m)();', /another "this"/],
    [
      ['$F.apply(null, $A)', '$F(...$A)'],
      'o.m.apply(null, a);',
      /another "this"/,
    ],
    [['o.$M', 'get(o, "$M")'], 'o.m();', /another "this"/],
    [['id($A)', '$A'], 'id(eval)(a);', /"eval"/],
    [['($X) => $F($X)', '$F'], 'map((x) => o.m(x));', /another "this"/],
    [['$O.m', 'get($O)'], 'o.m();', /another "this"/],
    [['get($A, $K)', '$A[$K]'], 'get(o, k)();', /another "this"/],
    [
      ['(function () { $$$B })();', '$$$B'],
      "(function () { 'use strict'; a(); })();\nb = 1;",
      /"use strict"/,
    ],
    [TO_ARROW, 'on(function () { this.a; });', /"this"/],
    [TO_ARROW, 'on(function () { () => arguments; });', /"arguments"/],
    [TO_ARROW, 'on(function () { new.target; });', /"new.target"/],
    [
      ['$M() { $$$B }', '$M: function () { $$$B }'],
      'x = { a() { super.a(); } };',
      /not be legal/,
    ],
    [
      ['$M() { $$$B }', 'static $M() { $$$B }'],
      'class A { a() { this.b; } }',
      /"this"/,
    ],
    [TO_LOOP, 'function f() { a.forEach((b) => { return; }); }', /"return"/],
    [TO_LOOP, 'a.forEach((b) => { b = 1; });', /b is assigned/],
    [TO_LOOP, 'a.forEach((b) => { var c = b; on(() => c); });', /share c/],
    [
      ['if ($C) { $$$B }', 'switch (true) { case $C: $$$B }'],
      'for (;;) if (a) { break; }',
      /"break"/,
    ],
    [
      ['if ($C) { $$$B }', 'when($C, async () => { $$$B });'],
      'if (a) { await b; }',
      /"await"/,
    ],
    [['f($A)', 'await f($A)'], 'function g() { f(1); }', /not async/],
    [['f($A)', 'await f($A)'], "f(require('a'));", /only an ES module/],
    [TO_CONST, 'var a = 1; a++;', /a is assigned/],
    [TO_CONST, 'if (b) { var a = 1; } f(a);', /outside its block/],
    [TO_CONST, 'g(); var a = 1; function g() { a; }', /before its declaration/],
    [TO_VARIABLE, 'function A() {} new A();', /constructor/],
    [TO_VARIABLE, 'export default function a() {}', /not be legal/],
  ],
  'a.hbs': [
    [
      ['{{this.$A}}', '{{$A}}'],
      '{{#each a as |b|}}{{this.b}}{{/each}}',
      /b means something else/,
    ],
    [
      ['{{b}}', '{{this.b}}'],
      '{{#each a as |b|}}{{b}}{{/each}}',
      /b is a block parameter/,
    ],
    [
      ['{{#let $A as |$B|}}$$$C{{/let}}', '$$$C'],
      '{{#let a as |b|}}{{b.c}}{{/let}}',
      /b would mean/,
    ],
    [
      ['{{t $A}}', '{{text $A}}'],
      '{{#each a as |text|}}{{t text}}{{/each}}',
      /text means/,
    ],
    [
      ['<Box>$$$C</Box>', '<div>$$$C</div>'],
      '<Box as |b|>{{b}}</Box>',
      /block parameters/,
    ],
  ],
};

// [rule, input, output]
const rewritten = [
  [['$A && $A($$$B)', '$A?.($$$B)'], 'o.m && o.m(1);', 'o.m?.(1);'],
  [['$F.apply($O, $A)', '$F(...$A)'], 'o.m.apply(o, a);', 'o.m(...a);'],
  [['$O.a', '$O.b'], 'o.a();', 'o.b();'],
  [['$F($A)', '$F($A, 1)'], 'o.m(a);', 'o.m(a, 1);'],
  [
    ['function () { $$$B }.bind(this)', '() => { $$$B }'],
    'on(function () { this.a; }.bind(this));',
    'on(() => { this.a; });',
  ],
  [
    TO_ARROW,
    'on(function () { return { a() { this.b; } }; });',
    'on(() => { return { a() { this.b; } }; });',
  ],
  [
    TO_CONST,
    'function g() { a; } var a = 1; g();',
    'function g() { a; } const a = 1; g();',
  ],
  [
    ['$K: function () { $$$B }', '$K() { $$$B }'],
    'x = { a: function () { return this; } };',
    'x = { a() { return this; } };',
  ],
  [['`${$A}`', 'String($A)'], '`${a}`; sql`${a}`;', 'String(a); sql`${a}`;'],
];

describe('the bindings of a match', function () {
  for (const [path, list] of Object.entries(left)) {
    for (const [[pattern, replacement], input, reason] of list) {
      it(`leave ${input} where ${replacement} would change them`, function () {
        const { output, todos } = apply(
          createRewrite({ pattern, replacement }),
          input,
          path,
        );

        assert.equal(output, input);
        assert.match(todos.join('\n'), reason);
      });
    }
  }

  for (const [[pattern, replacement], input, output] of rewritten) {
    it(`let ${input} become ${output}`, function () {
      assert.deepEqual(
        apply(createRewrite({ pattern, replacement }), input, 'a.js'),
        { output, todos: [] },
      );
    });
  }

  it('may change where the user allows it', function () {
    const [pattern, replacement] = TO_ARROW;
    const rewrite = createRewrite({
      allowRebinding: true,
      pattern,
      replacement,
    });

    assert.equal(
      apply(rewrite, 'on(function () { this; });', 'a.js').output,
      'on(() => { this; });',
    );
  });

  it("leave one illegal result, and report it once, while the file's other matches land", function () {
    const [pattern, replacement] = TO_VARIABLE;
    const others = (print) => [1, 2, 3].map(print).join('\n');
    const first = 'export default function a() {}\n';

    assert.deepEqual(
      apply(
        createRewrite({ pattern, replacement }),
        first + others((n) => `function b${n}() {}`),
        'a.js',
      ),
      {
        output: first + others((n) => `const b${n} = () => {};`),
        todos: [
          '1: This matches the pattern, but the result would not be legal there.',
        ],
      },
    );
  });

  it('are judged when the transform is done, so a later edit may mend an earlier one', function () {
    function transform({ source }, { z }) {
      const root = z(source);

      z.pattern("import $A from 'old';").remove(root);
      z.pattern('old()').replace(root, 'await fresh()');
      root.find(z.FunctionDeclaration).get().node.async = true;

      return root.toSource();
    }

    assert.deepEqual(
      apply(
        { default: transform },
        "import old from 'old';\nfunction f() { old(); }\n",
        'a.js',
      ),
      { output: 'async function f() { await fresh(); }\n', todos: [] },
    );
  });
});

describe('a new import', function () {
  const rewrite = createRewrite({
    newImport: "import { b } from 'kit'",
    pattern: 'a()',
    replacement: 'b()',
  });

  for (const [path, source] of [
    ['a.cjs', 'a();\n'],
    ['a.js', 'a(), __dirname;\n'],
  ]) {
    it(`is a require in ${path} with ${source.trim()}`, function () {
      assert.match(
        apply(rewrite, source, path).output,
        /^const \{ b \} = require\('kit'\)/,
      );
    });
  }

  for (const [path, source] of [
    ['a.astro', '<script is:inline>\n  a();\n</script>\n'],
    ['a.js', '(function (root) { a(); })(this);\n'],
  ]) {
    it(`does not make a module of the classic script in ${path}`, function () {
      const { output, todos } = apply(rewrite, source, path);

      assert.equal(output, source);
      assert.match(todos.join(), /no module/);
    });
  }
});
