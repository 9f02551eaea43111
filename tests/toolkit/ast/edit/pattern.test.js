import assert from 'node:assert/strict';

import { z } from 'create-v2-addon-repo/ast';
import fc from 'fast-check';

import { withCurrentFile } from '#src/toolkit/ast/parse/current-file.js';

import { cases } from './pattern-cases.js';
import { conversions, refusals } from './pattern-conversions.js';

let todos;

const onTodo = (line, message) => todos.push(`${line}: ${message}`);

function edit(source, change, options = { path: 'a.tsx' }) {
  const root = z(source, options);

  withCurrentFile({ onTodo }, () => change(root));

  return root.toSource();
}

const rewrite = (pattern, replacement, source, options) =>
  edit(
    source,
    (root) => z.pattern(pattern).replace(root, replacement),
    options,
  );

describe('z.pattern', function () {
  beforeEach(function () {
    todos = [];
  });

  for (const [path, list] of [cases, conversions].flatMap(Object.entries)) {
    for (const [pattern, replacement, input, output = input] of list) {
      it(`rewrites ${pattern} to ${replacement || 'nothing'} in ${JSON.stringify(input)}`, function () {
        for (const parser of ['oxc', 'babel', 'tsx'])
          assert.equal(
            `${parser}: ${rewrite(pattern, replacement, input, { parser, path })}`,
            `${parser}: ${output}`,
          );
        assert.deepEqual(todos, []);
        for (const word of z.pattern(pattern).words)
          assert.ok(input.includes(word));
      });
    }
  }

  for (const [path, list] of Object.entries(refusals)) {
    for (const [pattern, replacement, input, reason] of list) {
      it(`reports ${input} and leaves it, where ${replacement || 'a removal'} would change its meaning`, function () {
        for (const parser of ['oxc', 'babel', 'tsx']) {
          todos = [];
          assert.equal(
            rewrite(pattern, replacement, input, { parser, path }),
            input,
          );
          assert.match(todos.join(), reason);
        }
      });
    }
  }

  for (const [pattern, replacement, message] of [
    ['foo(', 'a', /Cannot read the pattern/],
    ['', 'a', /must be code/],
    ['$A', 'a', /match everywhere/],
    ['foo($A)', 'bar(', /Cannot read the replacement as an expression/],
    ['foo($A)', 'bar($B)', /uses \$B, which the pattern does not bind/],
    ['foo($A)', 'bar($$$A)', /both as \$A and as \$\$\$A/],
    ['foo($$$)', 'bar($$$)', /without a name/],
    ['{{#if $A}}', '', /Cannot read the pattern/],
  ]) {
    it(`refuses ${pattern} → ${replacement}`, function () {
      assert.throws(() => rewrite(pattern, replacement, 'a'), {
        exitCode: 2,
        message,
      });
    });
  }

  it('finds, matches and gives the telling word', function () {
    const pattern = z.pattern('await api.fetchAll($A, $$$B)', {
      where: ({ A }) => A.type === 'Literal',
    });
    const found = pattern.find(
      z('await api.fetchAll(1, 2, 3); await api.fetchAll(a);'),
    );
    const { A, B } = pattern.match(found.get());

    assert.deepEqual(
      [found.length, A.value, B.length, pattern.words],
      [1, 1, 2, ['fetchAll']],
    );
    B[0].value = 5;
    assert.equal(
      found.toSource(),
      'await api.fetchAll(1, 5, 3); await api.fetchAll(a);',
    );
    assert.equal(pattern.match(z.identifier('a')), undefined);
    assert.deepEqual(z.pattern('$A == $B').words, []);
  });

  it('reads a pattern in one way only, if asked', function () {
    assert.equal(
      edit('let a: null = null;', (root) =>
        z.pattern('null', { as: 'type' }).replace(root, 'undefined'),
      ),
      'let a: undefined = null;',
    );
  });

  it('leaves its own results alone with `once`', function () {
    const once = (pattern, replacement, source) =>
      edit(source, (root) =>
        z.pattern(pattern).replace(root, replacement, { once: true }),
      );

    assert.equal(
      once('f($A)', 'await f($A)', 'f(1); await f(2);'),
      'await f(1); await f(2);',
    );
    assert.equal(
      once('f($A)', 'f({ id: $A })', 'f(1); f({ id });'),
      'f({ id: 1 }); f({ id });',
    );
    assert.equal(once('f($A, $B)', 'f($B, $A)', 'f(1, 2);'), 'f(2, 1);');
  });

  for (const [method, pattern, code, path, input, output] of [
    [
      'insertAfter',
      'open($A)',
      'check($A);',
      'a.js',
      '// c\nopen(/* d */ a);\nf(open(b));\n',
      '// c\nopen(/* d */ a);\ncheck(a);\nf(open(b));\n',
    ],
    [
      'insertBefore',
      'const $A = make()',
      'init();',
      'a.js',
      'a();\nexport const b = make();\n',
      'a();\ninit();\nexport const b = make();\n',
    ],
    [
      'insertAfter',
      '<A />',
      '<B />',
      'a.jsx',
      '<p>\n  <A />\n</p>;',
      '<p>\n  <A />\n  <B />\n</p>;',
    ],
    [
      'insertBefore',
      '<A @b=$B />',
      '{{c $B}}',
      'a.hbs',
      '<p>\n  <A @b={{d}} />\n</p>',
      '<p>\n  {{c d}}\n  <A @b={{d}} />\n</p>',
    ],
  ]) {
    it(`${method} adds ${code} once`, function () {
      for (const source of [input, output])
        assert.equal(
          edit(source, (root) => z.pattern(pattern)[method](root, code), {
            path,
          }),
          output,
        );
    });
  }

  it('keeps the value of an expression and each of its comments', function () {
    const space = fc.constantFrom('', '', ' ', ' /* c */ ', ' // c\n');
    const { expression } = fc.letrec((tie) => {
      const inner = fc
        .tuple(space, tie('expression'), space)
        .map((parts) => parts.join(''));

      return {
        expression: fc.oneof(
          { maxDepth: 4 },
          fc.constantFrom('2', '3', '-1'),
          fc
            .tuple(space, inner, inner)
            .map(([gap, a, b]) => `sub${gap}(${a},${b})`),
          fc
            .tuple(inner, fc.constantFrom(' + ', ' * ', ' - ', ' || '), inner)
            .map((parts) => parts.join('')),
          inner.map((code) => `(${code})`),
        ),
      };
    });
    const evaluate = (source) =>
      new Function('sub', 'bus', source)(
        (a, b) => a - b,
        (b, a) => a - b,
      );
    const comments = (source) => source.match(/c/g)?.length;

    fc.assert(
      fc.property(
        expression,
        fc.constantFrom(
          '$A - $B',
          'bus($B, $A)',
          '[$A][0] - +$B',
          '(() => $A)() - $B',
        ),
        (code, replacement) => {
          const source = `return (${code}\n);`;
          const output = rewrite('sub($A, $B)', replacement, source);

          assert.ok(!output.includes('sub'), output);
          assert.equal(evaluate(output), evaluate(source), output);
          assert.equal(comments(output), comments(source), output);
        },
      ),
      { numRuns: 300 },
    );
  });
});
