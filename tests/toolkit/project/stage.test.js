import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';

import { runSteps } from '#src/toolkit/steps/run-steps.js';
import { Stage } from '#src/toolkit/project/stage.js';

import { createFolder, readTree } from '../../helpers/files.js';

const create = (path, content = '') => ({ kind: 'create', path, content });
const run = (projectRoot, ...changes) =>
  runSteps([() => changes], { projectRoot });

describe('the staged view', function () {
  it('shows earlier changes, and leaves the disk alone', function () {
    const root = createFolder({ 'a/old': 'old', 'b/only': '' });
    const before = readTree(root);
    const stage = new Stage(root);

    stage.apply(create('./a//new/../deep/file', 'new'));
    stage.apply({ kind: 'delete', path: 'b/only' });

    assert.equal(stage.readText('a/deep/file'), 'new');
    assert.equal(stage.read('b/only'), undefined);
    assert.equal(stage.kindOf('b'), undefined);
    assert.deepEqual(stage.list('a'), [
      { name: 'deep', kind: 'directory', isLink: false },
      { name: 'old', kind: 'file', isLink: false },
    ]);
    assert.deepEqual(readTree(root), before);
  });

  it('counts restored bytes as no change', function () {
    const { changes } = run(
      createFolder({ a: 'a' }),
      { kind: 'delete', path: 'a' },
      create('a', 'a'),
      create('b'),
      { kind: 'delete', path: 'b' },
      { kind: 'delete', path: 'missing' },
    );

    assert.deepEqual(changes, []);
  });

  for (const [change, message] of [
    [create('a'), 'Cannot change a: it already exists.'],
    [create('folder'), 'Cannot change folder: it is a folder.'],
    [create('a/b'), 'Cannot change a/b: a is a file, not a folder.'],
    [create('x/../../y'), 'Cannot change ../y: it is outside the root.'],
    [create('/y'), 'Cannot change /y: it is outside the root.'],
    [
      { kind: 'edit', path: 'b', text: '' },
      'Cannot change b: it does not exist.',
    ],
  ]) {
    it(`refuses: ${message}`, function () {
      assert.throws(() => run(createFolder({ a: '', 'folder/': '' }), change), {
        message,
      });
    });
  }

  it('does not turn a failed read into a missing file', function () {
    const root = createFolder({ 'folder/': '', huge: '' });
    const stage = new Stage(root);

    fs.truncateSync(join(root, 'huge'), 256 * 1024 * 1024 + 1);
    assert.throws(() => stage.read('folder'), /it is a folder/);
    assert.throws(
      () => stage.read('huge'),
      /Cannot read huge: it is larger than 256 MiB/,
    );
  });

  it('refuses a root that is a file', function () {
    assert.throws(
      () => run(join(createFolder({ a: '' }), 'a')),
      /it is not a folder/,
    );
  });

  it('gives a diff for each edited file in a dry run', function () {
    const root = createFolder({ text: 'a\nb\n' });
    const before = readTree(root);
    const changes = [
      { kind: 'edit', path: 'text', text: 'a\nc\n' },
      create('new'),
    ];

    assert.deepEqual(
      runSteps([() => changes], { dryRun: true, projectRoot: root }).changes,
      [
        { path: 'new', kind: 'create' },
        {
          path: 'text',
          kind: 'update',
          diff: '--- a/text\n+++ b/text\n@@ -1,2 +1,2 @@\n a\n-b\n+c\n',
        },
      ],
    );
    assert.deepEqual(readTree(root), before);
  });

  (process.platform === 'win32' ? describe.skip : describe)(
    'with symbolic links',
    function () {
      it('writes through a link that stays inside the root', function () {
        const root = createFolder({
          alias: { link: 'real/file' },
          'real/file': 'old',
        });
        const { changes } = run(root, {
          kind: 'edit',
          path: 'alias',
          text: 'new',
        });

        assert.deepEqual(changes, [{ path: 'real/file', kind: 'update' }]);
        assert.deepEqual(readTree(root), {
          alias: '-> real/file',
          'real/': '',
          'real/file': 'new',
        });
      });

      it('refuses each link that leads out, also a broken one', function () {
        const outside = createFolder({ file: 'theirs' });
        const root = createFolder({
          broken: { link: join(outside, 'missing') },
          file: { link: join(outside, 'file') },
          folder: { link: outside },
        });

        for (const path of [
          'broken',
          'broken/a',
          'file',
          'folder/a/b',
          'folder/file',
        ]) {
          assert.throws(
            () => run(root, { kind: 'write', path, content: '' }),
            /a symbolic link leads it outside/,
          );
        }

        assert.throws(
          () => run(root, { kind: 'delete', path: 'folder/file' }),
          /outside the root/,
        );
        assert.deepEqual(readTree(outside), { file: 'theirs' });
      });

      it('deletes a link, not its target, and writes nothing behind it', function () {
        const root = createFolder({ alias: { link: 'real' }, 'real/file': '' });
        const unlink = { kind: 'delete', path: 'alias' };

        assert.throws(
          () => run(root, unlink, create('alias/new')),
          /behind the symbolic link alias/,
        );
        run(root, unlink);
        assert.deepEqual(readTree(root), { 'real/': '', 'real/file': '' });
      });

      it('names a loop and a pipe instead of hanging', function () {
        const root = createFolder({ loop: { link: 'loop' } });

        execFileSync('mkfifo', [join(root, 'pipe')]);
        assert.deepEqual(
          new Stage(root).list('.').map(({ kind }) => kind),
          ['file', 'file'],
        );
        assert.throws(() => new Stage(root).read('loop'), /form a loop/);
        assert.throws(() => new Stage(root).read('pipe'), /not a regular file/);
      });
    },
  );
});
