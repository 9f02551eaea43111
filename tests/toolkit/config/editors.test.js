import assert from 'node:assert/strict';

import * as toolkit from 'create-v2-addon-repo/toolkit';
import fc from 'fast-check';
import { stringify } from 'yaml';

const {
  readEnv,
  readJson,
  readYaml,
  removeEnvValue,
  removeJsonValue,
  removeYamlValue,
  setEnvValue,
  writeJson,
} = toolkit;
const source = (text) => ({ path: 'file', text });
const plain = (value) => JSON.parse(JSON.stringify(value));
const key = fc.constantFrom('a', 'b', 'c', 'd e');
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.nat(2),
    fc.string(),
    fc.array(tie('value'), { maxLength: 4 }),
    fc.dictionary(key, tie('value')),
  ),
}));

function table(edit, rows) {
  for (const [before, args, after] of rows) {
    it(`${JSON.stringify(before)} with ${JSON.stringify(args)}`, function () {
      for (const eol of ['\n', '\r\n'].slice(0, before.includes('\n') ? 2 : 1))
        assert.equal(
          edit(source(before.replaceAll('\n', eol)), ...args),
          after.replaceAll('\n', eol),
        );
    });
  }
}

describe('removeJsonValue', function () {
  table(removeJsonValue, [
    [
      '{\n\t"a": 1, // on a\n\t// on b\n\t"b": 2\n}',
      [['a']],
      '{\n\t// on b\n\t"b": 2\n}',
    ],
    ['{\n  "a": 1, // on a\n  "b": 2\n}', [['b']], '{\n  "a": 1 // on a\n}'],
    ['{\n  "a": 1,\n  "b": 2,\n}', [['b']], '{\n  "a": 1,\n}'],
    ['{ "a": 1\n, "b": 2\n}', [['b']], '{ "a": 1\n}'],
    ['{ "a": [1, 2, 3] }', [['a', 1]], '{ "a": [1, 3] }'],
    ['{ "a": 1, "b": 2, "a": 3 }', [['a']], '{ "b": 2 }'],
    ['{\n  "a": 1\n}\n', [['a']], '{}\n'],
    ['{ "a": 1 }', [['b', 'c']], '{ "a": 1 }'],
  ]);
});

describe('writeJson', function () {
  table(writeJson, [
    [
      '{\n  "n": 1.0, // kept\n  "dependencies": {\n    "a": "1",\n    // on c\n    "c": "1"\n  }\n}',
      [{ n: 1, dependencies: { a: '2', c: '1', b: '1' } }],
      '{\n  "n": 1.0, // kept\n  "dependencies": {\n    "a": "2",\n    "b": "1",\n    // on c\n    "c": "1"\n  }\n}',
    ],
    ['[\n  1,\n  2, // two\n  3\n]', [[2, 3]], '[\n  2, // two\n  3\n]'],
  ]);

  it('gives any value from any other', function () {
    fc.assert(
      fc.property(
        value,
        value,
        fc.constantFrom(0, 2, '\t'),
        (before, after, space) => {
          assert.deepEqual(
            readJson(
              source(
                writeJson(source(JSON.stringify(before, null, space)), after),
              ),
            ),
            plain(after),
          );
        },
      ),
    );
  });
});

describe('removeYamlValue', function () {
  table(removeYamlValue, [
    [
      'a: 1 # on a\n# on b\nb:\n  - 1\n  - 2\nc: 3\n',
      [['a']],
      '# on b\nb:\n  - 1\n  - 2\nc: 3\n',
    ],
    ['b:\n  - 1\n  - 2\n\n# on c\nc: 3\n', [['b']], '\n# on c\nc: 3\n'],
    ['- a: 1\n  b: 2\n', [[0, 'a']], '- b: 2\n'],
    ['a: [1, 2, 3]', [['a', 2]], 'a: [1, 2]'],
    ['a: 1\nb: 2', [['b']], 'a: 1'],
  ]);

  it('refuses to take an anchor away', function () {
    assert.throws(
      () => removeYamlValue(source('a: &x 1\nb: *x\n'), ['a']),
      /by hand/,
    );
  });

  it('removes the key and nothing else', function () {
    fc.assert(
      fc.property(
        fc.dictionary(key, value),
        key,
        fc.constantFrom('block', 'flow'),
        (inner, name, collectionStyle) => {
          const text = stringify(plain({ inner, z: 1 }), { collectionStyle });
          const expected = plain({
            inner: { ...inner, [name]: undefined },
            z: 1,
          });

          assert.deepEqual(
            readYaml(source(removeYamlValue(source(text), ['inner', name]))),
            expected,
          );
        },
      ),
    );
  });
});

describe('the .env editor', function () {
  table(setEnvValue, [
    [
      '# top\nexport A = "1" # why\nB=2\n',
      ['A', '3'],
      '# top\nexport A = "3" # why\nB=2\n',
    ],
    ['A=1\n', ['B', 'a b#$c'], "A=1\nB='a b#$c'\n"],
    ['A="x\nB=1"\n', ['B', '2'], 'A="x\nB=1"\nB=2\n'],
    ['A= # none\n', ['A', '1'], 'A=1 # none\n'],
    ['export A=1', ['B', 'x\ny'], 'export A=1\nexport B="x\\ny"'],
  ]);
  table(removeEnvValue, [
    ['# top\nA="x\ny"\nB=1\nA=2\n', ['A'], '# top\nB=1\n'],
  ]);

  it('reads back what it has set, or refuses', function () {
    fc.assert(
      fc.property(
        fc.string({ unit: fc.constantFrom(...'an \'"`#$\\\n=') }),
        (text) => {
          let result;

          try {
            result = setEnvValue(source('A=1\nB=\'2\'\nC="3"\n'), 'B', text);
          } catch (error) {
            assert.match(text, /['\\]/);

            return assert.match(error.message, /cannot hold/);
          }

          assert.deepEqual(readEnv(source(result)), {
            A: '1',
            B: text,
            C: '3',
          });
        },
      ),
    );
  });
});

describe('the Prisma editor', function () {
  const schema =
    '// The app\ndatasource db {\n\tprovider="sqlite" // for now\n\turl = "file:a.db"\n}\n\n\nmodel Team {\n\tid    Int @id // key\n\t@@index([id])\n\t/// Shown\n\ttitle String\n}\n';
  const field = {
    attributes: [{ kind: 'field', name: 'unique', type: 'attribute' }],
    fieldType: 'String',
    name: 'slug',
    type: 'field',
  };
  const rows = [
    [
      'addPrismaEnum',
      ['Plan', ['FREE', 'PAID']],
      /$/,
      '\nenum Plan {\n\tFREE\n\tPAID\n}\n',
    ],
    [
      'addPrismaGenerator',
      ['docs', 'provider = "docs"'],
      /$/,
      '\ngenerator docs {\n\tprovider = "docs"\n}\n',
    ],
    [
      'addPrismaModel',
      ['Tag', 'id Int @id'],
      /$/,
      '\nmodel Tag {\n\tid Int @id\n}\n',
    ],
    ['addPrismaModel', ['Team', 'id Int @id'], '', ''],
    [
      'addPrismaField',
      ['Team', 'slug', 'String', '@unique'],
      'title String\n',
      '$&\tslug  String @unique\n',
    ],
    [
      'addPrismaField',
      ['Team', field],
      'title String\n',
      '$&\tslug  String @unique\n',
    ],
    ['addPrismaField', ['Gone', field], '', ''],
    [
      'addPrismaIndex',
      ['Team', 'by_title', ['title']],
      '@@index([id])\n',
      '$&\t@@index(name: "by_title", fields: [title])\n',
    ],
    [
      'setPrismaDataSource',
      ['sqlite', 'env("URL")'],
      'url = "file:a.db"',
      'url = env("URL")',
    ],
    [
      'produceSchema',
      [
        ({ list }) =>
          (list.find(({ name }) => name === 'Team').properties.at(-1).optional =
            true),
      ],
      'title String',
      'title String?',
    ],
  ];

  for (const [name, args, old, next] of rows) {
    it(`${name}(${args[0].length > 0 ? args.slice(0, 2).map((item) => item.name ?? item) : ''}) changes its own lines alone, once`, function () {
      for (const eol of ['\n', '\r\n']) {
        const after = schema.replace(old, next).replaceAll('\n', eol);

        assert.equal(
          toolkit[name](schema.replaceAll('\n', eol), ...args),
          after,
        );
        assert.equal(toolkit[name](after, ...args), after);
      }
    });
  }

  it('names the line of a fault', function () {
    assert.throws(
      () => toolkit.addPrismaEnum('model A {\n  id Int\n}\n}', 'B', ['C']),
      /schema.prisma:4:1/,
    );
  });
});
