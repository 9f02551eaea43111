import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import { join } from 'node:path';

/** Node reads these at every start, which would pad both sides of a ratio. */
const PADDING = ['NODE_EXTRA_CA_CERTS', 'NODE_OPTIONS'];

const MILLISECONDS_PER_TICK = 10;

export const cacheFolder = join(os.tmpdir(), 'create-v2-addon-repo-benchmarks');

export function describeMachine() {
  const cpus = os.cpus();

  return `Node ${process.versions.node}, ${os.type()}, ${cpus.length} × ${cpus[0].model}`;
}

/** Notes each process below `pid`, and itself, with its peak resident memory in kB. Linux only. */
function sampleProcesses(pid, processes) {
  try {
    const status = fs.readFileSync(`/proc/${pid}/status`, 'utf8');
    const peak = /^VmHWM:\s*(\d+)/m.exec(status);

    if (peak)
      processes.set(pid, {
        isNode: /^Name:\s*(node|MainThread)/.test(status),
        peak: Number(peak[1]),
      });
    for (const child of fs
      .readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8')
      .match(/\d+/g) ?? [])
      sampleProcesses(child, processes);
  } catch {
    // The process has just ended.
  }
}

function sumPeaks(processes) {
  return [...processes.values()].reduce((sum, { peak }) => sum + peak, 0);
}

/** The CPU time of all processes that have ended below this one, in milliseconds. Linux only. */
function readChildrenCpu() {
  if (process.platform !== 'linux') return NaN;

  const stat = fs.readFileSync('/proc/self/stat', 'utf8');
  const [user, system] = stat.slice(stat.lastIndexOf(')')).split(' ').slice(14);

  return (Number(user) + Number(system)) * MILLISECONDS_PER_TICK;
}

function run(job, env, sampling = {}) {
  const { command = process.execPath, args, cwd } = job;

  return new Promise((resolve, reject) => {
    const cpuBefore = readChildrenCpu();
    const start = performance.now();
    const child = spawn(command, args, {
      cwd,
      env: { ...env, ...job.env },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const processes = new Map();
    let highest = 0;
    const sampler =
      sampling.sampleEvery &&
      setInterval(() => {
        if (sampling.isConcurrent) processes.clear();
        sampleProcesses(child.pid, processes);
        highest = Math.max(highest, sumPeaks(processes));
      }, sampling.sampleEvery);
    let output = '';

    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (chunk) => (output += chunk));

    child.on('error', reject).on('close', (status) => {
      clearInterval(sampler);
      if (status !== 0)
        reject(new Error(`${command} ${args.join(' ')} failed: ${output}`));
      processes.delete(child.pid);
      resolve({
        cpu: readChildrenCpu() - cpuBefore,
        megabytes: highest / 1024,
        milliseconds: performance.now() - start,
        output,
        workers: [...processes.values()].filter(({ isNode }) => isNode).length,
      });
    });
  });
}

function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * Runs the jobs in turns, so that a busy spell hits all alike, and gives each
 * one's median wall time and CPU time. The first turn also checks the output,
 * counts the worker processes and adds up the peak memory of all processes. With
 * `isConcurrent`, only processes that live at the same time are added up.
 */
export async function measure(jobs, { isConcurrent, sampleEvery = 20, turns }) {
  const env = { ...process.env, XDG_STATE_HOME: join(cacheFolder, 'state') };
  const runsByJob = new Map(jobs.map((job) => [job, []]));

  for (const name of PADDING) delete env[name];
  fs.rmSync(env.XDG_STATE_HOME, { force: true, recursive: true });

  for (let turn = 0; turn < turns; turn++) {
    for (const [job, runs] of runsByJob) {
      if (turn >= (job.turns ?? turns)) continue;
      job.prepare?.();
      runs.push(
        await run(job, env, turn === 0 ? { isConcurrent, sampleEvery } : {}),
      );
      if (turn === 0) job.check?.(runs[0].output);
    }
  }

  return [...runsByJob].map(([{ name }, runs]) => ({
    ...runs[0],
    cpu: median(runs.map(({ cpu }) => cpu)),
    milliseconds: median(runs.map(({ milliseconds }) => milliseconds)),
    name,
  }));
}

export function printResults(results) {
  console.table(
    results.map(({ cpu, megabytes, milliseconds, name, workers }) => ({
      job: name,
      ms: Math.round(milliseconds),
      'CPU ms': cpu,
      'peak MB': Math.round(megabytes),
      workers,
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
