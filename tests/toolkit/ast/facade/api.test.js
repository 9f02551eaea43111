import assert from 'node:assert/strict';

import { parse } from '@babel/parser';
import { oxcParser, z } from 'create-v2-addon-repo/ast';

const names = (collection) =>
  collection.nodes().map((node) => node.name ?? node.id?.name ?? node.type);

describe('a collection', function () {
  it('finds by type, kind and filter, in source order', function () {
    const root = z('function f(a) { return b(<C />, 1) }');

    assert.deepEqual(names(root.find(z.Identifier)), ['f', 'a', 'b', 'C']);
    assert.deepEqual(names(root.find(z.Function)), ['f']);
    assert.equal(
      root.find(z.CallExpression, {
        arguments: [{}, { value: (value) => value > 0 }],
      }).length,
      1,
    );
    assert.equal(
      root.find(z.CallExpression, (node) => node.arguments.length === 3).length,
      0,
    );
    assert.equal(root.find(z.Function).find(z.Function).length, 0);
  });

  it('finds a name that is escaped, decorated or newly set', function () {
    assert.equal(z('\\u0061()').find(z.Identifier, { name: 'a' }).length, 1);
    assert.equal(
      z('@a export class B {}').find(z.Identifier, { name: 'a' }).length,
      1,
    );

    const root = z('f(); g();');

    root.find(z.Identifier, { name: 'f' }).get().node.name = 'h';
    root
      .find(z.Identifier, { name: 'g' })
      .replaceWith(z('h').find(z.Identifier).get().node);
    assert.equal(
      root.find(z.CallExpression, { callee: { name: 'h' } }).length,
      2,
    );
  });

  it('prints what a filter function changed', function () {
    const root = z('f(a)');

    root.find(z.CallExpression, {
      arguments: (list) => list.push(z.identifier('b')),
    });
    assert.equal(root.toSource(), 'f(a, b)');
  });

  it('narrows, maps and climbs', function () {
    const found = z('function f() { a; b; { let c; d } }').find(z.Identifier);

    assert.deepEqual(names(found.at(-1)), ['d']);
    assert.deepEqual(names(found.filter(({ node }) => node.name < 'c')), [
      'a',
      'b',
    ]);
    assert.deepEqual(
      names(found.closest(z.FunctionDeclaration, { id: { name: 'f' } })),
      ['f'],
    );
    assert.deepEqual(names(found.closestScope()), ['f']);
    assert.deepEqual(
      [
        found.some(({ name }) => name === 'id'),
        found.every(({ name }) => name === 'id'),
      ],
      [true, false],
    );
    assert.deepEqual(
      [found.isOfType(z.Expression), found.isOfType(z.Statement)],
      [true, false],
    );
  });

  it('replaces, inserts and removes, with nodes or text', function () {
    const root = z('export const a = 1;\nlet b = 2, c = 3;\nd();\n');

    root
      .find(z.VariableDeclaration, { kind: 'const' })
      .insertBefore('// first')
      .insertAfter((_path, index) => `e(${index});`);
    root.findVariableDeclarators('b').remove();
    root.findVariableDeclarators('c').remove();
    root.find(z.CallExpression).replaceWith('f(1)');
    assert.equal(
      root.toSource(),
      '// first\nexport const a = 1;\ne(0);\nf(1);\n',
    );
  });

  it('prints one node, or a list', function () {
    const found = z('{\n  f( a,\n    b );\n}').find(z.Identifier);

    assert.equal(
      z(found.closest(z.CallExpression).get()).toSource(),
      'f( a,\n  b )',
    );
    assert.deepEqual(z(found.nodes()).toSource(), ['f', 'a', 'b']);
  });

  it("has jscodeshift's methods for JSX and imports", function () {
    const root = z(
      "const A = require('a');\nimport b from 'b';\n<A x='1' y={2}>text<i /></A>;\n",
    );
    const { hasAttributes, hasChildren } = z.filters.JSXElement;
    const found = root.findJSXElementsByModuleName('a');

    assert.equal(
      found
        .filter(hasAttributes({ x: '1', y: (value) => value === 2 }))
        .filter(hasChildren('i')).length,
      1,
    );
    assert.equal(found.filter(hasAttributes({ z: '1' })).length, 0);
    assert.deepEqual(
      [
        found.childNodes().length,
        found.childElements().length,
        found.childNodesOfType(z.JSXText).length,
      ],
      [2, 1, 1],
    );
    assert.deepEqual(
      names(found.getVariableDeclarators(z.mappings.JSXElement.getRootName)),
      ['A'],
    );

    root.renameImportDeclaration('b', 'c');
    root.insertImportDeclaration('d', [
      z.importDefaultSpecifier(z.identifier('d')),
    ]);
    assert.match(
      root.toSource(),
      /^import d from 'd';\nconst A.*\nimport b from 'c';/,
    );
  });

  it('takes more methods, for all types or one', function () {
    z.registerMethods(
      {
        shout() {
          return this.forEach(
            ({ node }) => (node.name = node.name.toUpperCase()),
          );
        },
      },
      z.Identifier,
    );

    assert.equal(z('a').find(z.Identifier).shout().toSource(), 'A');
    assert.throws(
      () => z('1').find(z.Literal).shout(),
      /needs a collection of Identifier/,
    );
    assert.throws(() => z.registerMethods({ find() {} }), /already have/);
  });

  it('explains misuse', function () {
    assert.throws(() => z('a').find(z.Typo), /find\(\) needs a node type/);
    assert.throws(() => z('a').find(z.Literal).get(), /empty collection/);
    assert.throws(() => z(undefined), /takes source code, nodes or paths/);
    assert.throws(
      () => z.identifier(1),
      /identifier\(name\): "name" must be string, and is 1/,
    );
    assert.throws(
      () => z.callExpression(z.identifier('a')),
      /"arguments" must be/,
    );
    assert.throws(() => z.withParser('nope'), /"nope" is unknown/);
  });
});

describe('a path', function () {
  it('leads up and down, and is the same object each time', function () {
    const root = z('f(a, b)');
    const path = root.find(z.Identifier, { name: 'b' }).get();

    assert.deepEqual(
      [path.name, path.parentPath.name, path.parent.node.type],
      [1, 'arguments', 'CallExpression'],
    );
    assert.equal(path.parent.get('arguments', 1), path);
    assert.equal(path.get('name').node, path.node);
  });

  it('keeps its place while its list changes', function () {
    const root = z('f(a, b, c)');
    const [, a, b, c] = root.find(z.Identifier);

    a.prune();
    b.parentPath.value.unshift(z.identifier('x'));
    c.replace(z.identifier('y'), z.identifier('z'));
    b.insertAfter(z.identifier('w'));
    assert.equal(root.toSource(), 'f(x, b, w, y, z)');
  });

  it('mends what pruning leaves behind', function () {
    const prune = (source, type) =>
      z(source).find(type).at(0).remove().toSource();

    assert.equal(prune('a(); b;', z.CallExpression), 'b;');
    assert.equal(prune('export let a; b;', z.VariableDeclarator), 'b;');
    assert.equal(prune('if (a()) b;', z.ExpressionStatement), 'a();');
    assert.equal(
      prune('if (a) b; else c;', z.ExpressionStatement),
      'if (!a) c;',
    );
  });

  it('gives nodes with positions, comments and their first state', function () {
    const { node } = z('// one\r\n/* 💀 */ f(é); // two')
      .find(z.ExpressionStatement)
      .get();

    node.expression.callee.name = 'g';
    assert.deepEqual(node.loc, {
      end: { column: 14, line: 2 },
      start: { column: 9, line: 2 },
    });
    assert.deepEqual(
      node.comments.map(({ leading, type, value }) => [type, value, leading]),
      [
        ['Line', ' one', true],
        ['Block', ' 💀 ', true],
        ['Line', ' two', false],
      ],
    );
    assert.equal(node.leadingComments.length, 2);
    assert.equal(node.original.expression.callee.name, 'f');
  });
});

describe('scope', function () {
  it('follows the language', function () {
    const root = z(
      'import i from "i"; function f(p, {q = 1, ...r}) { { var v; let l; here; } try {} catch (e) {} } type T = 1;',
    );
    const { scope } = root.find(z.Identifier, { name: 'here' }).get();

    assert.deepEqual(
      [scope, scope.parent, scope.getGlobalScope()].map((each) =>
        Object.keys(each.getBindings()),
      ),
      [['l'], ['p', 'q', 'r', 'v'], ['i', 'f']],
    );
    assert.deepEqual(
      [
        scope.lookup('e'),
        scope.lookup('v').node.type,
        scope.lookupType('T').isGlobal,
      ],
      [null, 'FunctionDeclaration', true],
    );
  });

  for (const [input, expected] of [
    [
      'let x; o.x; o[x]; ({ x, x: 1, [x]: 2, x() {} }); x: for (;;) break x;',
      'let y; o.x; o[y]; ({ x: y, x: 1, [y]: 2, x() {} }); x: for (;;) break x;',
    ],
    [
      'let x; function f(x) { x } (function x() { x }); (() => { { var x } x }); try {} catch (x) { x }',
      'let y; function f(x) { x } (function x() { x }); (() => { { var x } x }); try {} catch (x) { x }',
    ],
    [
      'let x; for (const x of a) x; switch (x) { case 1: let x; x } function f(a = x) { var x }',
      'let y; for (const x of a) x; switch (y) { case 1: let x; x } function f(a = y) { var x }',
    ],
    [
      '{ var x; let a } x; ({ x = 1 } = o);',
      '{ var y; let a } y; ({ x: y = 1 } = o);',
    ],
    [
      "let x; export { x }; export { x as a } from 'a'; import { x as b } from 'b';",
      "let y; export { y as x }; export { x as a } from 'a'; import { x as b } from 'b';",
    ],
    [
      'let x; <x x={x}><x.A /></x>; class A { x = x; #x }',
      'let y; <x x={y}><y.A /></x>; class A { x = y; #x }',
    ],
    [
      'let x; type x = typeof x.a; let a: x; interface I { x(x: 1): 2 } enum E { x }',
      'let y; type x = typeof y.a; let a: x; interface I { x(x: 1): 2 } enum E { x }',
    ],
  ]) {
    for (const parser of ['oxc', 'tsx']) {
      it(`renames with ${parser} in ${input}`, function () {
        assert.equal(
          z
            .withParser(parser)(input)
            .findVariableDeclarators('x')
            .at(0)
            .renameTo('y')
            .toSource(),
          expected,
        );
      });
    }
  }
});

describe('z', function () {
  it('builds from templates', function () {
    const { expression, statement, statements } = z.template;
    const [a, b] = [z.identifier('a'), expression`1 + 2`];

    assert.equal(
      z.print(expression`await f(${[a, b]}) * ${b}`),
      'await f(a, 1 + 2) * (1 + 2)',
    );
    assert.equal(
      z.print(statement`import ${a} from '${'./x'}'`),
      'import a from "./x";',
    );
    assert.equal(
      z.print(statement`function f() { ${statements`g(); return ${a}`} }`),
      'function f() {\n  g();\n  return a;\n}',
    );
    assert.equal(z.print(expression`<${a}>x ${b}</${a}>`), '<a>x {1 + 2}</a>');
    assert.equal(
      z.print(expression`{ ${[z.spreadElement(a)]}, c: ${b} }`),
      '{ ...a, c: 1 + 2 }',
    );
  });

  it('matches, checks, compares and visits', function () {
    const root = z('f(a, "b")');
    const path = root.find(z.CallExpression).get();
    const seen = [];

    z.types.visit(root.get(), {
      visitExpression(each) {
        seen.push(each.node.type);
        this.traverse(each);
      },
    });

    assert.deepEqual(seen, [
      'CallExpression',
      'Identifier',
      'Identifier',
      'Literal',
    ]);
    assert.deepEqual(
      [
        z.match(path, { callee: { name: 'f' } }),
        z.match(path.node, { callee: { name: 'g' } }),
      ],
      [true, false],
    );
    assert.deepEqual(
      [z.Expression.check(path.node), z.Statement.check(path.node)],
      [true, false],
    );
    assert.ok(
      z.types.astNodesAreEquivalent(
        path.node,
        z.callExpression(z.identifier('f'), [
          z.identifier('a'),
          z.literal('b'),
        ]),
      ),
    );
    assert.ok(
      !z.types.astNodesAreEquivalent(
        path.node,
        z.callExpression(z.identifier('f'), [z.identifier('a')]),
      ),
    );
  });

  it('keeps what a builder does not know when it copies a node', function () {
    const root = z('let a: B< C >');

    root
      .find(z.TSTypeReference)
      .at(0)
      .replaceWith(({ node }) =>
        z.tsTypeReference.from({ ...node, typeName: z.identifier('D') }),
      );
    assert.equal(root.toSource(), 'let a: D< C >');
  });

  it('takes a parser and a printer of your own, and stays as it was', function () {
    const own = z.withParser({
      parse: (source) => parse(source).program,
      print: (node) => `«${node.type}»`,
    });

    assert.equal(
      own('/* c */ f( "a" )')
        .find(z.StringLiteral)
        .replaceWith(z.identifier('b'))
        .toSource(),
      '/* c */ f( «Identifier» )',
    );
    assert.equal(own.print(z.identifier('b')), '«Identifier»');
    assert.equal(z('"a"').find(z.StringLiteral).length, 0);
    assert.equal(
      oxcParser.parse('let a: 1').body[0].type,
      'VariableDeclaration',
    );
  });
});
