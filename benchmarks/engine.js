// Runs transforms over the corpus beside jscodeshift and ast-grep, whole process.
// It takes about twenty minutes. Arguments choose jobs by name: `-- walk styled`.
import { join } from 'node:path';

import { astGrep, commands, defineJob } from './corpus-jobs.js';
import { describeMachine, judge, measure, printResults } from './measure.js';
import { publishedTransforms } from './published-transforms.js';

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

/** jscodeshift cannot parse these. */
const UNPARSED = ['effect/src/Record.ts', 'effect/src/Utils.ts'];

const LARGE_FILE = {
  path: 'large.ts',
  source: Array.from(
    { length: 50_000 },
    (_, index) => `const value${index} = useCallback(load, ${index});\n`,
  ).join(''),
};

function besideJscodeshift(job, path) {
  return ['stepmod', 'jscodeshift'].map((tool) =>
    job(tool, { args: commands[tool](path) }),
  );
}

function besideAstGrep(job, kind) {
  const rulesText = ['JavaScript', 'Tsx', 'TypeScript']
    .map((language) =>
      JSON.stringify({ id: language, language, ...rules[kind] }),
    )
    .join('\n---\n');

  return [
    job('z', { args: commands.z(transform(`${kind}.z.js`)) }),
    job('ast-grep', {
      args: ['scan', '--inline-rules', rulesText, '--update-all', 'src'],
      command: astGrep,
    }),
  ];
}

function listOwnJobs(kind, settings) {
  const job = defineJob(kind, settings);
  const path = transform(`${kind}.jscodeshift.cjs`);

  return [
    ...besideJscodeshift(job, path),
    ...(rules[kind] ? besideAstGrep(job, kind) : []),
    // This one is for its memory, and is timed once.
    job('tenfold', { args: commands.stepmod(path), copies: 10, turns: 1 }),
  ];
}

const jobsByTitle = {
  sparse: listOwnJobs('sparse', { changes: 84 }),
  dense: listOwnJobs('dense', { changes: 2032, peerFaults: UNPARSED }),
  walk: listOwnJobs('walk', { changes: 834, peerFaults: UNPARSED }),
  large: [
    defineJob('large', { changes: 1, files: [LARGE_FILE] })('stepmod', {
      args: commands.stepmod(transform('sparse.jscodeshift.cjs')),
    }),
  ],
  ...Object.fromEntries(
    publishedTransforms.map(({ name, path, ...settings }) => [
      name,
      besideJscodeshift(defineJob(name, settings), path),
    ]),
  ),
};

const chosen = process.argv.slice(2);
const results = new Map();

console.log(describeMachine());

for (const title of chosen.length > 0 ? chosen : Object.keys(jobsByTitle)) {
  const measured = await measure(jobsByTitle[title], { turns: 3 });

  printResults(measured);
  for (const result of measured) results.set(result.name, result);
}

/** Gives `NaN` for a job that was not chosen. */
function figureOf(title, tool, figure) {
  return results.get(`${title}: ${tool}`)?.[figure] ?? NaN;
}

function ratio(title, a, b, figure = 'milliseconds') {
  return {
    name: `${title}: ${a} / ${b} (${figure})`,
    value: figureOf(title, a, figure) / figureOf(title, b, figure),
  };
}

function peak(title, tool) {
  return {
    name: `${title}: ${tool} peak MB`,
    value: figureOf(title, tool, 'megabytes'),
  };
}

const speedUps = publishedTransforms
  .filter(({ hasOwnParser }) => !hasOwnParser)
  .map(({ name }) => ratio(name, 'jscodeshift', 'stepmod'));
const product = speedUps.reduce((all, { value }) => all * value, 1);

const targets = [
  { atLeast: 25, ...ratio('sparse', 'jscodeshift', 'stepmod') },
  { atLeast: 14, ...ratio('dense', 'jscodeshift', 'stepmod') },
  { atLeast: 8, ...ratio('walk', 'jscodeshift', 'stepmod') },
  { atMost: 0.8, ...ratio('sparse', 'z', 'ast-grep') },
  { atMost: 1, ...ratio('dense', 'z', 'ast-grep') },
  ...speedUps.map((speedUp) => ({ atLeast: 5, ...speedUp })),
  {
    atLeast: 12,
    name: 'published transforms, geometric mean',
    value: product ** (1 / speedUps.length),
  },
  ...Object.keys(jobsByTitle).flatMap((title) => [
    { atMost: title === 'large' ? 300 : 250, ...peak(title, 'stepmod') },
    { atMost: 250, ...peak(title, 'z') },
    { atMost: 1.5, ...ratio(title, 'tenfold', 'stepmod', 'megabytes') },
    { atMost: 11, ...ratio(title, 'tenfold', 'stepmod') },
  ]),
];

judge(targets.filter(({ value }) => !Number.isNaN(value)));
