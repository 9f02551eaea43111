import assert from 'node:assert/strict';

import {
  checkExamples,
  defineRecipe,
  moveModule,
  renameExport,
  runRecipe,
  runSteps,
} from 'create-v2-addon-repo/toolkit';

import { createFolder, readText } from '../../helpers/files.js';
import { readFiles } from '../../helpers/recipes.js';

const files = { a: 'old' };
const sound = { kind: 'create', path: 'b', content: '' };

describe('a change that is not well formed', function () {
  for (const [change, message] of [
    [{ kind: 'update', path: 'a', content: '' }, /one of .*, but is 'update'/],
    [{ kind: 'toString', path: 'a' }, /one of .*, but is 'toString'/],
    [{ path: 'a' }, /one of .*, but is nothing/],
    [{ kind: 'write', path: 'a' }, /"content", but has nothing/],
    [{ kind: 'write', path: 'a', content: null }, /"content", but has null/],
    [{ kind: 'write', path: 'a', content: {} }, /"content", but has an object/],
    [{ ...sound, content: Promise.resolve('') }, /but has a promise/],
    [{ ...sound, mode: 'rwx' }, /0o755 as its "mode"/],
    [{ ...sound, mode: -1 }, /"mode", but has -1/],
    [{ kind: 'edit', path: 'a', content: '' }, /text as its "text"/],
    [{ ...sound, mode: 755 }, /0o755 as its "mode", but has 755/],
    [{ kind: 'move', path: 'a' }, /as its "to", but has nothing/],
    [{ kind: 'move', path: 'a', to: 'b/' }, /ends in the file's name/],
    [{ kind: 'delete', path: ['a'] }, /"path", but has a list/],
    [{ kind: 'delete', path: '' }, /a path as its "path"/],
    [{ kind: 'task', command: 'node', args: '-v' }, /"args"/],
    [{ kind: 'task', command: 'node', cwd: 1 }, /"cwd"/],
    [{ kind: 'todo', path: 'a', line: 'one', message: '' }, /"line"/],
    [{ kind: 'note' }, /"message"/],
    [undefined, /must be an object with a "kind", but is nothing/],
    [[sound], /must be an object with a "kind", but is a list/],
  ]) {
    it(`stops steps, recipes and examples with ${message}`, async function () {
      const projectRoot = createFolder(files);
      const tidy = () => [sound, change];
      const recipe = defineRecipe({
        examples: [{ after: {}, before: files }],
        name: 'r',
        steps: [tidy],
      });
      const expected = {
        message: RegExp(`[Ss]tep 1 \\(tidy\\): .*${message.source}`),
      };

      assert.throws(() => runSteps([tidy], { projectRoot }), expected);
      await assert.rejects(runRecipe(recipe, { projectRoot }), expected);
      await assert.rejects(checkExamples(recipe), expected);
      assert.deepEqual(readFiles(projectRoot), files);
    });
  }

  it("is refused in an example's files", async function () {
    const examples = [{ after: {}, before: { a: null } }];

    await assert.rejects(
      async () =>
        checkExamples(defineRecipe({ examples, name: 'r', steps: [() => []] })),
      /"content", but has null/,
    );
  });
});

describe('what a step of runSteps returns', function () {
  for (const [what, tidy] of Object.entries({
    nothing: () => {},
    null: () => null,
    'a promise': () => Promise.reject(new Error('late')),
    'an object': () => sound,
    "''": () => '',
  })) {
    it(`may not be ${what}`, function () {
      const projectRoot = createFolder(files);
      const steps = [
        () => [sound],
        function named() {
          return tidy();
        },
      ];

      assert.throws(() => runSteps(steps, { projectRoot }), {
        message: RegExp(
          `^Step 2 \\(named\\): A step must return a list of changes.* returned ${what}\\.`,
        ),
      });
      assert.deepEqual(readFiles(projectRoot), files);
    });
  }

  it('may be a generator', function () {
    const projectRoot = createFolder();

    runSteps(
      [
        function* () {
          yield sound;
        },
      ],
      { projectRoot },
    );
    assert.deepEqual(readFiles(projectRoot), { b: '' });
  });

  it('may hold todos, which become notes with the lines that later steps leave', function () {
    const main = "import * as api from './api.js';\n\nregister(api);\n";
    const projectRoot = createFolder({
      'api.js': 'export const old = 1;\n',
      'main.js': main,
    });
    const { errors, notes } = runSteps(
      [
        (project) =>
          renameExport(project, { from: 'old', module: 'api.js', to: 'fresh' }),
        () => [{ kind: 'edit', path: 'main.js', text: `// Top\n${main}` }],
      ],
      { projectRoot },
    );

    assert.deepEqual(
      [errors, notes.map((note) => note.split(' ')[0])],
      [[], ['main.js:4:']],
    );
    assert.equal(readText(projectRoot, 'main.js'), `// Top\n${main}`);
  });

  it('may be the result of moveModule', function () {
    const broken = "import './api.js'; (\n";
    const projectRoot = createFolder({ 'api.js': 'a;\n', 'main.js': broken });
    const { notes } = runSteps(
      [(project) => moveModule(project, { from: 'api.js', to: 'lib.js' })],
      { projectRoot },
    );

    assert.match(notes.join('\n'), /^main\.js:\d: .*does not parse/);
    assert.deepEqual(readFiles(projectRoot), {
      'lib.js': 'a;\n',
      'main.js': broken,
    });
  });
});

describe('a change that is loosely written', function () {
  const run = (...changes) =>
    runSteps([() => changes], { projectRoot: createFolder(files) });

  it('lands, with a note for a field that has no effect', function () {
    const { changes, notes } = run({
      kind: 'move',
      path: 'a',
      text: 'old',
      to: 'b',
    });

    assert.equal(changes.length, 2);
    assert.deepEqual(notes, ['The "text" of the move of a has no effect.']);
  });

  it('may have a line as text, and an error without a path', function () {
    const { errors, notes } = run(
      { kind: 'todo', path: 'a', line: '1', message: 'Look.' },
      { kind: 'error', message: new Error('No.') },
    );

    assert.deepEqual(
      [notes, errors],
      [['a:1: Look.'], [{ path: '.', message: 'No.' }]],
    );
  });

  it('may take back its own edit', function () {
    const edit = (text) => ({ kind: 'edit', path: 'a', text });

    assert.deepEqual(run(edit('new'), edit('old')).changes, []);
  });
});

describe('two edits of one file in one step', function () {
  const edit = (path, text) => ({ kind: 'edit', path, text });
  const lost = () => [edit('a', 'one old'), edit('./a', 'old two')];
  const message = /edits a twice, and the second text lacks the first edit/;

  it('stop the run where the second would undo the first', async function () {
    const projectRoot = createFolder(files);
    const recipe = defineRecipe({ name: 'twice', steps: [lost] });

    assert.throws(() => runSteps([lost], { projectRoot }), message);
    await assert.rejects(runRecipe(recipe, { projectRoot }), message);
    assert.equal(readText(projectRoot, 'a'), 'old');
  });

  for (const [title, old, changes] of [
    [
      'both only delete',
      '1\n2\n3\n',
      [edit('a', '1\n3\n'), edit('a', '1\n2\n')],
    ],
    [
      'the second is a write',
      'old',
      [edit('a', 'one old'), { kind: 'write', path: 'a', content: 'old two' }],
    ],
    [
      'the file moves between them',
      'old',
      [
        edit('a', 'one old'),
        { kind: 'move', path: 'a', to: 'b' },
        edit('b', 'old two'),
      ],
    ],
  ]) {
    it(`stop the run where ${title}`, function () {
      const projectRoot = createFolder({ a: old });

      assert.throws(
        () => runSteps([() => changes], { projectRoot }),
        /the second text lacks the first edit/,
      );
      assert.equal(readText(projectRoot, 'a'), old);
    });
  }

  it('get a note where both write in one place', function () {
    const { notes } = runSteps(
      [() => [edit('a', 'old one'), edit('a', 'old two')]],
      { projectRoot: createFolder(files) },
    );

    assert.match(notes.join(), /edits a twice.*Check/);
  });

  it('land where the second builds on the first', function () {
    const projectRoot = createFolder(files);

    const { notes } = runSteps(
      [() => [edit('a', 'one old'), edit('a', 'one old two')]],
      {
        projectRoot,
      },
    );

    assert.deepEqual(notes, []);
    assert.equal(readText(projectRoot, 'a'), 'one old two');
  });
});
