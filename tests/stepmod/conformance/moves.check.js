// See "The tools as judges of moves" in docs/contributing/trials.md.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join, posix } from 'node:path';

import fc from 'fast-check';

import { readPublished } from '../../helpers/corpus.js';
import { createFolder } from '../../helpers/files.js';
import { ToolsJudge } from '../helpers/tools-judge.js';

const { PROJECT, REPORTS, SEED = 1 } = process.env;
const count = PROJECT ? 20 : 4;

function pick(items, amount) {
  const length = Math.min(amount, items.length);

  return fc.sample(
    fc.shuffledSubarray(items, { maxLength: length, minLength: length }),
    { numRuns: 1, seed: Number(SEED) },
  )[0];
}

/** A published package's sources, with aliases, and with files that git and npm leave out. */
function createPackage() {
  const files = readPublished(
    'ra-core@5.15.4',
    'src/{auth,core,i18n,routing,store,util}/**/*.{ts,tsx}',
  ).map(({ path, source }) => [
    path.replace('ra-core/', ''),
    source.replaceAll(/from '\.\.\/(util|store)\b/g, "from '@/$1"),
  ]);
  const folders = [...new Set(files.map(([path]) => posix.dirname(path)))];
  const root = createFolder({
    ...Object.fromEntries(files),
    ...Object.fromEntries(
      folders
        .flatMap((folder) => [`${folder}/keys.json`, `${folder}/notes.txt`])
        .map((path) => [path, path]),
    ),
    '.gitignore': folders.map((folder) => `/${folder}/keys.json\n`).join(''),
    'package.json': {
      name: 'judged',
      version: '1.0.0',
      files: [
        'src',
        '!**/*.spec.tsx',
        ...folders.map((folder) => `!${folder}/*.{json,txt}`),
      ],
    },
    'tsconfig.json': {
      compilerOptions: { paths: { '@/*': ['./src/*'] } },
      include: ['src'],
    },
    'move-only.mjs':
      "import { defineRecipe } from 'create-v2-addon-repo/toolkit';\n\nexport default defineRecipe({ name: 'move-only', steps: [() => [{ kind: 'move', path: 'src/util/warning.ts', to: 'src/warning.ts' }]] });\n",
    'break.mjs':
      'export default ({ source }) => source.replaceAll("\'@/util\'", "\'@/none\'");\n',
  });

  execFileSync('git', ['init', '-q'], { cwd: root });

  return root;
}

describe(`the resolver, git and npm, on ${PROJECT ?? 'sources of ra-core'}`, function () {
  let judge;

  before(function () {
    judge = new ToolsJudge(
      PROJECT ? fs.realpathSync(PROJECT) : createPackage(),
    );
  });

  function check(runs, judgeRun) {
    const results = runs.map((run) => ({ run, ...judgeRun(...run) }));
    const todos = results.flatMap(({ run, todos }) =>
      todos.map((todo) => ({ run: run.join(' '), ...todo })),
    );
    const refusals = results.filter(({ refusal }) => refusal);

    console.log(
      `      ${runs.length} runs, ${refusals.length} refused, ${todos.length} todos`,
    );
    for (const { refusal } of refusals) console.log(`        ${refusal}`);
    if (REPORTS)
      fs.appendFileSync(
        join(REPORTS),
        todos.map((todo) => `${JSON.stringify(todo)}\n`).join(''),
      );
    assert.deepEqual(
      results.flatMap(({ silent }) => silent),
      [],
    );
    assert.ok(refusals.length < runs.length / 4);
  }

  /** Deeper, higher, under another name, and into another folder. */
  function chooseTargets(paths) {
    return pick(paths, count).map((path, index, all) => {
      const { base, dir } = posix.parse(path);
      const folder = [
        `${dir}/inner`,
        posix.dirname(dir),
        dir,
        posix.dirname(all.at(index - 1)),
      ][index % 4];

      return [
        path,
        posix.join('.', folder, index % 4 === 0 ? base : `moved-${base}`),
      ];
    });
  }

  const isSource = (path) =>
    /\/.*\/.*(?<!\.d)\.(s?css|svelte|tsx?|vue)$/.test(path) ||
    /^src\/.*\/.*\.ts$/.test(path);

  it(`agree after ${count} moves of files`, function () {
    check(chooseTargets(judge.files.filter(isSource)), (from, to) =>
      judge.judgeMove(from, to),
    );
  });

  it(`agree after ${count} moves of folders`, function () {
    const folders = [
      ...new Set(
        judge.files.filter(isSource).map((path) => posix.dirname(path)),
      ),
    ];

    check(chooseTargets(folders), (from, to) => judge.judgeMove(from, to));
  });

  it(`agree after ${count} renames`, function () {
    check(pick(judge.listExports(), count), (module, name) =>
      judge.judgeRename(module, name, `${name}Renamed`),
    );
  });

  if (!PROJECT) {
    it('agree after a recipe that only moves a file', function () {
      const { changed, silent } = judge.judgeMove(
        'src/util/warning.ts',
        'src/warning.ts',
        ['move-only.mjs'],
      );

      assert.deepEqual(silent, []);
      assert.ok(changed > 2);
    });

    it('notice a change that breaks imports', function () {
      assert.notDeepEqual(
        judge.judgeMove('src/none', 'src/none', ['break.mjs']).silent,
        [],
      );
    });
  }
});
