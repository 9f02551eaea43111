// Runs the sparse job as a pattern, beside the same pattern in ast-grep, whole process.
import { stepmod } from '../tests/helpers/cli.js';
import { astGrep, defineJob } from './corpus-jobs.js';
import { describeMachine, judge, measure, printResults } from './measure.js';

const job = defineJob('sparse', { changes: 84 });
const rule = ['useCallback($$$A)', 'useStableCallback($$$A)'];

const results = await measure(
  [
    job('stepmod rewrite', {
      args: [stepmod, 'rewrite', ...rule, 'src'],
    }),
    {
      ...job('ast-grep run -p', {
        args: ['run', '-p', rule[0], '-r', rule[1], '--update-all', 'src'],
        command: astGrep,
      }),
      // Its pattern does not match calls with type arguments, and breaks two whose arguments end in a comment.
      check: undefined,
    },
  ],
  { turns: 7 },
);

console.log(describeMachine());
printResults(results);
judge([
  {
    atLeast: 1.8,
    name: 'ast-grep / stepmod',
    value: results[1].milliseconds / results[0].milliseconds,
  },
]);
