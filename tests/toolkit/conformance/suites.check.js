// Published transforms, unchanged, against the outputs in their own packages.
import assert from 'node:assert/strict';
import fs from 'node:fs';

import { applyAll, findMismatch } from './compare.js';
import { listCases } from './suites.js';

/** Each has its cause in docs/contributing/trials.md. */
const KNOWN_MISSES = [
  '5to6-codemod: let',
  'react-codemod: ReactNative-View-propTypes/destructured-import-only-reference (flow)',
  'react-codemod: create-element-to-jsx-element-comment-positioning (flow)',
  'react-codemod: pure-component-destructuring (flow)',
];

async function listFailures(engine, cases) {
  const results = applyAll(engine, cases);
  const failures = new Map();

  for (const [index, { input, name, output }] of cases.entries()) {
    const mismatch = await findMismatch(
      results[index],
      fs.readFileSync(output, 'utf8'),
      input,
    );

    if (mismatch) failures.set(name, mismatch);
  }

  return failures;
}

describe('the published suites', function () {
  it('pass wherever jscodeshift passes, but for the known misses', async function () {
    const cases = listCases();
    const [theirs, ours] = [
      await listFailures('jscodeshift', cases),
      await listFailures('stepmod', cases),
    ];
    const misses = [...ours].filter(([name]) => !theirs.has(name));
    const target = cases.length - theirs.size;

    console.log(
      `      ${target - misses.length} of the ${target} that jscodeshift passes; ${cases.length - ours.size} of all ${cases.length}`,
    );
    assert.deepEqual([cases.length, target], [311, 301]);
    assert.deepEqual(
      misses.map(([name]) => name).sort(),
      KNOWN_MISSES,
      misses.flat().join('\n'),
    );
  });
});
