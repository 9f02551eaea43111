// Renames and moves in the corpus, beside ts-morph, whole process.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { stepmod } from '../tests/helpers/cli.js';
import { readCorpus } from '../tests/helpers/corpus.js';
import { writeTree } from '../tests/helpers/files.js';
import { installTool } from '../tests/helpers/shell.js';
import {
  cacheFolder,
  describeMachine,
  judge,
  measure,
  printResults,
} from './measure.js';

// With BASELINE, the path of another build's stepmod.cjs, that runs each job too.
const { BASELINE } = process.env;
const corpus = readCorpus();
const peer = [
  join(import.meta.dirname, 'transforms/ts-morph.cjs'),
  installTool('ts-morph@28.0.0'),
];

// Of each kind, one that few files use, and one that a whole package does.
const JOBS = {
  'rename, few users': [
    'rename',
    '0/ra-core/src/routing/useRedirect.ts',
    'useRedirect',
    'useRedirection',
  ],
  'rename, many users': [
    'rename',
    '0/effect/src/Function.ts',
    'dual',
    'dualArity',
  ],
  'move, few users': [
    'move',
    '0/three/src/math/Sphere.js',
    '0/three/src/math/shapes/Sphere.js',
  ],
  'move, many users': [
    'move',
    '0/rxjs/src/internal/types.ts',
    '0/rxjs/src/internal/shared/types.ts',
  ],
};

const tsconfig = {
  compilerOptions: {
    allowJs: true,
    jsx: 'preserve',
    module: 'esnext',
    moduleResolution: 'bundler',
    paths: { 'ra-core': ['./0/ra-core/src'] },
  },
};

function layOut(copies) {
  const cwd = join(cacheFolder, `refactorings-${copies}`);
  const files = Object.fromEntries(
    corpus.map(({ path, source }) => [path, source]),
  );

  fs.rmSync(cwd, { force: true, recursive: true });
  writeTree(cwd, { 'tsconfig.json': tsconfig });
  for (let copy = 0; copy < copies; copy++)
    writeTree(join(cwd, String(copy)), files);

  return cwd;
}

function listChanged(cwd, copy = 0) {
  return corpus.filter(({ path, source }) => {
    const location = join(cwd, String(copy), path);

    return (
      !fs.existsSync(location) || fs.readFileSync(location, 'utf8') !== source
    );
  });
}

/** By job: the files that its first tool changed. Each other must change the same. */
const changedByJob = {};

function job(title, tool, { copies, cwd }, args) {
  return {
    args,
    cwd,
    name: `${title}: ${tool}`,
    check() {
      const paths = listChanged(cwd).map(({ path }) => path);

      changedByJob[title] ??= paths;
      assert.deepEqual(paths, changedByJob[title], `${title}: ${tool}`);
    },
    prepare() {
      for (const moved of Object.values(JOBS).filter(
        ([each]) => each === 'move',
      ))
        fs.rmSync(join(cwd, moved[2]), { force: true });

      for (let copy = 0; copy < copies; copy++)
        for (const { path, source } of listChanged(cwd, copy))
          fs.writeFileSync(join(cwd, String(copy), path), source);
    },
  };
}

function toArguments([kind, path, ...rest]) {
  return kind === 'move'
    ? [stepmod, 'run', '-t', 'move-module', '--from', path, '--to', rest[0]]
    : [
        stepmod,
        'run',
        '-t',
        'rename-export',
        '--module',
        path,
        '--from',
        rest[0],
        '--to',
        rest[1],
      ];
}

const [small, large] = [1, 10].map((copies) => ({
  copies,
  cwd: layOut(copies),
}));
const targets = [];

console.log(describeMachine());

for (const [title, spec] of Object.entries(JOBS)) {
  const results = await measure(
    [
      job(title, 'stepmod', small, toArguments(spec)),
      // One of its runs takes minutes.
      {
        ...job(title, 'ts-morph', small, [...peer, ...spec]),
        turns: spec[0] === 'move' ? 1 : 3,
      },
      job(title, 'stepmod, ten times the files', large, toArguments(spec)),
      ...(BASELINE
        ? [job(title, 'baseline', small, toArguments(spec).with(0, BASELINE))]
        : []),
    ],
    { turns: 5 },
  );
  const [own, other, tenfold, baseline] = results;

  console.log(`${changedByJob[title].length} files change`);
  printResults(results);
  targets.push(
    {
      atLeast: title === 'rename, many users' ? 8 : 10,
      name: `${title}: ts-morph / stepmod`,
      value: other.milliseconds / own.milliseconds,
    },
    ...(baseline
      ? [
          {
            atMost: 1.1,
            name: `${title}: stepmod / baseline`,
            value: own.milliseconds / baseline.milliseconds,
          },
        ]
      : []),
    { atMost: 400, name: `${title}: peak MB`, value: own.megabytes },
    {
      atMost: 11,
      name: `${title}: time at ten times the files`,
      value: tenfold.milliseconds / own.milliseconds,
    },
  );
}

judge(targets);
