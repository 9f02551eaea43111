// Runs two jobs over the corpus beside jscodeshift and ast-grep, whole process.
// With --quick, leaves out jscodeshift and the tenfold corpus, which take minutes.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';

import { z } from 'create-v2-addon-repo/ast';

import { readCorpus } from '../tests/helpers/corpus.js';
import { writeTree } from '../tests/helpers/files.js';
import { installTool } from '../tests/helpers/shell.js';
import {
  findDifference,
  meaningOf,
  withoutJsxLayout,
} from '../tests/helpers/trees.js';
import {
  cacheFolder,
  describeMachine,
  judge,
  measure,
  printResults,
} from './measure.js';

const isQuick = process.argv.includes('--quick');
const corpus = readCorpus();
const cwd = join(cacheFolder, 'corpus');
const stepmod = join(import.meta.dirname, '../dist/bin/stepmod.cjs');
const jscodeshift = join(
  import.meta.dirname,
  '../node_modules/jscodeshift/bin/jscodeshift.js',
);
const transform = (name) => join(import.meta.dirname, 'transforms', name);

// The package's own command is a Node script around this binary.
const platform = `${process.platform}-${process.arch}${process.platform === 'linux' ? '-gnu' : ''}`;
const astGrep = join(
  installTool(`@ast-grep/cli-${platform}@0.51.3`),
  `@ast-grep/cli-${platform}/ast-grep`,
);

const rules = {
  dense: {
    fix: '@app/$SOURCE',
    rule: {
      inside: {
        inside: { field: 'source', kind: 'import_statement' },
        kind: 'string',
      },
      kind: 'string_fragment',
      pattern: '$SOURCE',
      regex: '^\\.',
    },
  },
  sparse: {
    fix: 'useStableCallback',
    rule: {
      inside: { field: 'function', kind: 'call_expression' },
      kind: 'identifier',
      regex: '^useCallback$',
    },
  },
};

function layOut(copies) {
  fs.rmSync(cwd, { force: true, recursive: true });

  for (let copy = 0; copy < copies; copy++) {
    writeTree(
      join(cwd, `src/${copy}`),
      Object.fromEntries(corpus.map(({ path, source }) => [path, source])),
    );
  }
}

const outputs = {};

/** The first run of a job sets its output. Each later one must have the same bytes, or for jscodeshift the same trees. */
function checkOutput(kind, copies, isExact) {
  const texts = corpus.map(({ path }) =>
    fs.readFileSync(join(cwd, `src/${copies - 1}`, path), 'utf8'),
  );
  const treeOf = (text, path) =>
    meaningOf(z(text, { path }).get().node, withoutJsxLayout);

  outputs[kind] ??= texts;
  assert.equal(
    outputs[kind].filter((text, index) => text !== corpus[index].source).length,
    { dense: 2032, sparse: 84 }[kind],
  );

  corpus.forEach(({ path }, index) => {
    if (texts[index] === outputs[kind][index]) return;
    assert.ok(!isExact, `${path} differs`);
    if (texts[index] === corpus[index].source)
      return console.log(`jscodeshift could not parse ${path}`);
    assert.equal(
      findDifference(
        treeOf(texts[index], path),
        treeOf(outputs[kind][index], path),
      ),
      undefined,
      path,
    );
  });
}

function job(kind, name, { copies = 1, isExact = true, ...rest }) {
  return {
    check: () => checkOutput(kind, copies, isExact),
    cwd,
    name: `${kind}: ${name}`,
    prepare: () => layOut(copies),
    ...rest,
  };
}

const ours = (file, ...flags) => [
  stepmod,
  'run',
  '-t',
  transform(file),
  ...flags,
  'src',
];

const jobs = ['sparse', 'dense'].flatMap((kind) => {
  const rulesText = ['JavaScript', 'Tsx', 'TypeScript']
    .map((language) =>
      JSON.stringify({ id: language, language, ...rules[kind] }),
    )
    .join('\n---\n');

  return [
    job(kind, 'ast-grep', {
      args: ['scan', '--inline-rules', rulesText, '--update-all', 'src'],
      command: astGrep,
    }),
    job(kind, 'z', { args: ours(`${kind}.z.js`) }),
    kind === 'sparse' &&
      job(kind, 'z with words', { args: ours('sparse.words.js') }),
    job(kind, 'tsx', {
      args: ours(`${kind}.jscodeshift.cjs`, '--parser', 'tsx'),
    }),
    !isQuick &&
      job(kind, 'z, tenfold', {
        args: ours(`${kind}.z.js`),
        copies: 10,
        turns: 1,
      }),
    !isQuick &&
      job(kind, 'jscodeshift', {
        args: [
          jscodeshift,
          '-t',
          transform(`${kind}.jscodeshift.cjs`),
          '--parser',
          'tsx',
          '--extensions',
          'js,jsx,ts,tsx',
          'src',
        ],
        isExact: false,
        turns: 0,
      }),
  ].filter(Boolean);
});

const results = await measure(jobs, { turns: isQuick ? 1 : 3 });
const of = (name) => results.find((result) => result.name === name);
const ratio = (a, b, figure = 'milliseconds') => ({
  name: `${a} / ${b} (${figure})`,
  value: of(a)[figure] / of(b)[figure],
});

console.log(describeMachine());
printResults(results);

judge([
  { atLeast: 3, ...ratio('sparse: ast-grep', 'sparse: z with words') },
  ...['sparse', 'dense'].flatMap((kind) => [
    { atMost: 1, ...ratio(`${kind}: z`, `${kind}: ast-grep`) },
    ...['z', 'tsx'].map((name) => ({
      atMost: 300,
      name: `${kind}: ${name} peak MB`,
      value: of(`${kind}: ${name}`).megabytes,
    })),
    ...(isQuick
      ? []
      : [
          { atLeast: 10, ...ratio(`${kind}: jscodeshift`, `${kind}: tsx`) },
          { atMost: 11, ...ratio(`${kind}: z, tenfold`, `${kind}: z`) },
          {
            atMost: 2,
            ...ratio(`${kind}: z, tenfold`, `${kind}: z`, 'megabytes'),
          },
        ]),
  ]),
]);
