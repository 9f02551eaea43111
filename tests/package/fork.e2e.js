// Forks a clone of this checkout, as docs/contributing/forking.md says. The
// result is the starter, so this also checks what `stepmod init` gives.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { readJson, readText, readTree, writeTree } from '../helpers/files.js';
import { checkout, commitAll, run, userEnv } from '../helpers/shell.js';
import { copyCheckout } from './copy-checkout.js';

describe('a fork', function () {
  const TARBALL = 'acme-my-mod-0.0.0.tgz';
  let clone, folder;

  const runIn = (cwd, line, status) =>
    run(line.split(' '), {
      cwd,
      env: { ...userEnv, XDG_STATE_HOME: join(folder, 'state') },
      status,
    });
  const inClone = (line, status) => runIn(clone, line, status);

  before(function () {
    folder = fs.mkdtempSync(join(tmpdir(), 'e2e-'));
    clone = join(folder, 'my é clone');

    copyCheckout(join(folder, 'origin'));
    run(['git', 'clone', 'origin', clone], { cwd: folder });
  });

  after(function () {
    fs.rmSync(folder, { force: true, recursive: true });
  });

  it('asks for `npm ci` first', function () {
    assert.match(inClone('npm run fork -- my-mod', 1), /Run `npm ci` first/);

    // This stands in for `npm ci`, whose build the fork repeats anyway.
    fs.symlinkSync(
      fs.realpathSync(join(checkout, 'node_modules')),
      join(clone, 'node_modules'),
      'junction',
    );
    writeTree(clone, { '.git/info/exclude': '/node_modules\n' });
  });

  it("does not build over a user's file in dist/", function () {
    writeTree(clone, { 'dist/notes.txt': 'mine' });
    assert.match(inClone('npm run fork -- my-mod', 1), /dist\/notes\.txt/);
    fs.rmSync(join(clone, 'dist/notes.txt'));
  });

  it('asks for a name', function () {
    assert.match(inClone('npm run fork', 2), /needs a name/);
  });

  it('is a dry run also where npm takes the flag for itself', function () {
    assert.match(inClone('npm run fork my-mod --dry-run'), /Dry run/);
    assert.equal(inClone('git status --porcelain'), '');
  });

  it('keeps the history and ignored files, and leaves under 1,000 lines of source', function () {
    const head = inClone('git rev-parse HEAD');

    writeTree(clone, { 'tmp/draft.js': 'not( JavaScript' });
    inClone('npm run fork -- @acme/my-mod');
    fs.unlinkSync(join(clone, 'node_modules'));

    assert.equal(inClone('git rev-parse HEAD'), head);
    assert.equal(readText(clone, 'tmp/draft.js'), 'not( JavaScript');
    assert.deepEqual(fs.readdirSync(clone).sort(), [
      ...['.editorconfig', '.git', '.gitattributes', '.github', '.gitignore'],
      ...['.mocharc.json', '.npmrc', '.prettierignore', '.prettierrc.json'],
      ...['LICENSE', 'README.md', 'bin', 'eslint.config.js'],
      ...['package-lock.json', 'package.json', 'src', 'tests', 'tmp'],
      ...['tsconfig.json', 'update-test-fixtures.sh', 'vendor'],
    ]);

    const source = ['bin', 'src', 'tests'].flatMap((name) =>
      Object.values(readTree(join(clone, name))),
    );

    assert.ok(source.join('').split('\n').length < 1000);
  });

  it('installs the toolkit from vendor/, and passes its own lint, tests and fixture script', function () {
    run(['npm', 'pkg', 'set', 'description=Tidies a shop'], { cwd: clone });
    inClone('npm install');
    commitAll(clone);

    const { packages } = readJson(clone, 'package-lock.json');

    assert.equal(packages[''].name, '@acme/my-mod');
    assert.equal(
      `file:${inClone('git ls-files vendor').trim()}`,
      packages['node_modules/create-v2-addon-repo'].resolved,
    );

    fs.rmSync(join(clone, 'tests/fixtures/small-app/output'), {
      recursive: true,
    });
    inClone('./update-test-fixtures.sh');
    inClone('npm run lint');

    const tested = inClone('npm test');

    for (const file of fs.readdirSync(join(clone, 'src/steps'))) {
      const step = file
        .replace('.ts', '')
        .replace(/-(.)/g, (_, letter) => letter.toUpperCase());

      assert.match(tested, new RegExp(`${step}\\n +✔`));
    }

    assert.equal(inClone('git status --porcelain'), '');
  });

  it('packs its own build and the toolkit, but no native parser', function () {
    writeTree(clone, { 'dist/of-a-deleted-step.js': '' });
    inClone('npm pack');

    const packed = inClone(`tar -tzf ${TARBALL}`);

    // The user's package manager picks the native parser.
    assert.doesNotMatch(packed, /\.node$/m);
    assert.doesNotMatch(packed, /^package\/dist\/(?!bin\/my-mod\.|src\/)/m);
    assert.ok(fs.statSync(join(clone, TARBALL)).size < 3e6);
  });

  it('runs from its tarball, once the clone is gone', function () {
    const user = join(folder, 'user');
    const fixture = join(folder, 'small-app');
    const shop = join(user, 'shop');
    const codemod = (args) =>
      runIn(shop, `../node_modules/.bin/my-mod ${args}`);

    writeTree(user, { 'package.json': {} });
    fs.renameSync(join(clone, TARBALL), join(user, TARBALL));
    fs.renameSync(join(clone, 'tests/fixtures/small-app'), fixture);
    fs.rmSync(clone, { recursive: true });
    fs.cpSync(join(fixture, 'input'), shop, { recursive: true });
    runIn(user, `npm install ./${TARBALL}`);

    assert.match(codemod('--help'), /^my-mod[^]*Tidies a shop/);
    assert.throws(() => codemod('--root no/such'), /no\/such does not exist/);
    assert.equal(JSON.parse(codemod('--dry-run --json')).changes.length, 3);
    codemod('--prefix shop');
    assert.deepEqual(readTree(shop), readTree(join(fixture, 'output')));
    codemod('undo');
    assert.deepEqual(readTree(shop), readTree(join(fixture, 'input')));
  });
});
