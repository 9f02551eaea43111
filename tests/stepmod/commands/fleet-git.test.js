import assert from 'node:assert/strict';
import fs from 'node:fs';

import { readText, writeTree } from '../../helpers/files.js';
import { gitSettings, needReftable } from '../../helpers/git.js';
import { app, commitFiles, Fleet } from '../helpers/fleet.js';

describe("stepmod fleet, with git's formats and attributes", function () {
  async function checkTwoRuns(initFlag, env) {
    const fleet = new Fleet();

    fleet.git('.', 'init', '--bare', '--initial-branch=main', initFlag, 'a');
    commitFiles(fleet.path('a'), 'main', app, null);
    fleet.list(['a']);
    await fleet.run(['--push'], env);

    const { base, reason } = (await fleet.run(['--push', '--to', 'b'], env)).of
      .a;

    assert.equal(reason, undefined);
    assert.equal(base, fleet.git('a', 'rev-parse', 'main'));
    assert.equal(fleet.git('a', 'show', 'rename:a.js'), 'b( 1 )');
  }

  it('works on a SHA-256 repository', () =>
    checkTwoRuns('--object-format=sha256'));

  it('works where new repositories use reftable', function () {
    needReftable(this);

    return checkTwoRuns(
      '--ref-format=reftable',
      gitSettings({ 'init.defaultRefFormat': 'reftable' }),
    );
  });

  it('gives commands the line endings of .gitattributes, and converts no file that was committed otherwise', async function () {
    const oddName = 'old [1].txt';
    const fleet = new Fleet({
      a: {
        'a.js': 'before(1)\nend()\n',
        'old.js': 'before(2)\r\nmixed()\nend()\r\n',
        [oddName]: 'kept\r\nas it is\r\n',
      },
    });
    const show = (path) => fleet.git('a', 'show', `rename:${path}`);

    writeTree(fleet.root, {
      'fix.cjs':
        "require('fs').appendFileSync('a.js', 'one()\\r\\ntwo()\\r\\n')",
    });

    // The clone is made before the attributes come.
    await fleet.run();
    commitFiles(fleet.path('a'), 'main', {
      '.gitattributes': '* text eol=crlf\n',
    });

    const { changes, id } = (
      await fleet.run(
        ['--push', '--fix', 'node ../../../fix.cjs'],
        gitSettings({ 'core.safecrlf': 'true' }),
      )
    ).of.a;

    assert.deepEqual(
      changes.map(({ path }) => path),
      ['a.js', 'old.js'],
    );
    assert.equal(show('a.js'), 'after(1)\nend()\none()\ntwo()');
    assert.equal(show('old.js'), 'after(2)\r\nmixed()\nend()');
    assert.equal(
      readText(fleet.root, `work/clones/${id}/a.js`),
      'after(1)\r\nend()\r\none()\r\ntwo()\r\n',
    );
  });

  it('lets --verify check out submodules, and leaves them out of the change', async function () {
    const fleet = new Fleet({ library: { 'b.js': 'var before;\n' } });
    const env = gitSettings({ 'protocol.file.allow': 'always' });
    const flags = [
      '--verify',
      'git submodule update --init && node vendor/b.js',
    ];

    commitFiles(fleet.path('library'), 'main', { 'b.js': 'let before;\n' });
    fs.mkdirSync(fleet.path('a'));
    writeTree(fleet.path('a'), app);
    fleet.git('a', 'init', '--initial-branch=main');
    fleet.git(
      'a',
      '-c',
      'protocol.file.allow=always',
      'submodule',
      'add',
      '../library',
      'vendor',
    );
    fleet.git('a', 'add', '.');
    fleet.git('a', 'commit', '--message=First');
    fleet.list(['a']);

    for (const run of ['first', 'after the submodule has moved']) {
      const { changes, reason } = (await fleet.run(flags, env)).of.a;

      assert.equal(reason, undefined, run);
      assert.deepEqual(changes, [{ kind: 'update', path: 'a.js' }], run);
      fleet.git('a/vendor', 'checkout', '--detach', 'main^');
      fleet.git('a', 'commit', '--all', '--allow-empty', '--message=Move');
    }
  });
});
