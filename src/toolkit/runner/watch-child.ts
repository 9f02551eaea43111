import { type ChildProcess, spawn } from 'node:child_process';
import type { Socket } from 'node:net';

/**
 * This process can do nothing after SIGKILL, and a child in an endless loop
 * would not notice. So a shell is told which children are running, and kills
 * them when its input ends.
 */
const WATCHER = `
  running=' '
  while read -r event id; do
    if [ "$event" = start ]; then running="$running$id "
    else running="\${running%% $id *} \${running#* $id }"; fi
  done
  kill -9 $running`;

let watcher: Socket | undefined;

function startWatcher(): Socket {
  const child = spawn('/bin/sh', ['-c', WATCHER], {
    cwd: '/',
    detached: true,
    env: {},
    stdio: ['pipe', 'ignore', 'ignore'],
  }).on('error', () => {});

  child.unref();

  return (child.stdin as Socket).on('error', () => {}).unref();
}

/** Sees to it that a child, or the group that it leads, does not outlive this process. On Windows, Node does that. */
export function watchChild(
  child: ChildProcess,
  target: 'group' | 'process',
): void {
  if (process.platform === 'win32' || !child.pid) return;

  const id = target === 'group' ? -child.pid : child.pid;

  watcher ??= startWatcher();
  watcher.write(`start ${id}\n`);
  child.once('close', () => watcher?.write(`end ${id}\n`));
}
