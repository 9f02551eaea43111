// Workers are processes, not threads: a segmentation fault in the native parser
// would end every thread of its process.
import { type ChildProcess, fork } from 'node:child_process';
import { join } from 'node:path';

import { CodemodError } from '../errors.js';
import type { Executor, Reply, Setup } from './protocol.js';
import { failed, type FileResult, type TransformTraits } from './transform.js';

export type PoolOptions = {
  readonly cwd: string;
  /** Where the transforms' own output goes. */
  readonly output: 'ignore' | 1 | 2;
  readonly seconds: number;
  readonly size: number;
};

type Job = {
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly settle: (result: FileResult) => void;
};

/** Files sent ahead, so that a worker never waits for its next one. */
const BACKLOG = 8;

const NODE_FLAGS = [
  // Trees die young. With room for a few of them, the collector rarely has to copy one.
  '--min-semi-space-size=16',
  // Without this, WebAssembly reserves more address space than `ulimit -v` allows.
  '--disable-wasm-trap-handler',
];

class Worker {
  readonly jobs: Job[] = [];
  readonly ready: Promise<readonly TransformTraits[]>;
  readonly #child: ChildProcess;
  readonly #exited: Promise<void>;
  readonly #seconds: number;
  #isTimedOut = false;
  #timer: NodeJS.Timeout | undefined;

  /** @param onEnd Given the files that it had not begun. */
  constructor(
    setup: Setup,
    { cwd, output, seconds }: PoolOptions,
    onFree: () => void,
    onEnd: (left: Job[], wasReady: boolean) => void,
  ) {
    const child = fork(join(import.meta.dirname, 'worker.js'), {
      cwd,
      execArgv: NODE_FLAGS,
      serialization: 'advanced',
      stdio: ['ignore', output, output === 'ignore' ? 'ignore' : 2, 'ipc'],
    });
    let isReady = false;

    this.#child = child;
    this.#seconds = seconds;
    this.#exited = new Promise((resolve) =>
      child
        .on('close', () => resolve())
        .on('error', () => child.pid ?? resolve()),
    );

    this.ready = new Promise((resolve, reject) => {
      child.on('message', (reply: Reply) => {
        if (reply.kind === 'unusable')
          return reject(
            new CodemodError(reply.failure.message, {
              cause: reply.failure.stack,
              frame: reply.failure.frame,
            }),
          );
        if (reply.kind === 'result') this.jobs.shift()?.settle(reply.result);
        else resolve(reply.traits);

        isReady = true;
        this.#watch(this.jobs.length > 0 ? seconds : undefined);
        onFree();
      });

      void this.#exited.then(() => {
        const cause = this.#describeEnd();

        clearTimeout(this.#timer);
        reject(new CodemodError(`The transform could not be loaded: ${cause}`));
        if (isReady) this.jobs.shift()?.settle(failed({ message: cause }));
        onEnd(this.jobs.splice(0), isReady);
      });
    });

    child.send(setup);
    this.#watch(Math.max(seconds, 60));
  }

  take(job: Job): void {
    if (this.jobs.push(job) === 1 && !this.#timer) this.#watch(this.#seconds);
    this.#child.send({ bytes: job.bytes, kind: 'file', path: job.path });
  }

  async close(): Promise<void> {
    // An idle worker leaves by itself, which lets its output drain and its exit handlers run.
    if (this.jobs.length > 0 || this.#timer || !this.#child.connected)
      this.#child.kill('SIGKILL');
    else this.#child.send({ kind: 'end' });

    this.#watch(5);
    await this.#exited;
  }

  kill(): void {
    this.#child.kill('SIGKILL');
  }

  #watch(seconds: number | undefined): void {
    clearTimeout(this.#timer);
    this.#timer =
      seconds === undefined
        ? undefined
        : setTimeout(
            () => ((this.#isTimedOut = true), this.kill()),
            seconds * 1000,
          );
  }

  #describeEnd(): string {
    const { exitCode, signalCode } = this.#child;

    if (this.#isTimedOut)
      return `The transform took longer than ${this.#seconds} s. Raise the limit with --timeout.`;
    if (!signalCode)
      return `The transform ended its process, with status ${exitCode}.`;

    return `The worker crashed (${signalCode}). The code may be nested too deeply, or memory ran out.`;
  }
}

/** Starts one worker at once, and more while files are waiting. A worker that ends is replaced. */
export class Pool implements Executor {
  readonly capacity: number;
  readonly traits: Promise<readonly TransformTraits[]>;
  readonly #options: PoolOptions;
  readonly #setup: Setup;
  readonly #waiting: Job[] = [];
  readonly #workers = new Set<Worker>();
  #isClosed = false;

  // A worker in an endless loop would not notice that its parent has gone.
  readonly #killAll = () => this.#workers.forEach((worker) => worker.kill());
  readonly #onSignal = (signal: NodeJS.Signals) => {
    this.#killAll();
    this.#listen('off');
    process.kill(process.pid, signal);
  };

  constructor(setup: Setup, options: PoolOptions) {
    this.capacity = options.size * BACKLOG * 2;
    this.#options = options;
    this.#setup = setup;
    this.#listen('on');
    this.traits = this.#start().ready;
  }

  /** Starts the workers that this many files are worth. */
  expect(files: number): void {
    while (
      this.#workers.size < Math.min(this.#options.size, Math.ceil(files / 50))
    )
      this.#start();
  }

  apply(path: string, bytes: Uint8Array): Promise<FileResult> {
    return new Promise((settle) => {
      this.#waiting.push({ bytes, path, settle });
      this.#dispatch();
    });
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all([...this.#workers].map((worker) => worker.close()));
    this.#listen('off');
  }

  #listen(method: 'off' | 'on'): void {
    process[method]('exit', this.#killAll);
    for (const signal of ['SIGHUP', 'SIGINT', 'SIGTERM'] as const)
      process[method](signal, this.#onSignal);
  }

  #start(): Worker {
    const worker = new Worker(
      this.#setup,
      this.#options,
      () => this.#dispatch(),
      (left, wasReady) => {
        this.#workers.delete(worker);

        // Starting again and again would never end, so a failed start costs a file.
        if (!wasReady)
          left
            .shift()
            ?.settle(failed({ message: 'The worker could not start.' }));
        this.#waiting.unshift(...left);
        if (wasReady && this.#waiting.length > 0 && !this.#isClosed)
          this.#start();
        this.#dispatch();
      },
    );

    worker.ready.catch(() => worker.kill());
    this.#workers.add(worker);

    return worker;
  }

  #dispatch(): void {
    while (this.#waiting.length > 0 && !this.#isClosed) {
      const worker =
        [...this.#workers].sort((a, b) => a.jobs.length - b.jobs.length)[0] ??
        this.#start();

      if (worker.jobs.length >= BACKLOG) return;
      worker.take(this.#waiting.shift() as Job);
    }
  }
}
