import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import { join } from 'node:path';

/** Node reads these at every start, which would pad both sides of a ratio. */
const PADDING = ['NODE_EXTRA_CA_CERTS', 'NODE_OPTIONS'];

export const cacheFolder = join(os.tmpdir(), 'create-v2-addon-repo-benchmarks');

export function describeMachine() {
  const cpus = os.cpus();

  return `Node ${process.versions.node}, ${os.type()}, ${cpus.length} × ${cpus[0].model}`;
}

/** The peak resident memory of each process below `pid`, and its own, in kB. Linux only. */
function samplePeaks(pid, peaks) {
  try {
    const peak = /^VmHWM:\s*(\d+)/m.exec(
      fs.readFileSync(`/proc/${pid}/status`, 'utf8'),
    );

    if (peak) peaks.set(pid, Number(peak[1]));
    for (const child of fs
      .readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8')
      .match(/\d+/g) ?? [])
      samplePeaks(child, peaks);
  } catch {
    // The process has just ended.
  }
}

const sumOf = (peaks) => [...peaks.values()].reduce((sum, own) => sum + own, 0);

function run({ command = process.execPath, args, cwd }, env, sampling = {}) {
  return new Promise((resolve, reject) => {
    const start = performance.now();
    const child = spawn(command, args, {
      cwd,
      env,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const peaks = new Map();
    let highest = 0;
    const sampler =
      sampling.sampleEvery &&
      setInterval(() => {
        if (sampling.isConcurrent) peaks.clear();
        samplePeaks(child.pid, peaks);
        highest = Math.max(highest, sumOf(peaks));
      }, sampling.sampleEvery);
    let output = '';

    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (chunk) => (output += chunk));

    child.on('error', reject).on('close', (status) => {
      clearInterval(sampler);
      if (status !== 0)
        reject(new Error(`${command} ${args.join(' ')} failed: ${output}`));
      resolve({
        megabytes: highest / 1024,
        milliseconds: performance.now() - start,
      });
    });
  });
}

function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * Runs the jobs in turns, so that a busy spell hits all alike, and gives each
 * one's median wall time. A first turn warms the caches, checks the output, and
 * adds up the peak memory of all processes. Its time counts only for a job with
 * no turns of its own. With `isConcurrent`, only processes that live at the same
 * time are added up.
 */
export async function measure(jobs, { isConcurrent, sampleEvery = 20, turns }) {
  const env = { ...process.env, XDG_STATE_HOME: join(cacheFolder, 'state') };
  const results = [];

  for (const name of PADDING) delete env[name];
  fs.rmSync(env.XDG_STATE_HOME, { force: true, recursive: true });

  for (const job of jobs) {
    job.prepare?.();
    results.push({
      ...(await run(job, env, { isConcurrent, sampleEvery })),
      name: job.name,
      times: [],
    });
    job.check?.();
  }

  for (let turn = 0; turn < turns; turn++) {
    for (const [index, job] of jobs.entries()) {
      if (turn >= (job.turns ?? turns)) continue;
      job.prepare?.();
      results[index].times.push((await run(job, env)).milliseconds);
    }
  }

  return results.map(({ times, ...result }) => ({
    ...result,
    milliseconds: median(times) ?? result.milliseconds,
  }));
}

export function printResults(results) {
  console.table(
    results.map(({ megabytes, milliseconds, name }) => ({
      job: name,
      ms: Math.round(milliseconds),
      'peak MB': Math.round(megabytes),
    })),
  );
}

/** Prints each target with its figure, and fails the run where one is missed. */
export function judge(targets) {
  for (const {
    atLeast = -Infinity,
    atMost = Infinity,
    name,
    value,
  } of targets) {
    const holds = value >= atLeast && value <= atMost;
    const target =
      atMost < Infinity ? `at most ${atMost}` : `at least ${atLeast}`;

    console.log(
      `${holds ? 'ok  ' : 'MISS'} ${name}: ${value.toFixed(2)} (${target})`,
    );
    if (!holds) process.exitCode = 1;
  }
}
