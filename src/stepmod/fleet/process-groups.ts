// Each command leads a process group, so that a time limit also ends what it started.
import { type ChildProcess, spawnSync } from 'node:child_process';

export const HAS_GROUPS = process.platform !== 'win32';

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
