const WIDTH = 24;
const INTERVAL_MS = 80;

export type Progress = {
  update(done: number, total: number): void;
  /** Takes the bar off the screen, until the next update. */
  clear(): void;
};

/** A bar on standard error, shown only on a terminal. */
export function createProgress(isWanted: boolean): Progress {
  const isShown =
    isWanted && process.stderr.isTTY && process.env['TERM'] !== 'dumb';
  let drawnAt = 0;

  return {
    update(done, total) {
      if (!isShown || performance.now() - drawnAt < INTERVAL_MS) return;

      const filled = Math.round((WIDTH * done) / total);

      drawnAt = performance.now();
      process.stderr.write(
        `\r\u001b[K${'█'.repeat(filled)}${'░'.repeat(WIDTH - filled)} ${done}/${total}`,
      );
    },
    clear() {
      if (drawnAt > 0) process.stderr.write('\r\u001b[K');
      drawnAt = 0;
    },
  };
}
