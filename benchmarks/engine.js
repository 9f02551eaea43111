// Runs two jobs over the corpus beside jscodeshift and ast-grep, whole process.
// With --quick, leaves out jscodeshift and the tenfold corpus, which take minutes.
import { join } from 'node:path';

import { stepmod } from '../tests/helpers/cli.js';
import { astGrep, job } from './corpus-jobs.js';
import { describeMachine, judge, measure, printResults } from './measure.js';

const isQuick = process.argv.includes('--quick');
const jscodeshift = join(
  import.meta.dirname,
  '../node_modules/jscodeshift/bin/jscodeshift.js',
);
const transform = (name) => join(import.meta.dirname, 'transforms', name);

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
