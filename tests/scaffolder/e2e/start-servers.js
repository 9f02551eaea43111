import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';

export async function waitFor(describe, read) {
  for (let attempt = 0; attempt < 1200; attempt++) {
    const value = await read();

    if (value) return value;
    await sleep(200);
  }

  throw new Error(`Gave up waiting for ${describe()}`);
}

/** Runs the `start` script until `stop` sends Ctrl+C. */
export function startServers(command, { cwd, env }) {
  const child = spawn(command, ['run', 'start'], {
    cwd,
    detached: true,
    env,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const closed = once(child, 'close');
  let output = '';

  for (const stream of [child.stdout, child.stderr]) {
    stream.on(
      'data',
      (chunk) => (output += stripVTControlCharacters(String(chunk))),
    );
  }

  return {
    async stop() {
      if (child.exitCode === null) process.kill(-child.pid, 'SIGINT');
      await closed;
    },

    /** Gives the URLs, once that many servers listen and that many watchers have built. */
    waitFor: ({ servers, watchers }) =>
      waitFor(
        () => `the servers:\n${output}`,
        () => {
          const urls = output.match(/http:\/\/localhost:\d+\//g) ?? [];
          const count = (pattern) => output.match(pattern)?.length ?? 0;

          assert.equal(child.exitCode, null, output);

          // Only a watcher announces rollup's version.
          return (
            urls.length === servers &&
            count(/rollup v\d/g) === watchers &&
            count(/\[addons?\] .*created dist/g) >= watchers &&
            urls
          );
        },
      ),
  };
}

/** Runs `check` while a file holds an edit. */
export async function withEdit(path, from, to, check) {
  const original = fs.readFileSync(path, 'utf8');

  assert.ok(original.includes(from));
  fs.writeFileSync(path, original.replace(from, to));

  try {
    await check();
  } finally {
    fs.writeFileSync(path, original);
  }
}
