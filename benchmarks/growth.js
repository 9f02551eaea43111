// Runs five jobs that invite quadratic work, each at one size and at ten times that.
import fs from 'node:fs';
import { join } from 'node:path';

import { stepmod } from '../tests/helpers/cli.js';
import { writeTree } from '../tests/helpers/files.js';
import {
  cacheFolder,
  describeMachine,
  judge,
  measure,
  printResults,
} from './measure.js';

const repeat = (count, write) =>
  Array.from({ length: count }, (_, index) => write(index)).join('');

/** Each gives the files and the arguments for a size, and a text that the output must hold. */
const JOBS = {
  'edits on one line': {
    create: (count) => ({
      args: ['rewrite', 'old($A)', 'fresh($A, 1)', 'a.js'],
      files: { 'a.js': repeat(count, (index) => `x=old(${index});`) },
      result: ['a.js', `fresh(${count - 1}, 1)`],
    }),
    size: 2000,
  },
  'a repeated hole between lists': {
    create: (count) => ({
      args: [
        'rewrite',
        'function f() { $$$A; open($X); $$$B; close($X); $$$C; }',
        'function g() { $$$A; $$$B; $$$C; }',
        'a.js',
      ],
      files: {
        'a.js': `function f() {\n${repeat(count, (index) => `  open(a${index});\n  close(b${index});\n`)}  close(a${count - 1});\n}\n`,
      },
      result: ['a.js', 'function g'],
    }),
    size: 1000,
  },
  'a rename through a chain of barrels': {
    create: (count) => ({
      args: [
        'run',
        '-t',
        'rename-export',
        '--module',
        '0.js',
        '--from',
        'old',
        '--to',
        'fresh',
      ],
      files: {
        ...Object.fromEntries(
          Array.from({ length: count }, (_, index) => [
            `${index + 1}.js`,
            `export ${index % 2 ? '*' : '{ old }'} from './${index}.js';\n`,
          ]),
        ),
        '0.js': 'export const old = 1;\n',
        'a.js': `import { old } from './${count}.js';\n`,
      },
      result: ['a.js', 'fresh'],
    }),
    size: 200,
  },
  'a move of a folder': {
    create: (count) => ({
      args: ['run', '-t', 'move-module', '--from', 'a', '--to', 'b/c'],
      files: {
        ...Object.fromEntries(
          Array.from({ length: count }, (_, index) => [
            `a/m${index}.js`,
            `import './m${index >> 1}.js';\nimport '../x.js';\nimport '~/y';\n`,
          ]),
        ),
        'x.js': '',
      },
      result: ['b/c/m1.js', '../../x.js'],
    }),
    size: 200,
  },
  'learn, where every line changes': {
    create: (count) => ({
      args: [
        'learn',
        '--before',
        'a.js',
        '--after',
        'b.js',
        '--out',
        'rule.ts',
      ],
      files: {
        'a.js': repeat(count, (index) => `old(a${index}, ${index});\n`),
        'b.js': repeat(count, (index) => `fresh(${index}, a${index});\n`),
      },
      result: ['rule.ts', 'fresh('],
    }),
    size: 400,
  },
};

function toJob(name, create, count) {
  const { args, files, result } = create(count);
  const cwd = join(cacheFolder, 'growth');

  return {
    args: [stepmod, ...args],
    check() {
      const [path, text] = result;

      if (!fs.readFileSync(join(cwd, path), 'utf8').includes(text))
        throw new Error(`${name}: ${path} lacks ${text}`);
    },
    cwd,
    name: `${name}, ${count}`,
    prepare() {
      fs.rmSync(cwd, { force: true, recursive: true });
      writeTree(cwd, files);
    },
  };
}

const results = await measure(
  Object.entries(JOBS).flatMap(([name, { create, size }]) => [
    toJob(name, create, size),
    toJob(name, create, 10 * size),
  ]),
  { turns: 3 },
);

console.log(describeMachine());
printResults(results);
judge(
  Object.keys(JOBS).map((name, index) => ({
    atMost: 10,
    name: `${name}, ten times the size`,
    value:
      results[2 * index + 1].milliseconds / results[2 * index].milliseconds,
  })),
);
