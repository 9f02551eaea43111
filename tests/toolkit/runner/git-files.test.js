// git is the judge: our list must be that of `git ls-files`, once the staged changes are on disk.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import fc from 'fast-check';

import { Stage } from '#src/toolkit/project/stage.js';
import { findFiles, selectionOf } from '#src/toolkit/runner/find-files.js';

import { createFolder, writeTree } from '../../helpers/files.js';
import { git, gitSettings, useGitEnv } from '../../helpers/git.js';

const numRuns = Number(process.env.RUNS ?? 20);

const folderName = fc.constantFrom('a', 'b', 'lib', 'Lib', 'é d', '[x]');
const fileName = fc.constantFrom(
  ...['f.js', 'F.js', 'g.ts', 'g.gen.js', '#h', '!i', 'x', '...', '.e', 's '],
);
const folders = fc.array(folderName, { maxLength: 3 });
const pathOf = (name) =>
  fc.tuple(folders, name).map((parts) => parts.flat().join('/'));
const paths = fc.array(pathOf(fileName), { minLength: 25, maxLength: 40 });

const segment = fc.oneof(
  fc.constantFrom('a', 'b', 'lib', 'é d', '\\[x\\]'),
  fc.constantFrom('*', '**', '?', '[ab]', '[!a]', '[a-g].*', '[x]', 'l*'),
  fc.constantFrom(
    'f.js',
    '*.js',
    '*.gen.js',
    '\\#h',
    '#h',
    '\\!i',
    's\\ ',
    '.*',
  ),
);
const rule = fc
  .tuple(
    fc.constantFrom('', '', '!'),
    fc.constantFrom('', '', '/'),
    fc.oneof(
      segment,
      fc
        .array(segment, { minLength: 1, maxLength: 3 })
        .map((parts) => parts.join('/')),
    ),
    fc.constantFrom('', '', '', '/', ' '),
  )
  .map((parts) => parts.join(''));
const rules = fc
  .tuple(fc.array(rule, { maxLength: 4 }), fc.constantFrom('\n', '\r\n'))
  .map(([lines, ending]) => lines.map((line) => line + ending).join(''));
const ignoreFiles = fc
  .tuple(
    rules,
    fc.dictionary(
      fc
        .array(folderName, { minLength: 1, maxLength: 2 })
        .map((parts) => `${parts.join('/')}/.gitignore`),
      rules,
      { maxKeys: 5 },
    ),
  )
  .map(([top, others]) => ({ '.gitignore': top, ...others }));

const toFiles = (list) => Object.fromEntries(list.map((path) => [path, '']));
const init = (root) => git(root, 'init', '--template=');

function listOurs(root, staged = {}, selected = '.') {
  const stage = new Stage(root);

  for (const [path, content] of Object.entries(staged))
    stage.apply({ content, kind: 'write', path });

  return findFiles(stage, selectionOf([selected]))
    .map(({ path }) => path)
    .sort();
}

function listTheirs(root, ...settings) {
  return git(root, ...settings, 'ls-files', '-zco', '--exclude-standard')
    .split('\0')
    .filter(Boolean)
    .sort();
}

// These names need a disk that keeps case and final spaces.
(process.platform === 'linux' ? describe : describe.skip)(
  'the files to visit',
  function () {
    useGitEnv();

    it('are those of git, also where files and ignore rules are staged', function () {
      const repository = fc.record({
        excludes: rules,
        global: rules,
        ignoreFiles,
        staged: paths,
        stagedRules: fc.oneof(fc.constant({}), ignoreFiles),
        tracked: fc.array(pathOf(fileName), { maxLength: 8 }),
        untracked: paths,
      });

      fc.assert(
        fc.property(repository, (given) => {
          const root = createFolder(toFiles(given.tracked));
          const global = join(createFolder({ ignore: given.global }), 'ignore');
          const theirs = () =>
            listTheirs(root, '-c', `core.excludesFile=${global}`);
          const staged = { ...toFiles(given.staged), ...given.stagedRules };

          Object.assign(
            process.env,
            gitSettings({ 'core.excludesFile': global }),
          );
          init(root);
          git(root, 'add', '.');
          writeTree(root, {
            ...toFiles(given.untracked),
            ...given.ignoreFiles,
            '.git/info/exclude': given.excludes,
          });
          assert.deepEqual(listOurs(root), theirs());

          const ours = listOurs(root, staged);
          const globbed = listOurs(root, staged, '**/*.js');

          writeTree(root, staged);

          const expected = theirs();

          assert.deepEqual(ours, expected);
          assert.deepEqual(
            globbed,
            expected.filter((path) => path.endsWith('.js')),
          );
        }),
        { endOnFailure: true, numRuns },
      );
    });

    it('outside a repository are those that git would list in one', function () {
      fc.assert(
        fc.property(paths, ignoreFiles, (list, ignoring) => {
          const root = createFolder({ ...toFiles(list), ...ignoring });
          const ours = listOurs(root);

          init(root);
          assert.deepEqual(ours, listTheirs(root));
          fs.rmSync(root, { recursive: true });
        }),
        { numRuns },
      );
    });
  },
);
