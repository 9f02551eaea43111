// One rename across many repositories, beside a shell loop with jscodeshift.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { stepmod } from '../tests/helpers/cli.js';
import { readCorpus } from '../tests/helpers/corpus.js';
import { writeTree } from '../tests/helpers/files.js';
import { git, gitEnv } from '../tests/helpers/git.js';
import { createBare } from '../tests/stepmod/helpers/fleet.js';
import { checkout } from '../tests/helpers/shell.js';
import {
  cacheFolder,
  describeMachine,
  judge,
  measure,
  printResults,
} from './measure.js';

const FILES = 50;
const cwd = join(cacheFolder, 'fleet');
const transform = join(
  import.meta.dirname,
  'transforms/sparse.jscodeshift.cjs',
);

const LOOP = `
  set -e
  while read -r name; do
    git clone --quiet --depth 1 "file://$PWD/$name" "work/$name"
    (
      cd "work/$name"
      "$0" --silent --parser tsx -t "$1" src
      git checkout --quiet -b rename
      git -c user.name=test -c user.email=test@example.com commit --quiet --all --message Rename
      git push --quiet origin rename
    ) </dev/null
  done <repos.txt`;

const corpus = readCorpus();
const calling = corpus.filter(({ source }) =>
  /[^.\w]useCallback\(/.test(source),
);

/** A run of the corpus's files, and one that the transform is sure to change. */
function filesOf(index) {
  const files = Array.from(
    { length: FILES - 1 },
    (_, at) => corpus[(index * FILES + at) % corpus.length],
  );

  return Object.fromEntries(
    [...files, calling[index % calling.length]].map(({ path, source }) => [
      `src/${path}`,
      source,
    ]),
  );
}

const namesOf = (length) =>
  Array.from({ length }, (_, at) => `remotes/${at}.git`);
const renames = new Map();

function job(name, count, command, turns = 1) {
  const names = namesOf(count);

  return {
    ...command,
    check() {
      for (const own of names) {
        // jscodeshift also lays out some files anew that it has no reason to change.
        const found = git(
          join(cwd, own),
          'grep',
          '-c',
          'useStableCallback',
          'rename',
        );

        assert.equal(found, renames.get(own) ?? found, own);
        renames.set(own, found);
      }
    },
    cwd,
    name: `${name}, ${count} repositories`,
    prepare() {
      fs.rmSync(cwd, { force: true, recursive: true });
      names.forEach((own, at) => createBare(join(cwd, own), filesOf(at)));
      writeTree(cwd, { 'repos.txt': `${names.join('\n')}\n` });
    },
    turns,
  };
}

const campaign = {
  args: [
    ...[stepmod, 'fleet', 'run', '--repos', 'repos.txt', '--workdir', 'work'],
    ...['-t', transform, '--parser', 'tsx', '--branch', 'rename', '--push'],
  ],
};

const size = Number(process.argv[2] ?? 100);

process.env.GIT_CONFIG_GLOBAL = gitEnv.GIT_CONFIG_GLOBAL;

const results = await measure(
  [
    job('stepmod fleet', size, campaign, 3),
    job('A shell loop', size, {
      args: [
        '-c',
        LOOP,
        join(checkout, 'node_modules/.bin/jscodeshift'),
        transform,
      ],
      command: 'bash',
    }),
    job('stepmod fleet', 10 * size, campaign),
  ],
  { isConcurrent: true, sampleEvery: 250, turns: 3 },
);
const [few, loop, many] = results;

fs.rmSync(cwd, { force: true, recursive: true });
console.log(describeMachine());
printResults(results);
judge([
  {
    atLeast: 5,
    name: 'loop / stepmod',
    value: loop.milliseconds / few.milliseconds,
  },
  {
    atMost: 11,
    name: 'time, ten times the repositories',
    value: many.milliseconds / few.milliseconds,
  },
  {
    atMost: 1.5,
    name: 'memory, ten times the repositories',
    value: many.megabytes / few.megabytes,
  },
]);
