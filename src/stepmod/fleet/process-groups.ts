// Each command leads a process group, so that a time limit also ends what it started.
import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import type { Socket } from 'node:net';

export const HAS_GROUPS = process.platform !== 'win32';

/**
 * A signal to this process does not reach other groups, and nothing can be done
 * after SIGKILL. So a second process is told which groups are running, and
 * kills them when its input ends. The line `12` adds a group, and `-12` removes it.
 */
const WATCHER = `
  const groups = new Set();
  require('node:readline').createInterface(process.stdin)
    .on('line', (pid) => pid > 0 ? groups.add(-pid) : groups.delete(+pid))
    .on('close', () => groups.forEach((group) => { try { process.kill(group, 'SIGKILL'); } catch {} }));`;

let watcher: Socket | undefined;

function startWatcher(): Socket {
  const child = spawn(process.execPath, ['--eval', WATCHER], {
    detached: true,
    env: {},
    stdio: ['pipe', 'ignore', 'ignore'],
  }).on('error', () => {});

  child.unref();

  return (child.stdin as Socket).on('error', () => {}).unref();
}

/** Sees to it that the child does not outlive this process. On Windows, Node does that. */
export function watchGroup(child: ChildProcess): void {
  if (!HAS_GROUPS || !child.pid) return;

  watcher ??= startWatcher();
  watcher.write(`${child.pid}\n`);
  child.on('close', () => watcher?.write(`-${child.pid}\n`));
}

export function killGroup({ pid }: ChildProcess): void {
  if (!pid) return;

  if (!HAS_GROUPS) {
    spawnSync('taskkill', ['/f', '/t', '/pid', `${pid}`]);

    return;
  }

  try {
    process.kill(-pid, 'SIGKILL');
  } catch {
    // It has just ended.
  }
}
