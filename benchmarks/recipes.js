// Times ten transforms in one recipe beside one, and a skipped project beside a bare start of Node.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { readCorpus } from '../tests/helpers/corpus.js';
import { writeTree } from '../tests/helpers/files.js';
import {
  cacheFolder,
  describeMachine,
  judge,
  measure,
  printResults,
} from './measure.js';

const corpus = readCorpus();
const cwd = join(cacheFolder, 'recipes');
const stepmod = join(import.meta.dirname, '../dist/bin/stepmod.cjs');
const recipe = join(import.meta.dirname, 'transforms/rename-hooks.recipe.js');

function prepare() {
  fs.rmSync(cwd, { force: true, recursive: true });
  writeTree(cwd, {
    ...Object.fromEntries(corpus.map(({ path, source }) => [path, source])),
    'package.json': { dependencies: { react: '^18.0.0' } },
  });
}

function renaming(count) {
  return {
    args: [stepmod, 'run', '-t', recipe, `--count=${count}`],
    check() {
      const names = corpus.flatMap(
        ({ path }) =>
          fs
            .readFileSync(join(cwd, path), 'utf8')
            .match(/\buse\w+Renamed\b/g) ?? [],
      );

      assert.equal(new Set(names).size, count);
    },
    cwd,
    name: `${count} of 10`,
    prepare,
  };
}

const long = await measure([renaming(1), renaming(10)], { turns: 3 });

writeTree(cwd, { 'package.json': {} });

const short = await measure(
  [
    { args: ['-e', '0'], name: 'node -e 0' },
    { args: [stepmod, 'run', '-t', recipe, '--check'], cwd, name: 'skipped' },
  ],
  { sampleEvery: 2, turns: 21 },
);

console.log(describeMachine());
printResults([...long, ...short]);

judge(
  [long, short].map(([base, job]) => ({
    atMost: 3,
    name: `${job.name} / ${base.name}`,
    value: job.milliseconds / base.milliseconds,
  })),
);
