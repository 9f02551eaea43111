import assert from 'node:assert/strict';

import { readJson } from '../../helpers/files.js';
import { cases } from './cases.js';
import { learnFrom, score } from './score.js';

const migrations = readJson(import.meta.dirname, 'migrations.json');
const heldOut = readJson(import.meta.dirname, 'held-out.json');

const FROM_WORST = ['wrong', 'incomplete', 'layout', 'right'];

/** The least that is accepted, where that is not `right`. In these, one example shows too little for a wider rule. */
const floors = {
  'a constructor becomes a factory': 'incomplete',
  'a flag becomes an option': 'incomplete',
  'a name is computed from a string': 'incomplete',
  'a namespace member gets an import': 'incomplete',
  'a global gets an import': 'layout',
  'an argument is added in front': 'incomplete',
  'an element becomes a hook call': 'layout',
  'any number of arguments become a list': 'incomplete',
  'Mongoose: remove': 'incomplete',
  'React Router: useHistory': 'incomplete',
  'static propTypes go': 'incomplete',
  'the last argument is dropped': 'incomplete',
  'zod4-email': 'incomplete',
};

describe('learn', function () {
  for (const item of [...cases, ...migrations]) {
    const floor = floors[item.name] ?? 'right';

    it(`is ${floor === 'right' ? floor : `${floor} or better`} for "${item.name}"`, async function () {
      const { faults, verdict } = await score(item);

      assert.ok(
        FROM_WORST.indexOf(verdict) >= FROM_WORST.indexOf(floor),
        `${verdict}: ${JSON.stringify(faults, null, 2)}`,
      );
    });
  }

  // Do not use these to develop the learner. To do so, move them to migrations.json, and write new ones.
  it('scores at least what the docs state, on cases that were not used to develop it', async function () {
    const counts = { incomplete: 0, layout: 0, right: 0, wrong: 0 };

    for (const item of heldOut) counts[(await score(item)).verdict]++;
    assert.ok(counts.right >= 21 && counts.wrong <= 2, JSON.stringify(counts));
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
      'gives a new import a free name',
      [['old(a);\n', "import { fresh } from 'lib';\nfresh(a);\n"]],
      'const fresh = 1;\nold(a);\n',
      "import { fresh as fresh2 } from 'lib';\n\nconst fresh = 1;\nfresh2(a);\n",
    ],
    [
      'widens a kept literal that differs between examples',
      [
        ["bus.on('ready', f);", "bus.once('ready', f);"],
        ["bus.on('close', f);", "bus.once('close', f);"],
      ],
      'bus.on(name, g);',
      'bus.once(name, g);',
    ],
    [
      'removes only the call that a string selects',
      [["app.disable('etag');\nrun();\n", 'run();\n']],
      "app.disable('etag');\napp.disable('x-powered-by');\n",
      "app.disable('x-powered-by');\n",
    ],
    [
      'leaves a file in which a renamed variable has other uses',
      [
        [
          'const old = make();\nold.go(a);\n',
          'const fresh = create();\nfresh(a);\n',
        ],
      ],
      'const old = make();\nold.stop();\n',
      'const old = make();\nold.stop();\n',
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
