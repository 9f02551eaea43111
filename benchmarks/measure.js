import { spawnSync } from 'node:child_process';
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

/** Installs packages outside the checkout, once, and returns their node_modules. */
export function installPeers(name, packages) {
  const folder = join(cacheFolder, name);
  const stamp = join(folder, 'installed');

  if (
    !fs.existsSync(stamp) ||
    fs.readFileSync(stamp, 'utf8') !== packages.join()
  ) {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(join(folder, 'package.json'), '{}');
    run(
      {
        command: 'npm',
        args: ['install', '--loglevel=error', ...packages],
        cwd: folder,
      },
      process.env,
    );
    fs.writeFileSync(stamp, packages.join());
  }

  return join(folder, 'node_modules');
}

function run({ command = process.execPath, args, cwd }, env) {
  const start = performance.now();
  const { error, status, stderr, stdout } = spawnSync(command, args, {
    cwd,
    encoding: 'utf8',
    env,
    maxBuffer: Infinity,
  });

  if (status !== 0)
    throw new Error(
      `${command} ${args.join(' ')} failed: ${error ?? stderr + stdout}`,
    );

  return performance.now() - start;
}

function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * Runs the jobs in turns, so that a busy spell hits all alike, and gives each
 * one's median wall time. A first, untimed turn warms the caches and takes the
 * peak memory from GNU time.
 */
export function measure(jobs, { turns }) {
  const env = { ...process.env, XDG_STATE_HOME: join(cacheFolder, 'state') };
  const report = join(cacheFolder, 'memory');

  for (const name of PADDING) delete env[name];
  fs.rmSync(env.XDG_STATE_HOME, { force: true, recursive: true });

  const results = jobs.map((job) => {
    const args = [
      '-f',
      '%M',
      '-o',
      report,
      job.command ?? process.execPath,
      ...job.args,
    ];

    job.prepare?.();
    run({ ...job, args, command: '/usr/bin/time' }, env);
    job.check?.();

    return {
      megabytes: Number(fs.readFileSync(report, 'utf8')) / 1024,
      name: job.name,
      times: [],
    };
  });

  for (let turn = 0; turn < turns; turn++) {
    jobs.forEach((job, index) => {
      if (turn >= (job.turns ?? turns)) return;
      job.prepare?.();
      results[index].times.push(run(job, env));
    });
  }

  return results.map(({ times, ...result }) => ({
    ...result,
    milliseconds: median(times),
  }));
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
