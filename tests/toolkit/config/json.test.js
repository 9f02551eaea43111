import assert from 'node:assert/strict';

import fc from 'fast-check';
import { findNodeAtLocation, parse, parseTree } from 'jsonc-parser';

import { parseStrictJson } from '#src/toolkit/config/parse-json.js';
import { setJsonValue } from '#src/toolkit/config/set-json-value.js';

import {
  dataContainer,
  dataValue,
  onlyAdds,
  pickEdit,
  picks,
} from '../helpers/documents.js';

const set = (text, keys, value) =>
  setJsonValue({ path: 'a.json', text }, keys, value);

/** Writes data with the next piece of `gaps` between any two tokens. */
function writeMessily(data, gaps, hasTrailingComma) {
  const gap = () => gaps.next().value;

  if (typeof data !== 'object' || data === null)
    return gap() + JSON.stringify(data) + gap();

  const isList = Array.isArray(data);
  const entries = Object.entries(data).map(
    ([key, value]) =>
      (isList ? '' : `${gap()}${JSON.stringify(key)}${gap()}:`) +
      writeMessily(value, gaps, hasTrailingComma),
  );
  const body =
    entries.join(',') +
    (hasTrailingComma && entries.length > 0 ? ',' : '') +
    gap();

  return gap() + (isList ? `[${body}]` : `{${body}}`) + gap();
}

describe('setJsonValue', function () {
  for (const [name, text, keys, value, expected] of [
    [
      'follows tabs and CRLF',
      '{\r\n\t"a": 1\r\n}',
      ['b', 'c'],
      2,
      '{\r\n\t"a": 1,\r\n\t"b": {\r\n\t\t"c": 2\r\n\t}\r\n}',
    ],
    [
      'keeps a list on its line',
      '{\n  "a": ["x", "y"]\n}\n',
      ['a', 2],
      'z',
      '{\n  "a": ["x", "y", "z"]\n}\n',
    ],
    [
      'keeps the padding of braces',
      '{ "a": 1 }',
      ['b'],
      2,
      '{ "a": 1, "b": 2 }',
    ],
    [
      'keeps minified text minified',
      '{"a":1}',
      ['b'],
      { c: [1, 2] },
      '{"a":1,"b":{"c":[1,2]}}',
    ],
    [
      'opens an empty object',
      '{\n    "a": {}\n}\n',
      ['a', 'b'],
      1,
      '{\n    "a": {\n        "b": 1\n    }\n}\n',
    ],
    [
      'opens an empty document',
      '{}\n',
      ['a', 0],
      1,
      '{\n  "a": [\n    1\n  ]\n}\n',
    ],
    [
      'leaves a comment on its line',
      '{\n  "a": 1 // one\n}',
      ['b'],
      2,
      '{\n  "a": 1, // one\n  "b": 2\n}',
    ],
    ['follows a trailing comma', '[\n  1,\n]', [1], 2, '[\n  1,\n  2,\n]'],
    [
      'sets the last of two equal keys',
      '{"a":1,"a":2}',
      ['a'],
      3,
      '{"a":1,"a":3}',
    ],
    [
      'keeps the spelling of an equal value',
      '{"a":1.0,"b":"\\u00e9"}',
      ['b'],
      'é',
      '{"a":1.0,"b":"\\u00e9"}',
    ],
    [
      'reads null as a missing object',
      '{"a":null}',
      ['a', 'b'],
      1,
      '{"a":{"b":1}}',
    ],
  ]) {
    it(name, function () {
      assert.equal(set(text, keys, value), expected);
    });
  }

  it('points at a value of the wrong shape', function () {
    assert.throws(() => set('{\n  "a": 1\n}', ['a', 'b'], 1), {
      frame: '  1 | {\n> 2 |   "a": 1\n    |        ^',
      message: 'a.json:2:8: Cannot set a.b: this value does not hold keys.',
    });
    assert.throws(() => set('[1]', [2], 1), /this list has 1 items/);
    assert.throws(() => set('{}', [0], 1), /not a list/);
  });

  it('refuses very deep nesting', function () {
    assert.throws(
      () => set('['.repeat(100_000), [0], 1),
      /nested more than 500/,
    );
  });

  it('sets the value and moves nothing else, in any layout', function () {
    const gap = fc.constantFrom(
      '',
      '',
      ' ',
      '\n',
      '\r\n\t',
      '\n  ',
      ' /* , ] */',
      ' // } ,\n',
    );

    fc.assert(
      fc.property(
        dataContainer,
        fc.infiniteStream(gap),
        fc.boolean(),
        picks,
        dataValue,
        (data, gaps, comma, path, value) => {
          const text = writeMessily(data, gaps, comma);
          const { expected, isNew, keys } = pickEdit(data, path, value);
          const result = set(text, keys, value);
          const errors = [];

          assert.equal(
            JSON.stringify(
              parse(result, errors, { allowTrailingComma: comma }),
            ),
            JSON.stringify(expected),
          );
          assert.deepEqual(errors, []);
          assert.equal(set(result, keys, value), result);

          const { length, offset } = findNodeAtLocation(
            parseTree(text),
            isNew ? keys.slice(0, -1) : keys,
          );

          assert.ok(
            result.startsWith(text.slice(0, offset)) &&
              result.endsWith(text.slice(offset + length)),
          );
          if (isNew) assert.ok(onlyAdds(text, result));
        },
      ),
    );
  });

  it('gives what JSON.stringify would, in a file that it wrote', function () {
    fc.assert(
      fc.property(
        dataContainer,
        fc.constantFrom(2, 4, '\t'),
        fc.constantFrom('\n', '\r\n'),
        picks,
        dataValue,
        (inner, indent, eol, path, value) => {
          const write = (data) =>
            `${JSON.stringify(data, null, indent)}\n`.replaceAll('\n', eol);
          const { expected, keys } = pickEdit({ inner }, path, value);

          assert.equal(set(write({ inner }), keys, value), write(expected));
        },
      ),
    );
  });
});

describe('parseStrictJson', function () {
  for (const [text, message] of [
    [
      '{\n  "a": 1,\n}',
      /^a\.json:3:1: Not valid JSON: a key in double quotes is expected/,
    ],
    ['// note\n{}', /^a\.json:1:1: Not valid JSON: comments are not allowed/],
    ['', /^a\.json:1:1: Not valid JSON: a value is expected/],
  ]) {
    it(`names the place and the cause in ${JSON.stringify(text)}`, function () {
      assert.throws(() => parseStrictJson({ path: 'a.json', text }), {
        message,
      });
    });
  }
});
