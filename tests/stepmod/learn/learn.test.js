import assert from 'node:assert/strict';

import { cases } from './cases.js';
import { findFaults, learnFrom } from './score.js';

// docs/writing-codemods/learning.md gives the figure that follows from this list.
const wrong = [
  'a name is computed from a string',
  'any number of arguments become a list',
  'Jest becomes Vitest',
  'an element becomes a hook call',
];

describe('learn', function () {
  for (const item of cases.filter(({ name }) => !wrong.includes(name)))
    it(`learns that ${item.name}`, async function () {
      assert.deepEqual(await findFaults(item), []);
    });

  it('has the score that the docs state', async function () {
    for (const name of wrong)
      assert.notDeepEqual(
        await findFaults(cases.find((item) => item.name === name)),
        [],
      );
    assert.deepEqual([cases.length - wrong.length, cases.length], [80, 84]);
  });

  for (const [title, examples, input, output] of [
    [
      'widens an object that differs between examples',
      [
        ['account.getName();', 'account.name;'],
        ['team.getName();', 'team.name;'],
      ],
      'a.b().getName();',
      'a.b().name;',
    ],
    [
      'widens a method that differs between examples',
      [
        ['api.get(url);', "request('get', url);"],
        ['api.post(path);', "request('post', path);"],
      ],
      'api.put(a); cache.get(b);',
      "request('put', a); cache.get(b);",
    ],
    [
      'widens a dropped literal that differs between examples',
      [
        ['bind(a, true);', 'bind(a);'],
        ['bind(b, 0);', 'bind(b);'],
      ],
      'bind(c, d);',
      'bind(c);',
    ],
    [
      'keeps to the number of arguments where an example shows that it matters',
      [
        ['get(a);', 'one(a);'],
        ['get(a, b);', 'two(a, b);'],
      ],
      'get(1); get(1, 2); get(1, 2, 3);',
      'one(1); two(1, 2); get(1, 2, 3);',
    ],
    [
      'keeps to a literal where an example must not change',
      [
        ["on('click', f);", "listen('click', f);"],
        ["on('hover', f);", "on('hover', f);"],
      ],
      "on('click', g); on('blur', g);",
      "listen('click', g); on('blur', g);",
    ],
    [
      'moves one name where another must stay in its module',
      [
        ["import { a } from 'old';", "import { a } from 'new';"],
        ["import { b } from 'old';", "import { b } from 'old';"],
      ],
      "import { a, c } from 'old';\n",
      "import { c } from 'old';\nimport { a } from 'new';\n",
    ],
    [
      'learns each of several changes, also within each other',
      [
        [
          "it('a', () => {\n  eq(a, 1);\n});\n",
          "test('a', () => {\n  same(a, 1);\n});\n",
        ],
      ],
      'it(name, run); eq(1, 2);',
      'test(name, run); same(1, 2);',
    ],
    [
      "leaves out an example's comments and line endings",
      [
        [
          'old(a, /* why */ 1);\r\n',
          'fresh(\r\n  { a },\r\n  /* why */ 1,\r\n);\r\n',
        ],
      ],
      'old(b, 2);\n',
      'fresh({ a: b }, 2);\n',
    ],
    [
      'writes any text safely',
      [['say(a);', 'say(a, `${a}\\n`, \'"\', "\'");']],
      'say(b);',
      'say(b, `${b}\\n`, \'"\', "\'");',
    ],
    [
      'leaves a file in which a new import would clash',
      [['old(a);\n', "import { fresh } from 'lib';\nfresh(a);\n"]],
      'const fresh = 1;\nold(a);\n',
      'const fresh = 1;\nold(a);\n',
    ],
  ]) {
    it(title, async function () {
      const { code, run, trials } = await learnFrom(examples);

      assert.ok(
        trials.every(({ verdict }) => verdict !== 'wrong'),
        code,
      );
      assert.equal(await run(input), output);
    });
  }

  it('is told which neighbour new code belongs to', async function () {
    const example = ['a();\nb();\n', 'a();\nc();\nb();\n'];
    const [after, before] = await Promise.all(
      [undefined, 'insertBefore'].map((operation) =>
        learnFrom([example], 'js', operation),
      ),
    );

    assert.equal(
      await after.run('a();\nx();\nb();\n'),
      'a();\nc();\nx();\nb();\n',
    );
    assert.equal(
      await before.run('a();\nx();\nb();\n'),
      'a();\nx();\nc();\nb();\n',
    );
  });
});
