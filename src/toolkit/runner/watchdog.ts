// Nothing can interrupt a loop that starts after an `await`, so a second thread ends the process.
import { Worker } from 'node:worker_threads';

/** The main thread goes first, because it can report the failure and go on. */
const GRACE_MS = 2000;

const THREAD = `
  const timers = new Map();

  require('node:worker_threads').parentPort.on('message', ({ id, message, milliseconds }) => {
    clearTimeout(timers.get(id));
    timers.delete(id);
    if (message)
      timers.set(id, setTimeout(() => {
        require('node:fs').writeSync(2, 'Error: ' + message + '\\n');
        process.kill(process.pid, 'SIGKILL');
      }, milliseconds));
  });`;

let thread: Worker | undefined;
let lastId = 0;

/** Gives the function that ends the watch. */
export function watchForEndlessLoop(
  milliseconds: number,
  message: string,
): () => void {
  const id = ++lastId;

  // Where threads are forbidden, the other limits still hold.
  thread ??= new Worker(THREAD, { eval: true, execArgv: [] }).on(
    'error',
    () => {},
  );
  thread.unref();
  thread.postMessage({ id, message, milliseconds: milliseconds + GRACE_MS });

  return () => thread?.postMessage({ id });
}
