import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { runSteps } from '#src/toolkit/steps/run-steps.js';
import { locateState } from '#src/toolkit/project/state-folder.js';
import { undo } from '#src/toolkit/project/undo.js';

import { buttonFlags, runCli, runStepmod } from '../../helpers/cli.js';
import { createFolder, readText, readTree } from '../../helpers/files.js';
import { diskFull, interceptWrites } from '../helpers/faults.js';
import { ignoringCase } from '../helpers/ignore-case.js';
import { actions, sampleFiles } from '../helpers/sample-run.js';

const apply = (projectRoot, changes) =>
  runSteps([() => changes], { projectRoot });
const move = (path, to) => ({ kind: 'move', path, to });
const failure = (code) => Object.assign(new Error(code), { code });
const edit = [{ kind: 'edit', path: 'a', text: 'new' }];

/** Counts the writes of the commit alone. */
function countWrites(action, hook) {
  let writes = 0;

  interceptWrites((_count, _name, [path]) => {
    if (String(path).includes('.lock.')) return;
    writes++;
    hook?.(writes);
  }, action);

  return writes;
}

/** Fails a write and all after it, so that the journal stays as after a kill. */
function crashAt(fatal, action) {
  assert.throws(
    () =>
      countWrites(action, (count) => {
        if (count >= fatal) throw diskFull();
      }),
    /the disk is full|ENOSPC/,
  );
}

describe('a disk that ignores case', function () {
  const files = { 'Ui/Button.js': 'old', 'Ui/deep/b.js': 'b' };
  const renameFile = [
    move('Ui/Button.js', 'Ui/button.js'),
    { kind: 'edit', path: 'Ui/button.js', text: 'new' },
  ];
  const renamed = { 'Ui/button.js': 'new', 'Ui/deep/b.js': 'b' };

  for (const [name, changes, expected] of [
    ['a file that is moved and edited', renameFile, renamed],
    [
      'a file that is deleted and created',
      [
        { kind: 'delete', path: 'Ui/Button.js' },
        { kind: 'create', path: 'Ui/button.js', content: 'new' },
      ],
      renamed,
    ],
    [
      'a folder',
      [
        move('Ui/Button.js', 'ui/button.js'),
        move('Ui/deep/b.js', 'ui/deep/b.js'),
      ],
      { 'ui/button.js': 'old', 'ui/deep/b.js': 'b' },
    ],
  ]) {
    it(`changes the case of ${name}, and takes that back after an undo or a crash`, function () {
      const root = createFolder(files);
      const before = readTree(root);
      const after = readTree(createFolder(expected));

      ignoringCase(root, () => {
        const writes = countWrites(() => apply(root, changes));

        assert.deepEqual(readTree(root), after);
        undo({ projectRoot: root });
        assert.deepEqual(readTree(root), before);

        for (let fatal = 1; fatal <= writes; fatal++) {
          crashAt(fatal, () => apply(root, changes));
          assert.doesNotMatch(apply(root, []).notes.join(), /has changed/);
          assert.deepEqual(readTree(root), before);
        }
      });
    });
  }

  it('keeps an edit that was made under the new name after a crash', function () {
    const root = createFolder(files);

    ignoringCase(root, () => {
      const writes = countWrites(() => apply(root, renameFile));

      undo({ projectRoot: root });
      crashAt(writes, () => apply(root, renameFile));
      fs.writeFileSync(join(root, 'Ui/button.js'), 'mine');
      assert.match(apply(root, []).notes.join(), /Button\.js has changed/);
    });
    assert.equal(readText(root, 'Ui/button.js'), 'mine');
  });

  it('refuses two spellings of one name', function () {
    const root = createFolder(files);

    ignoringCase(root, () => {
      assert.throws(
        () => apply(root, [move('Ui/Button.js', 'ui/Button.js')]),
        /Cannot change ui: this disk ignores letter case, so it cannot stand beside Ui\./,
      );
      assert.throws(
        () => apply(root, [move('Ui/deep/b.js', 'Ui/button.js')]),
        /already exists/,
      );
      assert.throws(
        () => apply(root, [move('Ui/button.js', 'c.js')]),
        /its name on disk is Ui\/Button\.js/,
      );
    });
    assert.deepEqual(readTree(root), readTree(createFolder(files)));
  });
});

describe('a file that a scanner holds', function () {
  /** Blocks the first try of each rename and removal. */
  function blockOnce(code) {
    let last;

    return (_count, name, [path]) => {
      if (!/^(rename|rmdir|unlink)/.test(name) || last === path) return;
      last = path;
      throw failure(code);
    };
  }

  it('delays a commit', function () {
    const [root, expected] = [
      createFolder(sampleFiles),
      createFolder(sampleFiles),
    ];

    actions.run(expected);
    interceptWrites(blockOnce('EPERM'), () => actions.run(root));
    assert.deepEqual(readTree(root), readTree(expected));
  });

  it('delays a rollback', function () {
    const root = createFolder(sampleFiles);
    const block = blockOnce('EBUSY');

    assert.throws(
      () =>
        interceptWrites(
          (count, name, args) => {
            if (String(args[1]).endsWith('.undo')) throw diskFull();
            block(count, name, args);
          },
          () => actions.run(root),
        ),
      /Nothing was changed/,
    );
    assert.deepEqual(readTree(root), readTree(createFolder(sampleFiles)));
  });

  it('is not replaced where its holder wrote it', function () {
    const root = createFolder({ a: 'old' });

    assert.throws(
      () =>
        interceptWrites(
          (_count, name, [, to]) => {
            if (name !== 'renameSync' || to !== join(root, 'a')) return;
            fs.writeFileSync(to, 'theirs');
            throw failure('EBUSY');
          },
          () => apply(root, edit),
        ),
      /a changed on disk/,
    );
    assert.deepEqual(readTree(root), { a: 'theirs' });
  });

  it('fails the commit where it is never let go', function () {
    const root = createFolder({ a: 'old' });

    assert.throws(
      () =>
        interceptWrites(
          (_count, name, [, to]) => {
            if (name === 'renameSync' && to === join(root, 'a'))
              throw failure('EBUSY');
          },
          () => apply(root, edit),
        ),
      /Cannot write a: another program is using it/,
    );
    assert.deepEqual(readTree(root), { a: 'old' });
  });
});

describe("the journal's folder", function () {
  const flushesFolder = (name, [descriptor]) =>
    name === 'fsyncSync' && fs.fstatSync(descriptor).isDirectory();

  it('is flushed after the journal has its name, and before a file changes', function () {
    const root = createFolder({ a: 'old' });
    const seen = [];

    interceptWrites(
      (_count, name, args) => {
        if (flushesFolder(name, args))
          seen.push([
            fs.existsSync(locateState(root).journal),
            readText(root, 'a'),
          ]);
      },
      () => apply(root, edit),
    );
    assert.deepEqual(seen, [[true, 'old']]);
  });

  it('need not be flushed where the system cannot', function () {
    const root = createFolder({ a: 'old' });

    interceptWrites(
      (_count, name, args) => {
        if (flushesFolder(name, args)) throw failure('EPERM');
      },
      () => apply(root, edit),
    );
    assert.equal(readText(root, 'a'), 'new');
  });
});

describe('a command', function () {
  const rewrite = ['rewrite', 'a()', 'b()'];

  it('checks without a home folder, and names XDG_STATE_HOME before a write', function () {
    const cwd = createFolder({ 'a.js': 'a();\n' });
    const preload = join(
      createFolder({
        'no-home.cjs':
          "require('os').homedir = () => { throw new Error('uv_os_homedir returned ENOENT'); };",
      }),
      'no-home.cjs',
    );
    const env = {
      LOCALAPPDATA: '',
      NODE_OPTIONS: `--require ${JSON.stringify(preload)}`,
      XDG_STATE_HOME: '',
    };
    const check = runStepmod([...rewrite, '--dry-run'], { cwd, env });
    const write = runStepmod(rewrite, { cwd, env });

    assert.deepEqual([check.status, check.stderr], [0, '']);
    assert.match(check.stdout, /\+b\(\)/);
    assert.equal(write.status, 1);
    assert.match(write.stderr, /no home folder.*XDG_STATE_HOME/);
    assert.deepEqual(readTree(cwd), { 'a.js': 'a();\n' });
  });

  it('gives one message where its standard output is full', function () {
    if (!fs.existsSync('/dev/full')) this.skip();

    const full = fs.openSync('/dev/full', 'w');
    const { status, stderr } = runStepmod([...rewrite, '--json'], {
      cwd: createFolder({ 'a.js': 'a();\n' }),
      stdio: ['ignore', full, 'pipe'],
    });

    fs.closeSync(full);
    assert.equal(status, 1);
    assert.match(
      stderr,
      /^Error: Cannot write to standard output: the disk is full\..*\n$/,
    );
  });

  it('names the encoding of a package.json in Shift-JIS', function () {
    // The second byte of 表 is a backslash.
    for (const description of ['\x95\x5c\x8e\xa6', '\x95\x5c']) {
      const cwd = createFolder({
        'package.json': Buffer.from(
          `{\n  "description": "${description}",\n  "private": true\n}\n`,
          'latin1',
        ),
      });
      const { status, stderr } = runCli(buttonFlags, { cwd });

      assert.equal(status, 1);
      assert.match(stderr, /package\.json:2:18: .*another encoding.*Shift-JIS/);
    }
  });
});
