import assert from 'node:assert/strict';

import fc from 'fast-check';
import { parse, stringify } from 'yaml';

import { mergeJson, mergeYaml } from '#src/toolkit/blueprint/merge-config.js';
import { mergeText } from '#src/toolkit/blueprint/merge-text.js';

const linesOf = (text) => text.match(/.*\r?\n/g) ?? [];

/** For each line of the base: whether it goes, and how many new ones stand before it. */
const lineEdits = fc.array(fc.tuple(fc.nat(4), fc.nat(5)), {
  minLength: 13,
  maxLength: 13,
});

function edit(lines, edits, author, eol) {
  return [...lines, undefined]
    .flatMap((line, index) => {
      const [keeps, adds] = edits[index];
      const added = Array.from(
        { length: Math.max(0, adds - 3) },
        (_, at) => `${author} ${index} ${at}`,
      );

      return keeps && line !== undefined ? [...added, line] : added;
    })
    .map((line, index) => line + eol(index))
    .join('');
}

describe('a merge by line', function () {
  it('loses no line that the user wrote, and none that the blueprint added', function () {
    fc.assert(
      fc.property(
        fc.array(
          fc.constantFrom('', '}', 'a', 'b', 'constructor', '__proto__'),
          { maxLength: 12 },
        ),
        lineEdits,
        lineEdits,
        fc.constantFrom(
          () => '\n',
          () => '\r\n',
          (index) => (index % 3 ? '\n' : '\r\n'),
        ),
        (lines, own, other, eol) => {
          const base = lines.map((line) => `${line}\n`).join('');
          const [yours, next] = [
            edit(lines, own, 'user', eol),
            edit(lines, other, 'tool', () => '\n'),
          ];
          const { text } = mergeText({ base, next, yours });
          const by = (author, source) =>
            linesOf(source).filter((line) => line.startsWith(author));

          assert.deepEqual(by('user', text), by('user', yours));
          assert.deepEqual(
            by('tool', text.replaceAll('\r', '')),
            by('tool', next),
          );
          assert.equal(mergeText({ base, next: base, yours }).text, yours);
          assert.equal(mergeText({ base, next, yours: base }).text, next);
        },
      ),
    );
  });

  it('keeps both sides of a conflict, and a missing final newline', function () {
    assert.deepEqual(
      mergeText({ base: 'a\nb\n', next: 'a\nc\n', yours: 'a\r\nd' }),
      {
        conflictLines: [2],
        text: 'a\r\n<<<<<<< yours\r\nd\r\n=======\r\nc\r\n>>>>>>> blueprint',
      },
    );
  });
});

describe('a merge by key', function () {
  const leaves = (value) =>
    typeof value === 'object' ? Object.values(value).flatMap(leaves) : [value];
  const { tree } = fc.letrec((tie) => ({
    tree: fc.dictionary(fc.constantFrom(...'abcde'), tie('value'), {
      minKeys: 1,
      noNullPrototype: true,
    }),
    value: fc.oneof(
      { maxDepth: 2 },
      fc.nat(3),
      tie('tree'),
      fc.array(
        fc.oneof(
          fc.nat(3),
          fc.record({ id: fc.nat(3) }, { noNullPrototype: true }),
        ),
        { maxLength: 4 },
      ),
    ),
  }));

  /** Drops, replaces and adds entries, as the rolls say. New values name their author. */
  function mutate(value, rolls, author) {
    let count = 0;
    const roll = () => rolls[count++ % rolls.length];
    const visit = (own) => {
      if (typeof own !== 'object') return own;

      const entries = Object.entries(own).flatMap(([key, item]) => {
        const fresh = `${author}${count}`;

        return (
          [
            [],
            [[key, fresh]],
            [
              [`${key}${roll() % 2}`, fresh],
              [key, item],
            ],
          ][roll()] ?? [[key, visit(item)]]
        );
      });

      return Array.isArray(own)
        ? entries.map(([, item]) => item)
        : Object.fromEntries(entries);
    };

    return visit(value);
  }

  const rolls = fc.array(fc.nat(7), { minLength: 7, maxLength: 19 });
  const formats = {
    JSON: {
      merge: mergeJson,
      print: (value) => `${JSON.stringify(value, null, 2)}\n`,
    },
    YAML: { merge: mergeYaml, print: stringify },
  };

  for (const [name, { merge, print }] of Object.entries(formats)) {
    it(`loses no value that the user wrote in ${name}, and drops none of the blueprint's without a conflict`, function () {
      fc.assert(
        fc.property(tree, rolls, rolls, (base, own, other) => {
          const [yours, next] = [
            mutate(base, own, 'user'),
            mutate(base, other, 'tool'),
          ];
          const { conflictLines, kept, text } = merge('a', {
            base: print(base),
            next: print(next),
            yours: print(yours),
          });
          const merged = leaves(
            parse(text.replace(/^<{7}.*\n|^={7}\n[^]*?^>{7}.*\n/gm, '')),
          );
          const missing = (side, author) =>
            leaves(side).filter(
              (leaf) =>
                String(leaf).startsWith(author) && !merged.includes(leaf),
            );

          assert.deepEqual(missing(yours, 'user'), []);
          if ((kept ?? conflictLines).length === 0)
            assert.deepEqual(missing(next, 'tool'), []);
          assert.deepEqual(
            parse(
              merge('a', {
                base: print(base),
                next: print(next),
                yours: print(base),
              }).text,
            ),
            next,
          );
        }),
      );
    });
  }

  it("puts a new key where the blueprint has it, with the blueprint's comment", function () {
    assert.equal(
      mergeJson('a', {
        base: '{\n  "default": "a.js"\n}\n',
        next: '{\n  // First, or it is never read\n  "types": "a.d.ts",\n  "default": "a.js"\n}\n',
        yours: '{\n  "default": "b.js" // mine\n}\n',
      }).text,
      '{\n  // First, or it is never read\n  "types": "a.d.ts",\n  "default": "b.js" // mine\n}\n',
    );
  });

  it("takes the blueprint's new order of a list that the user has not changed", function () {
    assert.equal(
      mergeYaml('a', {
        base: 'steps:\n  - test\n  - build\n',
        next: 'steps:\n  - build\n  - test\n',
        yours: 'steps:\n  - test # mine\n  - build\n',
      }).text,
      'steps:\n  - build\n  - test # mine\n',
    );
  });

  it("follows the blueprint's comments in YAML, and keeps the user's", function () {
    assert.equal(
      mergeYaml('a', {
        base: '# old\na: 1\nb: 1\n',
        next: '# new\na: 1\nc: 1 # why\nb: 1\n',
        yours: '# old\na: 2\n# mine\nb: 1\n',
      }).text,
      '# new\na: 2\nc: 1 # why\n# mine\nb: 1\n',
    );
  });

  it("follows the user's layout and order in JSON", function () {
    assert.deepEqual(
      mergeJson('a', {
        base: '{\n  "files": ["a", "c"],\n  "needs": { "a": "1", "z": "1" }\n}\n',
        next: '{\n  "files": ["a", "b", "c"],\n  "needs": { "a": "2", "m": "1" }\n}\n',
        yours:
          '{\r\n\t"needs": {\r\n\t\t"a": "1", // why\r\n\t\t"x": "1",\r\n\t\t"z": "1",\r\n\t},\r\n\t"files": ["a", "c", "d"]\r\n}',
      }),
      {
        kept: [],
        text: '{\r\n\t"needs": {\r\n\t\t"a": "2", // why\r\n\t\t"m": "1",\r\n\t\t"x": "1",\r\n\t},\r\n\t"files": ["a", "b", "c", "d"]\r\n}',
      },
    );
  });

  it('does not remove a value that the user has commented on', function () {
    const yours = '{\n  "a": 1, // we need this\n  "b": 1\n}';

    assert.deepEqual(
      mergeJson('a', { base: '{"a":1,"b":1}', next: '{"b":1}', yours }),
      {
        kept: [{ keys: ['a'], line: 2, value: undefined }],
        text: yours,
      },
    );
  });

  it("matches a workflow's steps that both sides changed", function () {
    assert.equal(
      mergeYaml('a', {
        base: 'steps:\n  - uses: checkout@v5\n  - run: test\n',
        next: 'steps:\n  - run: first\n  - uses: checkout@v6\n  - run: lint\n  - run: test\n',
        yours:
          'steps:\n- uses: checkout@v5\n  with: { depth: 0 }\n# Slow.\n- run: test\n- run: deploy\n',
      }).text,
      'steps:\n- run: first\n- uses: checkout@v6\n  with: { depth: 0 }\n- run: lint\n# Slow.\n- run: test\n- run: deploy\n',
    );
  });

  it('merges YAML by line where it cannot edit by key', function () {
    const base = 'a: 1\n---\nb: 1\n';

    assert.equal(
      mergeYaml('a', {
        base,
        next: 'a: 2\n---\nb: 1\n',
        yours: 'a: 1\n---\nb: 3\n',
      }).text,
      'a: 2\n---\nb: 3\n',
    );
  });
});
