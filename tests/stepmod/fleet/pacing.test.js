import assert from 'node:assert/strict';

import { HostError, Pacer } from '#src/stepmod/fleet/pacing.js';

function createPacer() {
  let now = 0;
  const times = [];
  const pacer = new Pacer({
    now: () => now,
    sleep: async (wait) => (now += wait),
  });

  /** Makes one request, which the host answers with each of `errors` first. */
  const request = (...errors) =>
    pacer.run(
      () =>
        pacer.write(async () => {
          times.push(now / 1000);
          if (errors.length > 0) throw errors.shift();
        }),
      () => {},
    );

  return { request, times };
}

const limit = (headers) => new HostError('API rate limit exceeded', headers);

describe('the pace of pull requests', function () {
  it('is one a second, and 500 an hour', async function () {
    const { request, times } = createPacer();

    await Promise.all(Array.from({ length: 502 }, () => request()));
    assert.deepEqual(times.slice(0, 3), [0, 1, 2]);
    assert.deepEqual(times.slice(-3), [499, 3600, 3601]);
  });

  for (const [name, errors, expected] of [
    ['as long as the host says', [limit('Retry-After: 7')], [0, 7]],
    [
      'until the limit is reset',
      [limit('X-Ratelimit-Remaining: 0\nX-Ratelimit-Reset: 900')],
      [0, 901],
    ],
    ['a minute, and then twice as long', [limit(), limit()], [0, 60, 180]],
    ['briefly after a server error', [new HostError('HTTP 502')], [0, 2]],
  ])
    it(`waits ${name}`, async function () {
      const { request, times } = createPacer();

      await request(...errors);
      assert.deepEqual(times, expected);
    });

  it('does not repeat a refused request, and goes on to the next', async function () {
    const { request, times } = createPacer();

    await assert.rejects(request(new HostError('HTTP 403: Forbidden')), /403/);
    await request();
    assert.deepEqual(times, [0, 1]);
  });

  it('stops asking a host that keeps limiting', async function () {
    const { request, times } = createPacer();

    await assert.rejects(request(...Array(5).fill(limit())), /rate limit/);
    await assert.rejects(request(), /keeps refusing/);
    assert.equal(times.length, 5);
  });
});
