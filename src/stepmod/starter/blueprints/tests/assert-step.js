import assert from 'node:assert/strict';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { assertFixture, loadFixture } from '@codemod-utils/tests';
import { runSteps } from 'create-v2-addon-repo/toolkit';

import { createOptions } from '../dist/src/steps/create-options.js';

const folder = fs.mkdtempSync(join(tmpdir(), 'codemod-test-'));

// The tests' undo data stays apart from yours.
process.env.XDG_STATE_HOME = join(folder, 'state');
process.on('exit', () => fs.rmSync(folder, { recursive: true }));

/**
 * Checks that a step turns `input` into `output`, and that a second run changes
 * nothing. In both, a string is a file and an object is a folder.
 */
export function assertStep(step, { input, output, ...codemodOptions }) {
  const projectRoot = join(folder, 'project');
  const options = createOptions({ ...codemodOptions, projectRoot });

  loadFixture(input, options);

  for (const run of ['first run', 'second run']) {
    const { errors } = runSteps([step], options);

    assert.deepEqual({ errors, run }, { errors: [], run });
    assertFixture(output, options);
  }
}
