import assert from 'node:assert/strict';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

import { lockProject } from '#src/toolkit/project/lock.js';
import { runSteps } from '#src/toolkit/steps/run-steps.js';
import { locateState, stateHome } from '#src/toolkit/project/state-folder.js';

import {
  createFolder,
  readText,
  readTree,
  writeTree,
} from '../../helpers/files.js';

describe('the project lock', function () {
  it('keeps a second run out until it is released', function () {
    const state = locateState(createFolder());
    const release = lockProject(state);

    assert.throws(
      () => lockProject(state, 30),
      new RegExp(`Another run \\(process ${process.pid}\\)`),
    );
    release();
    lockProject(state, 0)();
  });

  (process.platform === 'linux' ? it : it.skip)(
    'is taken from a dead run whose process number is in use again',
    function () {
      const state = { ...locateState(createFolder()), folder: createFolder() };

      writeTree(state.folder, { [`${state.key}.lock.${process.pid}.1.x`]: '' });
      lockProject(state, 0)();
      assert.deepEqual(readTree(state.folder), {});
    },
  );

  it('names the way out where the state folder cannot be made', function () {
    const state = {
      ...locateState(createFolder()),
      folder: join(createFolder({ file: '' }), 'file/x'),
    };

    assert.throws(() => lockProject(state), /Set XDG_STATE_HOME/);
  });
});

describe('the state folder', function () {
  it("follows each system's custom", function () {
    assert.equal(
      stateHome({ XDG_STATE_HOME: resolve('/state') }, 'darwin'),
      resolve('/state'),
    );
    assert.equal(
      stateHome({ XDG_STATE_HOME: 'relative' }, 'linux'),
      join(homedir(), '.local/state'),
    );
    assert.equal(
      stateHome({}, 'darwin'),
      join(homedir(), 'Library/Application Support'),
    );
    assert.equal(
      stateHome({ LOCALAPPDATA: 'C:\\Local' }, 'win32'),
      'C:\\Local',
    );
  });
});

describe('a run', function () {
  const create = { kind: 'create', path: 'a', content: 'a' };
  const node = (...args) => ({
    kind: 'task',
    command: process.execPath,
    args: ['-e', ...args],
  });
  const copy = node('fs.copyFileSync("a", process.argv[1])', '$(b) & c');

  it('writes nothing where a later step fails', function () {
    const root = createFolder();

    assert.throws(
      () =>
        runSteps([() => [create], () => assert.fail('late')], {
          projectRoot: root,
        }),
      /late/,
    );
    assert.deepEqual(readTree(root), {});
  });

  it('runs tasks after the commit, with their arguments as they are', function () {
    const root = createFolder();

    assert.deepEqual(
      runSteps([() => [copy, create]], { projectRoot: root }).errors,
      [],
    );
    assert.equal(readText(root, '$(b) & c'), 'a');
  });

  it('runs no task in a dry run', function () {
    const root = createFolder({ a: 'a' });

    assert.equal(
      runSteps([() => [copy]], { dryRun: true, projectRoot: root }).tasks
        .length,
      1,
    );
    assert.deepEqual(readTree(root), { a: 'a' });
  });

  for (const [task, message] of [
    [node('process.exit(3)'), /exited with status 3/],
    [
      { kind: 'task', command: 'no-such-command', args: [] },
      /no-such-command is not installed/,
    ],
  ]) {
    it(`keeps its files and stops where a task ${message.source}`, function () {
      const root = createFolder();

      assert.match(
        runSteps([() => [create, task, copy]], { projectRoot: root }).errors[0]
          .message,
        message,
      );
      assert.deepEqual(readTree(root), { a: 'a' });
    });
  }
});
