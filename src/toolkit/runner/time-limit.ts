// Gives other people's code in this process the limits that it has in a worker.
import vm from 'node:vm';

import { CodemodError, errorCode } from '../errors.js';
import { isThenable } from './is-thenable.js';
import { watchForEndlessLoop } from './watchdog.js';

/** Runs something that takes the user's time, such as a question, and starts the limit anew after it. */
export type Pause = <T>(wait: () => Promise<T>) => Promise<T>;

/** A module may take this long to load, also where a file may take less. */
export const LOAD_SECONDS = 60;

/** Twenty days. A timer with a delay of more than about 24 days fires at once. */
const MAX_MILLISECONDS = 20 * 24 * 3600 * 1000;

type Ending = 'exit' | 'stalled' | 'timeout';

let sandbox: { context: vm.Context; script: vm.Script } | undefined;

/** What each call in progress does when `process.exit` is called. */
const exitHandlers = new Set<() => Error>();
let realExit: NodeJS.Process['exit'];

function interceptExit(handler: () => Error): () => void {
  if (exitHandlers.size === 0) {
    realExit = Reflect.get(process, 'exit');
    process.exit = () => {
      const newest = [...exitHandlers].at(-1) ?? handler;

      throw newest();
    };
  }

  exitHandlers.add(handler);

  return () => {
    exitHandlers.delete(handler);
    if (exitHandlers.size === 0) process.exit = realExit;
  };
}

/** No timer fires during a synchronous call, but `vm` watches from another thread. */
function callInSandbox<T>(work: () => T, milliseconds: number): T {
  sandbox ??= { context: vm.createContext(), script: new vm.Script('work()') };
  sandbox.context['work'] = work;

  return sandbox.script.runInContext(sandbox.context, {
    displayErrors: false,
    timeout: milliseconds,
  }) as T;
}

function describeEnding(ending: Ending, seconds: number): string {
  if (ending === 'exit') return 'called process.exit().';
  if (ending === 'stalled') return 'waits for a promise that never settles.';

  return `took longer than ${seconds} s. Raise the limit with --timeout.`;
}

/** One call, and the ways in which it can fail to finish. */
class LimitedCall {
  readonly #milliseconds: number;
  readonly #seconds: number;
  readonly #subject: string;
  #failure: CodemodError | undefined;
  #pauses = 0;
  #reject: ((error: Error) => void) | undefined;
  #stopClock = () => {};

  constructor(seconds: number, subject: string) {
    this.#milliseconds = Math.min(Math.ceil(seconds * 1000), MAX_MILLISECONDS);
    this.#seconds = seconds;
    this.#subject = subject;
  }

  run(work: (pause: Pause) => unknown): unknown {
    const restoreExit = interceptExit(() => this.#fail('exit'));
    let result;

    try {
      result = callInSandbox(() => work(this.#pause), this.#milliseconds);
    } catch (error) {
      restoreExit();

      throw errorCode(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT'
        ? this.#fail('timeout')
        : error;
    }

    if (isThenable(result)) return this.#wait(result).finally(restoreExit);

    restoreExit();

    // The code may have caught what `process.exit` threw.
    if (this.#failure) throw this.#failure;

    return result;
  }

  readonly #pause: Pause = async (wait) => {
    this.#pauses++;
    this.#stopClock();

    try {
      return await wait();
    } finally {
      this.#pauses--;
      this.#startClock();
    }
  };

  #message(ending: Ending): string {
    return `${this.#subject} ${describeEnding(ending, this.#seconds)}`;
  }

  #fail(ending: Ending): CodemodError {
    this.#failure ??= new CodemodError(this.#message(ending));
    this.#reject?.(this.#failure);

    return this.#failure;
  }

  #startClock(): void {
    if (this.#pauses > 0 || !this.#reject) return;

    const timer = setTimeout(() => this.#fail('timeout'), this.#milliseconds);
    const stopWatching = watchForEndlessLoop(
      this.#milliseconds,
      this.#message('timeout'),
    );

    timer.unref();
    this.#stopClock = () => {
      clearTimeout(timer);
      stopWatching();
    };
  }

  async #wait(result: PromiseLike<unknown>): Promise<unknown> {
    // The immediate wakes the event loop, so that a later stall is noticed too.
    const onIdle = () => setImmediate(() => this.#fail('stalled'));

    process.on('beforeExit', onIdle);

    try {
      return await new Promise((resolve, reject) => {
        this.#reject = reject;
        this.#startClock();
        if (this.#failure) reject(this.#failure);
        result.then(resolve, reject);
      });
    } finally {
      this.#reject = undefined;
      this.#stopClock();
      process.off('beforeExit', onIdle);
    }
  }
}

/**
 * Calls `work`, and fails if it takes too long, never settles or calls
 * `process.exit`. Without `seconds` it is a plain call.
 *
 * @param subject Starts the error's message, such as "The step".
 */
export function withinTime<T>(
  seconds: number | undefined,
  subject: string,
  work: (pause: Pause) => T,
): T {
  return seconds === undefined
    ? work((wait) => wait())
    : (new LimitedCall(seconds, subject).run(work) as T);
}
