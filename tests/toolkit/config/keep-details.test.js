// What an edit must keep beside the values: comments, tags and other documents.
import assert from 'node:assert/strict';

import {
  readYaml,
  readYamlDocuments,
  removeYamlValue,
  setJsonValue,
  setYamlValue,
  writeJson,
} from 'create-v2-addon-repo/toolkit';

const source = (text) => ({ path: 'file', text });

function table(edit, rows) {
  for (const [name, before, args, after] of rows) {
    it(name, function () {
      for (const eol of ['\n', '\r\n'])
        assert.equal(
          edit(source(before.replaceAll('\n', eol)), ...args),
          after.replaceAll('\n', eol),
        );
    });
  }
}

describe('an edit of YAML', function () {
  const documents = 'kind: A\nname: a\n---\n# second\nkind: B\nsize: 1\n...\n';

  table(setYamlValue, [
    [
      'keeps custom tags elsewhere',
      'a: !Ref x\nb: !If [c, !Sub "${d}"]\ne: 1\n',
      [['e'], 2],
      'a: !Ref x\nb: !If [c, !Sub "${d}"]\ne: 2\n',
    ],
    [
      'keeps the tag of a string that stays one',
      'a: !Ref x # why\n',
      [['a'], 'z'],
      'a: !Ref z # why\n',
    ],
    ['drops a tag that no longer fits', 'a: !!str 1\n', [['a'], 2], 'a: 2\n'],
    [
      'reaches into a tagged map',
      'a: !Thing\n  b: 1\n',
      [['a', 'c'], 2],
      'a: !Thing\n  b: 1\n  c: 2\n',
    ],
    [
      'sets the value of an explicit key',
      '? a\n: 1\nb: 2\n',
      [['a'], 3],
      '? a\n: 3\nb: 2\n',
    ],
    [
      'gives an explicit key its first value',
      '? a\nb: 2\n',
      [['a'], 3],
      '? a\n: 3\nb: 2\n',
    ],
    [
      "keeps a block scalar's header comment",
      'a: | # why\n  one\n  two\nb: 1\n',
      [['a'], 'three\nfour\n'],
      'a: | # why\n  three\n  four\nb: 1\n',
    ],
    [
      'keeps that comment where the value becomes plain',
      'a: >- # why\n  one\nb: 1\n',
      [['a'], 2],
      'a: 2 # why\nb: 1\n',
    ],
    [
      'finds the one document with the key',
      documents,
      [['size'], 2],
      documents.replace('1', '2'),
    ],
    [
      'takes the document that is named',
      documents,
      [['kind'], 'C', { document: 1 }],
      documents.replace('B', 'C'),
    ],
    [
      'moves comments with the items of a list',
      'a:\n  - x # on x\n  - z # on z\n',
      [['a'], ['w', 'z', 'x']],
      'a:\n  - w\n  - z # on z\n  - x # on x\n',
    ],
  ]);

  table(removeYamlValue, [
    [
      'removes a key of a later document',
      documents,
      [['size']],
      documents.replace('size: 1\n', ''),
    ],
  ]);

  it('refuses a key that several documents have', function () {
    assert.throws(
      () => setYamlValue(source(documents), ['kind'], 'C'),
      /document/,
    );
  });

  it('reads tagged values and several documents', function () {
    assert.deepEqual(readYaml(source('a: !Ref x\n')), { a: 'x' });
    assert.deepEqual(readYamlDocuments(source(documents)), [
      { kind: 'A', name: 'a' },
      { kind: 'B', size: 1 },
    ]);
  });
});

describe('the comments in a JSON list', function () {
  const list =
    '{\n  "a": [\n    "x", // on x\n    // above y\n    "y",\n    "z" // on z\n  ]\n}\n';
  const rows = [
    [
      'stay where an item comes first',
      ['w', 'x', 'y', 'z'],
      list.replace('    "x"', '    "w",\n    "x"'),
    ],
    [
      'go with a removed item',
      ['y', 'z'],
      list.replace('    "x", // on x\n', ''),
    ],
    [
      'move with their items',
      ['z', 'y', 'x'],
      '{\n  "a": [\n    "z", // on z\n    // above y\n    "y",\n    "x" // on x\n  ]\n}\n',
    ],
  ];

  describe('with writeJson', function () {
    table(
      writeJson,
      rows.map(([name, a, after]) => [name, list, [{ a }], after]),
    );
  });

  describe('with setJsonValue', function () {
    table(
      setJsonValue,
      rows.map(([name, a, after]) => [name, list, [['a'], a], after]),
    );
  });
});
