import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

import { errorMessage } from '../../toolkit/errors.js';
import type { Answer, CallName } from './protocol.js';

const SECONDS = 5;

/** Hands calls to a thread, one at a time. A thread that hangs or dies is replaced. */
export class ThreadHandle {
  readonly #file: string;
  #queue: Promise<unknown> = Promise.resolve();
  #thread: Promise<Worker> | undefined;

  constructor(file: string) {
    this.#file = file;
    this.#start().catch(() => {});
  }

  call(name: CallName, question: unknown): Promise<Answer> {
    const answer = this.#queue.then(() => this.#ask(name, question));

    this.#queue = answer.catch(() => {});

    return answer;
  }

  async stop(): Promise<void> {
    const thread = this.#thread;

    this.#thread = undefined;
    await (await thread)?.terminate();
  }

  #start(): Promise<Worker> {
    if (this.#thread) return this.#thread;

    const worker = new Worker(this.#file, {
      resourceLimits: { maxOldGenerationSizeMb: 1024 },
    });
    const thread = once(worker, 'message').then(() => worker);

    // A codemod's timer may throw between two calls.
    worker.on('error', () => {});
    worker.on('exit', () => {
      if (this.#thread === thread) this.#thread = undefined;
    });

    this.#thread = thread;

    return thread;
  }

  async #ask(name: CallName, question: unknown): Promise<Answer> {
    const worker = await this.#start();
    const controller = new AbortController();
    const { signal } = controller;
    const timer = setTimeout(() => controller.abort(), SECONDS * 1000);

    try {
      worker.postMessage([name, question]);

      return await Promise.race([
        once(worker, 'message', { signal }).then(
          ([answer]) => answer as Answer,
        ),
        once(worker, 'exit', { signal }).then(() => {
          throw new Error('The codemod ended its process.');
        }),
      ]);
    } catch (error) {
      // The answer does not wait for the thread to end.
      void this.stop();

      return {
        trouble: {
          message: signal.aborted
            ? `Stopped after ${SECONDS} seconds. Is there an endless loop?`
            : errorMessage(error),
          pane: name === 'run' ? 'codemod' : 'input',
        },
      };
    } finally {
      clearTimeout(timer);
      controller.abort();
    }
  }
}
