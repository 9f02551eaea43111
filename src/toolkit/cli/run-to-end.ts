import { CodemodError } from '../errors.js';
import { printFailure } from './execute.js';

const POLL_MS = 50;

function exitOnceWritten(): void {
  if (process.stdout.writableLength + process.stderr.writableLength === 0)
    process.exit();
}

/**
 * Runs a program that runs other people's code. That code can neither end the
 * process early with success, nor keep it alive with a timer or a socket.
 */
export async function runToEnd(
  args: readonly string[],
  program: () => Promise<void>,
): Promise<void> {
  let hasCrashed = false;

  function onExit(): void {
    // Node reports an uncaught error itself.
    if (hasCrashed) return;

    printFailure(
      { json: args.includes('--json') },
      new CodemodError(
        'The codemod called process.exit(), or waits for a promise that never settles.',
      ),
    );
  }

  process.once('uncaughtExceptionMonitor', () => (hasCrashed = true));
  process.on('exit', onExit);
  await program();
  process.off('exit', onExit);
  setInterval(exitOnceWritten, POLL_MS).unref();
}
