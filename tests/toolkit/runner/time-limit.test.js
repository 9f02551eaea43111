import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';

import { withinTime } from '#src/toolkit/runner/time-limit.js';

describe('withinTime', function () {
  it('takes a limit that is longer than a timer can wait', async function () {
    for (const seconds of [3_000_000, 99_999_999, Infinity])
      assert.equal(
        await withinTime(seconds, 'The step', () => sleep(20, 'done')),
        'done',
      );
  });
});
