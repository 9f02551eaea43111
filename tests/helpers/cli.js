import { spawn, spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const executable = join(
  import.meta.dirname,
  '../../dist/bin/create-v2-addon-repo.cjs',
);

export const buttonFlags = [
  '--addon-name',
  '@my-ui/button',
  '--addon-location',
  'ui/button',
];

export function runNode(args, { env, ...options } = {}) {
  return spawnSync(process.execPath, args, {
    encoding: 'utf8',
    env: { ...process.env, ...env },
    ...options,
  });
}

export function runCli(args, options) {
  return runNode([executable, ...args], options);
}

/** Resolves to the exit status. */
export function startCli(args) {
  return new Promise((resolve) => {
    spawn(process.execPath, [executable, ...args], { stdio: 'ignore' }).on(
      'close',
      resolve,
    );
  });
}

export const stepmod = join(import.meta.dirname, '../../dist/bin/stepmod.cjs');

export function runStepmod(args, options) {
  return runNode([stepmod, ...args], options);
}
