export const SIGNALS = ['SIGHUP', 'SIGINT', 'SIGTERM'] as const;

let isHolding = false;

/**
 * Puts off Ctrl-C and its kin until the running synchronous code has ended.
 * Node ends a process at once on a signal without a listener, but can only call
 * a listener from the event loop.
 */
export function holdSignals(): void {
  if (isHolding) return;

  const unhandled = SIGNALS.filter(
    (signal) => process.listenerCount(signal) === 0,
  );

  function release(): void {
    isHolding = false;
    for (const signal of unhandled) process.off(signal, passOn);
  }

  function passOn(signal: NodeJS.Signals): void {
    release();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  }

  isHolding = true;
  for (const signal of unhandled) process.on(signal, passOn);

  // Two turns, so that the loop has polled for a waiting signal in between.
  setImmediate(() => setImmediate(release));
}
