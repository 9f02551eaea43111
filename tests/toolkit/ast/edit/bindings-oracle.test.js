// Running the code is the judge: a rewritten program logs what it did before.
import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';

import { applyToText } from '#src/toolkit/runner/apply-to-text.js';
import { createRewrite } from '#src/toolkit/runner/rewrite.js';

import { report, runsOf, SEED } from '../../helpers/oracle-runs.js';
import { createRandom } from './pattern-oracle/rules.js';
import {
  RULES,
  runProgram,
  writeRunningProgram,
} from './pattern-oracle/running-programs.js';

const count = runsOf(150);

function rewrite(source, [pattern, replacement], allowRebinding) {
  const { findings, output } = applyToText(
    createRewrite({ allowRebinding, pattern, replacement }),
    { path: 'a.js', source },
  );

  return { isLeft: findings.some(({ kind }) => kind === 'todos'), output };
}

function* listPrograms(name) {
  for (let seed = SEED, found = 0; found < count; seed++) {
    const source = writeRunningProgram(createRandom(`${name} ${seed}`));
    const result = runProgram(source);

    if (result.error) continue;
    found++;
    yield { result, source };
  }
}

describe('a rule that keeps the meaning of a safe match', function () {
  for (const [name, rule] of Object.entries(RULES)) {
    it(`keeps the output of each program: ${name}`, function () {
      const counts = { left: 0, needless: 0, rewritten: 0 };

      for (const { result, source } of listPrograms(name)) {
        const { isLeft, output } = rewrite(source, rule, false);

        assert.deepEqual(runProgram(output), result, `${source}\n${output}`);
        if (output !== source) counts.rewritten++;
        if (!isLeft) continue;

        // The run may not reach the code that would change, so this is an upper bound.
        const forced = rewrite(source, rule, true);

        counts.left++;
        if (
          !forced.isLeft &&
          isDeepStrictEqual(runProgram(forced.output), result)
        )
          counts.needless++;
      }

      report(counts);
      assert.ok(counts.rewritten > 0, 'It rewrites some');
      assert.ok(counts.left > counts.needless, 'It meets some that are unsafe');
    });
  }
});
