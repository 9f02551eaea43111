// The engine builds, records and searches only the parts of a tree that it must.
// None of that may show: each result is compared with that for a tree that was read whole.
import assert from 'node:assert/strict';
import { inspect } from 'node:util';

import { z } from 'create-v2-addon-repo/ast';
import fc from 'fast-check';

import { readCorpus } from '../../helpers/corpus.js';
import { excerptOf, sprinkleComments } from '../helpers/awkward-text.js';
import { runsOf, SEED } from '../helpers/oracle-runs.js';
import { dice, pick } from '../helpers/programs.js';

const isBuilt = (root) =>
  !inspect(root.get().peek()).includes('[Getter/Setter]');

/** Each takes some identifiers that were read earlier, and gives what it saw. */
const STEPS = {
  rename: ({ path }) => (path.node.name = 'renamed'),
  renameHeld: ({ node }) => (node.name = 'held'),
  comment: ({ j, node }) => void (node.comments = [j.commentBlock(' new ')]),
  overwrite: ({ node, other }) =>
    void Object.assign(node, {
      end: other.end,
      name: other.name,
      start: other.start,
    }),
  annotate: ({ j, node }) =>
    void (node.typeAnnotation = j.tsTypeAnnotation(j.tsAnyKeyword())),
  // A name within its own type would make a circle, which is no tree.
  move: ({ other, path }) => void (other.typeAnnotation || path.replace(other)),
  wrap: ({ j, node, path }) =>
    void path.replace(j.callExpression(j.identifier('wrap'), [node])),
  locate: ({ node }) => [
    node.loc.start.line,
    node.comments?.length,
    node.original.name,
  ],
  readParent: ({ path }) => path.parent.node.type,
  print: ({ root }) => root.toSource(),
  printParent: ({ j, path }) => j(path.parent).toSource(),
  findRenamed: ({ j, root }) =>
    ['renamed', 'held'].map((name) => root.find(j.Identifier, { name }).length),
  findOld: ({ j, other, root }) =>
    root.find(j.Identifier, { name: other.name }).length,
  findOperator: ({ j, root }) =>
    root.find(j.BinaryExpression, { operator: '===' }).length,
  findImport: ({ j, root }) =>
    root.find(j.ImportDeclaration, { source: { value: 'react' } }).length,
};

/** An edit may make a tree that no text has. Any other error is a fault, even where both trees give it. */
function attempt(work) {
  try {
    return work();
  } catch (error) {
    if (!error.message.startsWith('Cannot print')) throw error;

    return { refusal: error.message };
  }
}

function transform(corpus, seed, isReadWhole) {
  const [roll] = fc.sample(dice, { numRuns: 1, seed });
  const { path, ...file } = pick(roll, corpus);
  const excerpt = excerptOf({ path, ...file }, roll, 800);
  const j = z.withParser(pick(roll, ['oxc', 'tsx']));
  const root = j(sprinkleComments(excerpt, path, roll, roll(4)), { path });

  if (isReadWhole) assert.equal(root.get().node.type, 'File');

  const names = root.find(j.Identifier);
  const [paths, nodes] = [names.paths(), names.nodes()];
  const seen = [];

  for (let count = paths.length > 0 ? 1 + roll(5) : 0; count > 0; count--) {
    const name = pick(roll, Object.keys(STEPS));
    const index = roll(paths.length);
    const given = {
      j,
      node: nodes[index],
      other: pick(roll, nodes),
      path: paths[index],
      root,
    };

    seen.push([name, attempt(() => STEPS[name](given))]);
  }

  return { output: attempt(() => root.toSource()), seed, seen };
}

describe('a tree that is read in part', function () {
  it('gives what one that was read whole gives, in published source', function () {
    const corpus = readCorpus();

    const runs = runsOf(300);
    let printed = 0;

    for (let seed = SEED; seed < SEED + runs; seed++) {
      const result = transform(corpus, seed, false);

      assert.deepEqual(result, transform(corpus, seed, true));
      if (typeof result.output === 'string') printed++;
    }

    assert.ok(printed > runs / 2, `Only ${printed} of ${runs} were printed.`);
  });

  it('is not built for a search that the text answers', function () {
    const source = "import a from 'b';\na(1 + 2);\n";
    const root = z(source);

    assert.equal(
      root.find(z.CallExpression, { callee: { name: 'c' } }).length,
      0,
    );
    assert.equal(
      root.find(z.ImportDeclaration, { source: { value: 'c' } }).length,
      0,
    );
    assert.equal(root.find(z.BinaryExpression, { operator: '-' }).length, 0);
    assert.equal(root.toSource(), source);
    assert.equal(isBuilt(root), false);
    assert.equal(root.find(z.CallExpression).length, 1);
    assert.equal(isBuilt(root), true);
  });

  it('does not take a name that was added to a list for a parsed one', function () {
    const list = z('f(a);').find(z.CallExpression).get('arguments');

    list.push(z.identifier('b'));
    assert.equal(list.get(0).node.original.name, 'a');
    assert.equal(list.get(1).node.original, undefined);
  });

  it('fails at once where the text does not parse', function () {
    for (const path of ['a.js', 'a.ts'])
      assert.throws(() => z('a(', { path }), /Cannot parse/);
  });

  it('is built from its own text after others were parsed', function () {
    const roots = ['a; // é', 'let b: B;', '<c />;'].map((source) => z(source));

    assert.deepEqual(
      roots.map((root) => root.find(z.Identifier).get().node.name),
      ['a', 'b', 'c'],
    );
  });

  it('finds a string that is written with an escape or an entity', function () {
    const j = z.withParser('tsx');

    for (const source of [
      "'r\\x65act'.a",
      "'re\\\nact'.a",
      '<a b="r&#101;act" />',
    ])
      assert.equal(
        j(source).find(j.StringLiteral, { value: 'react' }).length,
        1,
        source,
      );
  });
});

describe('an expression that is both edited and moved', function () {
  function moveInto(place, code) {
    const root = z(`${place}\nmoved = ${code};`);
    const assignment = root.find(z.AssignmentExpression);
    const { right } = assignment.get().node;

    root.find(z.Identifier, { name: 'old' }).get().node.name = 'now';
    root.find(z.Identifier, { name: 'here' }).replaceWith(right);
    assignment.closest(z.ExpressionStatement).remove();

    return root.toSource().trim();
  }

  it('gets parentheses around a start that would be a declaration', function () {
    assert.equal(
      moveInto('here;', 'function () {}(f(g(old)))'),
      '(function () {})(f(g(now)));',
    );
  });

  it('gets parentheses around an `in` that would start a loop', function () {
    assert.equal(
      moveInto('for (here;;);', 'a in b || f(g(old))'),
      'for ((a in b) || f(g(now));;);',
    );
  });
});
