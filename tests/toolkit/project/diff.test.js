// git is the judge: applying a dry run's diff must give what the run itself gives.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import fc from 'fast-check';

import { runSteps } from '#toolkit';

import { runStepmod } from '../../helpers/cli.js';
import { createFolder, readTree } from '../../helpers/files.js';
import { createRepository, git, useGitEnv } from '../../helpers/git.js';

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const latin1 = (text) => Buffer.from(text, 'latin1');

function applyPatch(root, patch, ...flags) {
  git(root, 'apply', ...flags, join(createFolder({ patch }), 'patch'));
}

function readFiles(root) {
  fs.rmSync(join(root, '.git'), { force: true, recursive: true });

  return readTree(root, { modes: true });
}

function diffOf(projectRoot, changes) {
  return runSteps([() => changes], {
    dryRun: true,
    projectRoot,
    withDiffs: 'all',
  })
    .changes.map(({ diff }) => diff ?? '')
    .join('');
}

function assertApplies(files, changes, root = createFolder(files)) {
  const expected = createFolder(files);

  runSteps([() => changes], { projectRoot: expected });
  applyPatch(root, diffOf(root, changes), '--allow-empty');
  assert.deepEqual(readFiles(root), readFiles(expected));
}

(process.platform === 'win32' ? describe.skip : describe)(
  "a dry run's diff",
  function () {
    useGitEnv();

    it('passes git apply as it is printed', function () {
      const files = {
        'bom.js': '\ufeffold;\n',
        'crlf.js': 'a;\r\nold;\r\nb;\r\n',
        'empty.txt': '',
        'image.png': Buffer.of(0, 1, 2, 255),
        'latin-1.js': latin1('// café\nold;\n'),
        'mixed.js': 'a;\nold;\rb;\r\n',
        'no newline.js': 'old;',
        'run.sh': { content: '#!/bin/sh\n', mode: 0o755 },
        'tab\t"é\\.js': 'old;\n',
        'utf-16.js': utf16('old;\r\n'),
        'r.mjs': `
        import { defineRecipe } from 'create-v2-addon-repo/toolkit';

        export default defineRecipe({
          name: 'r',
          steps: [
            { transform: ({ source }) => source.replace('ol' + 'd;', 'fresh;') },
            () => ['empty.txt', 'image.png', 'run.sh'].map(
              (path) => ({ kind: 'move', path, to: 'moved/' + path }),
            ),
          ],
        });`,
      };
      const [expected, root] = [createFolder(files), createFolder(files)];
      const args = ['run', '-t', 'r.mjs'];
      const { stdout } = runStepmod([...args, '--dry-run'], {
        cwd: root,
        encoding: 'buffer',
      });

      assert.match(String(stdout), /^# \+fresh;\r$/m);
      assert.equal(runStepmod(args, { cwd: expected }).status, 0);
      applyPatch(root, stdout);
      assert.deepEqual(readFiles(root), readFiles(expected));
    });

    it('passes it for random changes', function () {
      const content = fc
        .tuple(
          fc.array(
            fc.constantFrom(
              'a\n',
              'b\n',
              'a\r\n',
              '\n',
              '\r',
              '-- a',
              '\\ ',
              'é',
              '\ufeff',
              '\0',
            ),
            { maxLength: 12 },
          ),
          fc.constantFrom(Buffer.from, Buffer.from, Buffer.from, utf16),
        )
        .map(([parts, encode]) => encode(parts.join('')));
      const file = fc.option(
        fc.record({
          content,
          mode: fc.constantFrom(0o644, 0o644, 0o644, 0o755),
        }),
      );
      const name = fc.constantFrom(
        'a',
        'b/a',
        'c d',
        'e ',
        ' f',
        '"g',
        'h\ni',
        'é',
        'j 2020-01-01',
      );

      fc.assert(
        fc.property(
          fc.dictionary(name, fc.tuple(file, file), { maxKeys: 4, minKeys: 1 }),
          (pairs) => {
            const entries = Object.entries(pairs);

            assertApplies(
              Object.fromEntries(
                entries.flatMap(([path, [before]]) =>
                  before ? [[path, before]] : [],
                ),
              ),
              entries.map(([path, [, after]]) => ({
                kind: after ? 'write' : 'delete',
                path,
                ...after,
              })),
            );
          },
        ),
        { numRuns: Number(process.env.RUNS ?? 30) },
      );
    });

    it('passes it for links, and for a file that is changed throughout', function () {
      const lines = (word) =>
        Array.from({ length: 2600 }, (_, index) => word + index).join('\n');

      assertApplies(
        {
          a: '',
          gone: { link: 'a' },
          long: lines('a'),
          replaced: { link: 'a' },
        },
        [
          { kind: 'delete', path: 'gone' },
          { kind: 'delete', path: 'replaced' },
          { content: 'b\n', kind: 'create', path: 'replaced' },
          { kind: 'edit', path: 'long', text: lines('b') },
        ],
      );
    });

    it('passes it for a binary file in a SHA-256 repository', function () {
      const files = { image: Buffer.of(0, 1) };

      assertApplies(
        files,
        [
          {
            content: Buffer.from(
              Array.from({ length: 256 }, (_, byte) => byte),
            ),
            kind: 'write',
            path: 'image',
          },
        ],
        createRepository(files, '--object-format=sha256'),
      );
    });

    it('passes it from a subfolder, where git converts line endings', function () {
      const top = createRepository({
        '.gitattributes': '* text eol=crlf',
        'p/a': 'a\r\nb\r\n',
      });
      const root = join(top, 'p');

      applyPatch(
        root,
        diffOf(root, [{ kind: 'edit', path: 'a', text: 'a\r\nc\r\n' }]),
      );
      assert.deepEqual(readTree(root), { a: 'a\r\nc\r\n' });
      applyPatch(
        top,
        diffOf(root, [{ content: '', kind: 'create', path: 'b' }]),
        '--directory=p',
      );
      assert.deepEqual(readTree(root), { a: 'a\r\nc\r\n', b: '' });
    });
  },
);
