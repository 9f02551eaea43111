import assert from 'node:assert/strict';

import fc from 'fast-check';
import { Document, isScalar, parse, parseDocument, visit } from 'yaml';

import { setYamlValue } from '#src/toolkit/config/set-yaml-value.js';

import {
  dataContainer,
  dataValue,
  findEdit,
  onlyAdds,
  pickEdit,
  picks,
} from '../helpers/documents.js';

const set = (text, keys, value) =>
  setYamlValue({ path: 'a.yaml', text }, keys, value);

const layout = fc.record({
  defaultStringType: fc.constantFrom('PLAIN', 'QUOTE_SINGLE', 'QUOTE_DOUBLE'),
  directives: fc.boolean(),
  eol: fc.constantFrom('\n', '\r\n', '\r'),
  indent: fc.constantFrom(2, 4),
  indentSeq: fc.boolean(),
  nullStr: fc.constantFrom('null', '~', ''),
});

function writeMessily(data, { eol, ...options }, dice) {
  const document = new Document(data, { aliasDuplicateObjects: false });

  visit(document, {
    Node(key, node, path) {
      const roll = dice.next().value;
      const isInFlow = path.some(({ flow }) => flow);

      if (key === 'key') return;
      if (isScalar(node) && node.value === null && isInFlow)
        node.source = 'null';
      if (roll === 0 && !isScalar(node)) node.flow = true;
      if (roll === 1 && isScalar(node)) node.comment = ' note';
      if (roll === 2 && typeof key === 'number') node.commentBefore = ' note';
      if (roll === 3 && typeof key === 'number') node.spaceBefore = true;
    },
  });

  return document
    .toString({ defaultKeyType: 'PLAIN', ...options })
    .replaceAll('\n', eol);
}

describe('setYamlValue', function () {
  for (const [name, text, keys, value, expected] of [
    [
      "takes its neighbour's quotes",
      'a:\n  - "x" # one\n\nb: 1\n',
      ['a', 1],
      'y',
      'a:\n  - "x" # one\n  - "y"\n\nb: 1\n',
    ],
    [
      'follows a flush list and CRLF',
      'a:\r\n- x\r\n',
      ['a', 1],
      'y/*',
      'a:\r\n- x\r\n- y/*\r\n',
    ],
    [
      'quotes only what needs it',
      'a:\n    - x',
      ['a', 1],
      '*',
      "a:\n    - x\n    - '*'",
    ],
    [
      'keeps a flow list on its line',
      "a: ['x'] # one\n",
      ['a', 1],
      'y',
      "a: ['x', 'y'] # one\n",
    ],
    [
      'adds a line to a spread flow list',
      'a: [\n  x, # one\n]\n',
      ['a', 1],
      'z',
      'a: [\n  x, # one\n  z,\n]\n',
    ],
    ['fills an empty list', 'a: []\n', ['a', 0], 'z', 'a: [z]\n'],
    [
      'fills an empty key',
      'a: # none\nb: 1\n',
      ['a', 0],
      'z',
      'a: # none\n  - z\nb: 1\n',
    ],
    [
      'adds a key below nested comments',
      'a:\n    b: 1\n    # c: 2\n',
      ['d', 0],
      'z',
      'a:\n    b: 1\n    # c: 2\nd:\n    - z\n',
    ],
    [
      'fills a file that holds only a comment',
      '# none\n',
      ['a'],
      1,
      '# none\na: 1\n',
    ],
    ['fills a file that holds only a marker', '---\n', ['a'], 1, '---\na: 1\n'],
    [
      'stays before the end marker',
      'a: 1\n...\n',
      ['b'],
      2,
      'a: 1\nb: 2\n...\n',
    ],
    [
      'goes on after a block of text',
      'a: |\n  x\n',
      ['b'],
      2,
      'a: |\n  x\nb: 2\n',
    ],
    [
      'quotes what older parsers read as a boolean',
      'a: x\n',
      ['a'],
      'no',
      "a: 'no'\n",
    ],
  ]) {
    it(name, function () {
      assert.equal(set(text, keys, value), expected);
    });
  }

  for (const [text, message] of [
    [
      'a: &list [x]\nb: *list\n',
      /a\.yaml:1:10: Cannot set a\.1: the edit would change other values/,
    ],
    [
      'b: &list [x]\na: *list\n',
      /a\.yaml:2:4: Cannot set a\.1: this value is an alias/,
    ],
    ['a:\n  - !old/**\n', /a\.yaml:2:5: Not valid YAML: .* needs quotes/],
    ['a:\n  - */x\n', /a\.yaml:2:5: Not valid YAML: .* needs quotes/],
    ['a:\n\t- x\n', /a\.yaml:2:1: Not valid YAML: Tabs/],
    ['a: 1\n---\na: 2\n', /several documents/],
    [`a: ${'['.repeat(20_000)}`, /Not valid YAML/],
  ]) {
    it(`refuses ${JSON.stringify(text.slice(0, 30))}`, function () {
      assert.throws(() => set(text, ['a', 1], 'y'), { message });
    });
  }

  it('sets the value and moves nothing else, in any layout', function () {
    fc.assert(
      fc.property(
        dataContainer,
        layout,
        fc.infiniteStream(fc.nat(6)),
        picks,
        dataValue,
        (data, style, dice, path, value) => {
          const text = writeMessily(data, style, dice);
          const document = parseDocument(text.replace(/\r(?!\n)/g, '\n'));

          // The library cannot read back all that it writes.
          fc.pre(
            document.errors.length === 0 &&
              JSON.stringify(document.toJS()) === JSON.stringify(data),
          );

          const { expected, isNew, keys } = pickEdit(data, path, value);
          const result = set(text, keys, value);

          assert.deepEqual(parse(result.replace(/\r(?!\n)/g, '\n')), expected);
          assert.equal(set(result, keys, value), result);
          if (style.eol === '\r\n') assert.doesNotMatch(result, /(?<!\r)\n/);

          const [start, end] = isNew
            ? [0, 0]
            : document.getIn(keys, true).range;
          const edit = findEdit(text, result);

          assert.ok(
            onlyAdds(text.slice(0, start).trimEnd() + text.slice(end), result),
          );
          if (!isNew && result !== text)
            assert.ok(edit.start >= text.slice(0, start).trimEnd().length);
        },
      ),
    );
  });
});
