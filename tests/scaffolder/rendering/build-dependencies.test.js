// The generated script, on packages whose builds only note that they ran.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

import { createFolder, readText, writeTree } from '../../helpers/files.js';
import { scaffold } from '../helpers/scaffold.js';

const SCRIPT = 'scripts/build-dependencies.mjs';

const build = `const fs = require('node:fs');
const name = require('node:path').basename(process.cwd());
const source = fs.readFileSync('src/index.js', 'utf8');

fs.appendFileSync('../builds.txt', name + (process.env.SKIP_DECLARATIONS ? ' ' : '+types '));
if (source === 'broken') process.exit(3);
if (source === 'unsaved') fs.writeFileSync('src/index.js', 'saved');
fs.mkdirSync('dist', { recursive: true });
fs.writeFileSync('dist/index.js', source);
`;

describe('scripts/build-dependencies.mjs', function () {
  let script;

  /** `needs` gives each package's dependencies. */
  function createWorkspace(needs) {
    const root = createFolder({ 'build.cjs': build, [SCRIPT]: script });

    fs.mkdirSync(join(root, 'node_modules'));

    for (const [name, names] of Object.entries(needs)) {
      writeTree(join(root, name), {
        'package.json': JSON.stringify({
          dependencies: Object.fromEntries(names.map((own) => [own, '*'])),
          name,
          scripts: { build: `node ../${SCRIPT} --then node ../build.cjs` },
        }),
        'src/index.js': name,
      });
      fs.symlinkSync(
        join(root, name),
        join(root, 'node_modules', name),
        'junction',
      );
    }

    return {
      root,
      run: (name, ...args) =>
        promisify(execFile)(process.execPath, [join(root, SCRIPT), ...args], {
          cwd: join(root, name),
        }),
      takeBuilds() {
        const path = join(root, 'builds.txt');
        const text = fs.existsSync(path) ? fs.readFileSync(path, 'utf8') : '';

        fs.rmSync(path, { force: true });

        return text.trim();
      },
    };
  }

  before(function () {
    script = readText(scaffold({}, { packageManager: 'npm' }).root, SCRIPT);
  });

  it('builds each package once and in order, for two apps at the same time', async function () {
    const { run, takeBuilds } = createWorkspace({
      a: [],
      b: ['a'],
      one: ['b', 'not-installed'],
      two: ['b', 'a'],
    });

    await Promise.all([run('one'), run('two')]);
    assert.equal(takeBuilds(), 'a+types b+types');

    await run('one', '--no-types');
    assert.equal(takeBuilds(), '');
  });

  for (const [change, files, builds] of [
    ['an edit of a dependency', { 'a/src/index.js': 'new' }, 'a b'],
    ['a new file', { 'b/public/a.log': '' }, 'b'],
    ['damage to the output', { 'b/dist/index.js': '' }, 'b'],
    ['a change of the lock file', { 'package-lock.json': '{}' }, 'a b'],
  ]) {
    it(`builds again after ${change}`, async function () {
      const { root, run, takeBuilds } = createWorkspace({
        a: [],
        app: ['b'],
        b: ['a'],
      });

      await run('app', '--no-types');
      takeBuilds();
      writeTree(root, files);
      await run('app', '--no-types');
      assert.equal(takeBuilds(), builds);
    });
  }

  it('follows a symbolic link, and ignores what a linter leaves', async function () {
    const { root, run, takeBuilds } = createWorkspace({ a: [], app: ['a'] });

    writeTree(root, { 'shared/tokens.css': 'old' });
    fs.symlinkSync(
      join(root, 'shared'),
      join(root, 'a/src/shared'),
      'junction',
    );
    await run('app');
    writeTree(root, { 'a/.eslintcache': '' });
    await run('app');
    assert.equal(takeBuilds(), 'a+types');

    writeTree(root, { 'shared/tokens.css': 'new' });
    await run('app');
    assert.equal(takeBuilds(), 'a+types');
  });

  it('builds again for the types, and always for the package itself', async function () {
    const { run, takeBuilds } = createWorkspace({ a: [], app: ['a'] });

    await run('app', '--no-types');
    await run('app');
    await run('a', '--then', 'node', '../build.cjs');
    await run('app');
    assert.equal(takeBuilds(), 'a a+types a+types');
  });

  it('does not count a build that failed, or that missed an edit', async function () {
    const { root, run, takeBuilds } = createWorkspace({ a: [], app: ['a'] });

    writeTree(root, { 'a/src/index.js': 'broken' });
    await assert.rejects(run('app'), { code: 3 });
    await assert.rejects(run('app'), { code: 3 });
    writeTree(root, { 'a/src/index.js': 'unsaved' });
    await run('app');
    await run('app');
    assert.equal(takeBuilds().split(' ').length, 4);
    assert.equal(readText(root, 'a/dist/index.js'), 'saved');
  });

  it('ends on a cycle, and takes over the lock of a killed run', async function () {
    const { root, run, takeBuilds } = createWorkspace({
      a: ['b'],
      app: ['a'],
      b: ['a'],
    });
    const lock = 'node_modules/.cache/build-dependencies/a.building';

    writeTree(root, { [lock]: '' });
    fs.utimesSync(join(root, lock), 0, 0);
    await run('app', '--no-types');
    assert.equal(takeBuilds(), 'b a');
  });

  it('names a command that does not exist', async function () {
    const { run } = createWorkspace({ a: [] });

    await assert.rejects(run('a', '--then', 'no-such-bundler'), {
      stderr: /^Could not run no-such-bundler/,
    });
  });
});
