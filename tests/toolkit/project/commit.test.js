import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { runSteps } from '#src/toolkit/steps/run-steps.js';
import { locateState } from '#src/toolkit/project/state-folder.js';

import { runNode } from '../../helpers/cli.js';
import { diskFull, interceptWrites, tear } from '../helpers/faults.js';
import {
  createFolder,
  readText,
  readTree,
  writeTree,
} from '../../helpers/files.js';
import { actions, sampleFiles } from '../helpers/sample-run.js';

const program = join(import.meta.dirname, '../helpers/sample-run.js');
const posixIt = process.platform === 'win32' ? it.skip : it;
const snapshot = (root) => readTree(root, { modes: true });

function prepare(action) {
  const root = createFolder(sampleFiles);

  if (action === 'undo') actions.run(root);

  return root;
}

/** The states around an undisturbed run, and how many writes it takes. */
function rehearse(action) {
  const root = prepare(action);
  const before = snapshot(root);
  const writes = interceptWrites(
    () => {},
    () => actions[action](root),
  );

  assert.ok(writes > 25);

  return { after: snapshot(root), before, writes };
}

/** Leaves the sample run half done, with no process holding it. */
function interrupt(root) {
  let isDead = false;

  assert.throws(
    () =>
      interceptWrites(
        (_count, name, [, target]) => {
          isDead ||= name === 'renameSync' && target.endsWith('script.sh');
          if (
            isDead &&
            (name !== 'unlinkSync' || !String(target).includes('lock'))
          )
            throw diskFull();
        },
        () => actions.run(root),
      ),
    /the disk is full|ENOSPC/,
  );
  dropLocks(root);
  assert.equal(readText(root, 'edited.txt'), 'new\n');
}

/** A dead process's lock would be cleared, but this process lives on. */
function dropLocks(root) {
  const { folder, key } = locateState(root);

  for (const name of fs.readdirSync(folder)) {
    if (name.startsWith(`${key}.lock`)) fs.rmSync(join(folder, name));
  }
}

describe('a commit', function () {
  it('creates, updates and deletes, and keeps modes', function () {
    const root = createFolder(sampleFiles);
    const { mode } = fs.statSync(join(root, 'script.sh'));

    actions.run(root);

    assert.deepEqual(readTree(root), {
      'edited.txt': 'new\n',
      'empty/': '',
      'empty/b.txt': 'b',
      'new/': '',
      'new/deep/': '',
      'new/deep/a.txt': 'a',
      'script.sh': 'new',
      'to-file': 'd',
      'to-folder/': '',
      'to-folder/c.txt': 'c',
      'untouched.txt': 'same',
    });
    assert.equal(fs.statSync(join(root, 'script.sh')).mode, mode);
  });

  for (const action of ['run', 'undo']) {
    it(`of the kind "${action}" rolls back when any one write fails`, function () {
      const { after, before, writes } = rehearse(action);
      let failures = 0;

      for (let fatal = 1; fatal <= writes; fatal++) {
        const root = prepare(action);
        let expected = after;

        try {
          interceptWrites(
            (count, name, args) => {
              if (count !== fatal || String(args[0]).includes('.lock.')) return;
              tear(name, args);
              throw diskFull();
            },
            () => actions[action](root),
          );
        } catch (error) {
          assert.match(error.message, /the disk is full\. Nothing was changed/);
          expected = before;
          failures++;
        }

        assert.deepEqual(snapshot(root), expected, `write ${fatal}`);
        actions.recover(root);
        assert.deepEqual(snapshot(root), expected, `after write ${fatal}`);
      }

      assert.ok(failures >= writes - 4);
    });

    posixIt(
      `of the kind "${action}" is whole or absent after a kill at any write`,
      function () {
        const { after, before, writes } = rehearse(action);
        let torn = 0;

        for (let fatal = 1; fatal <= writes; fatal++) {
          const root = prepare(action);

          assert.equal(
            runNode([program, root, action, fatal, 'SIGKILL']).signal,
            'SIGKILL',
          );

          const isOne = (tree) =>
            [before, after].some(
              (state) => JSON.stringify(state) === JSON.stringify(tree),
            );

          if (!isOne(snapshot(root))) torn++;
          actions.recover(root);
          assert.ok(isOne(snapshot(root)), `write ${fatal}`);
        }

        assert.ok(torn > 10);
      },
    );
  }

  it('is restored even where the recovery itself fails at any write', function () {
    const { before } = rehearse('run');

    for (let fatal = 1, writes = Infinity; fatal <= writes; fatal++) {
      const root = prepare('run');

      interrupt(root);

      try {
        writes = interceptWrites(
          (count, name, args) => {
            if (count < fatal) return;
            if (count === fatal) tear(name, args);
            throw diskFull();
          },
          () => actions.recover(root),
        );
      } catch (error) {
        assert.match(error.message, /the disk is full|ENOSPC/);
      }

      dropLocks(root);
      actions.recover(root);
      assert.deepEqual(snapshot(root), before, `write ${fatal}`);
    }
  });

  posixIt('ends before Ctrl-C takes effect', function () {
    const { after, writes } = rehearse('run');
    const root = prepare('run');

    assert.equal(
      runNode([program, root, 'run', writes - 5, 'SIGINT']).signal,
      'SIGINT',
    );
    assert.deepEqual(snapshot(root), after);
  });

  it('keeps what the user wrote after a crash, and saves the original too', function () {
    const root = prepare('run');

    interrupt(root);
    writeTree(root, { 'edited.txt': 'mine', 'new/deep/a.txt': 'mine too' });

    const { notes } = actions.recover(root);

    assert.equal(readText(root, 'edited.txt'), 'mine');
    assert.equal(readText(root, 'new/deep/a.txt'), 'mine too');
    assert.equal(readText(root, 'to-folder'), 'file');
    assert.equal(
      fs.readFileSync(
        /before that run is in (.*)\.$/m.exec(notes.join('\n'))[1],
        'utf8',
      ),
      'old\n',
    );
  });

  it('is the only thing that an undo after a crash takes back', function () {
    const root = prepare('run');

    runSteps([() => [{ kind: 'create', path: 'earlier', content: '' }]], {
      projectRoot: root,
    });

    const before = snapshot(root);

    interrupt(root);
    actions.undo(root);
    assert.deepEqual(snapshot(root), before);
  });

  for (const [what, path] of [
    ['changed', 'a'],
    ['appeared', 'b'],
  ]) {
    const step = (project) => [
      { kind: 'edit', path: 'a', text: `${project.readText('a')}!` },
      { kind: 'create', path: 'b', content: 'b' },
    ];
    const error = { message: /changed on disk while this command ran/, path };

    it(`leaves a file that ${what} while the steps ran`, function () {
      const root = createFolder({ a: 'a' });
      const meddle = () => (writeTree(root, { [path]: 'mine' }), []);

      assert.throws(
        () => runSteps([step, meddle], { projectRoot: root }),
        error,
      );
      assert.deepEqual(readTree(root), { a: 'a', [path]: 'mine' });
    });

    it(`leaves a file that ${what} during the commit`, function () {
      const root = createFolder({ a: 'a' });
      const meddle = (_count, name, [target]) => {
        if (name === 'openSync' && target.endsWith('.tmp'))
          writeTree(root, { [path]: 'mine' });
      };

      assert.throws(
        () =>
          interceptWrites(meddle, () =>
            runSteps([step], { projectRoot: root }),
          ),
        error,
      );
      assert.deepEqual(readTree(root), { a: 'a', [path]: 'mine' });
    });
  }

  posixIt('does not follow a link that appeared since the read', function () {
    const outside = createFolder();
    const root = createFolder();
    const steps = [
      () => [{ kind: 'create', path: 'folder/a', content: '' }],
      () => (writeTree(root, { folder: { link: outside } }), []),
    ];

    assert.throws(
      () => runSteps(steps, { projectRoot: root }),
      /changed on disk/,
    );
    assert.deepEqual(readTree(outside), {});
  });

  (process.getuid?.() === 0 ? it.skip : it)(
    'refuses a read-only file',
    function () {
      const root = createFolder({ a: { content: 'a', mode: 0o444 } });
      const step = () => [{ kind: 'edit', path: 'a', text: 'b' }];

      assert.throws(
        () => runSteps([step], { projectRoot: root }),
        /Cannot write a: permission denied/,
      );
    },
  );

  (process.getuid?.() === 0 ? it : it.skip)(
    "keeps a file's owner",
    function () {
      const root = createFolder({ a: 'a' });

      fs.chownSync(join(root, 'a'), 1234, 4321);
      runSteps([() => [{ kind: 'edit', path: 'a', text: 'b' }]], {
        projectRoot: root,
      });

      const { gid, uid } = fs.statSync(join(root, 'a'));

      assert.deepEqual([uid, gid], [1234, 4321]);
    },
  );
});
