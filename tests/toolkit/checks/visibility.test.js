import assert from 'node:assert/strict';

import { readText } from '../../helpers/files.js';
import { check, json, move, run } from './helpers.js';

const setup = 'git init -q';

describe('the check of visibility', function () {
  const files = { 'a/keys.json': 'secret', 'a/m.js': 'm' };

  describe('for git', function () {
    check(
      'respells the rules for a folder, and keeps them anchored',
      move('src/a', 'b'),
      {
        files: {
          '.gitignore':
            '# src/a\r\nsrc/a/*.json\r\n!src/a/open.json\r\nsrc/a/tmp/\r\n',
          'src/a/keys.json': 'secret',
          'src/c.js': '',
        },
        edited: {
          '.gitignore': '# src/a\r\nb/*.json\r\n!b/open.json\r\nb/tmp/\r\n',
        },
        setup,
      },
    );

    check(
      'adds a rule where a nested file had it',
      move('a/keys.json', 'b/[keys].json'),
      {
        files: { ...files, 'a/.gitignore': 'keys.json' },
        edited: { '.gitignore': '/b/\\[keys\\].json\n' },
        setup,
      },
    );

    check('hides a renamed folder by one rule', move('cache', 'store'), {
      files: { '.gitignore': 'cache/\n', 'cache/a': '1', 'cache/b': '2' },
      edited: { '.gitignore': 'cache/\n/store/\n' },
      setup,
    });

    check(
      'keeps files visible in a new folder that a rule would hide',
      move('a', 'src/build'),
      {
        files: { ...files, '.gitignore': 'build\nkeys.json\n' },
        edited: { '.gitignore': 'build\nkeys.json\n!/src/build/\n' },
        setup,
      },
    );

    check(
      'keeps a tracked file visible that a rule names',
      move('a/keys.json', 'b/keys.json'),
      {
        files: { ...files, '.gitignore': 'keys.json\n' },
        edited: { '.gitignore': 'keys.json\n!/b/keys.json\n' },
        setup: `${setup} && git add -f a`,
      },
    );

    check(
      'shows no more of an ignored folder than its tracked file',
      move('docs', 'site'),
      {
        files: { '.gitignore': 'docs/api\n', 'docs/api/old.md': 'old' },
        edited: {
          '.gitignore':
            'site/api\n!/site/api/\n/site/api/*\n!/site/api/old.md\n',
        },
        setup: `${setup} && git add -f docs`,
      },
    );

    it("respells a rule of the repository's own", async function () {
      const { root } = await run(
        move('a', 'b'),
        files,
        `${setup} && echo /a/keys.json > .git/info/exclude`,
      );

      assert.equal(readText(root, '.git/info/exclude'), '/b/keys.json\n');
    });

    it('stops a move into an ignored folder', async function () {
      await assert.rejects(
        run(
          move('a/m.js', 'dist/'),
          { ...files, '.gitignore': 'dist', 'dist/x': '' },
          setup,
        ),
        /dist, which git ignores/,
      );
    });
  });

  describe('for npm', function () {
    const manifest = (list) =>
      json({ name: 'kit', version: '1.0.0', files: list });

    check('leaves out what "files" did not list', move('a', 'lib/a'), {
      files: { ...files, 'lib/x.js': '', 'package.json': manifest(['lib']) },
      edited: { 'package.json': manifest(['lib', '!lib/a']) },
    });

    check(
      'leaves out what .npmignore did',
      move('a/keys.json', 'a/pass.json'),
      {
        files: { ...files, '.npmignore': 'keys.*', 'package.json': manifest() },
        edited: { '.npmignore': 'keys.*\n/a/pass.json\n' },
      },
    );

    it('stops where no rule can keep a file out', async function () {
      const own = { ...files, '.npmignore': 'a', 'package.json': manifest() };

      await assert.rejects(
        run(move('a/m.js', 'README.js'), own),
        /npm always packs/,
      );
      await assert.rejects(
        run([{ kind: 'delete', path: '.npmignore' }], own),
        /npm would pack a\/keys.json/,
      );
    });

    check('reports what is no longer packed', move('a/m.js', 'm.js'), {
      files: { ...files, 'package.json': manifest(['a']) },
      places: ['package.json:1'],
    });
  });
});
