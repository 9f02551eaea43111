import { availableParallelism } from 'node:os';

import type { Executor, FileJob, JobResult, Setup } from './protocol.js';
import type { TransformTraits } from './transform.js';
import { WorkerHandle, type WorkerOptions } from './worker-handle.js';

export type PoolOptions = WorkerOptions & { readonly size: number };

export const DEFAULT_WORKERS = Math.min(availableParallelism(), 8);

const FILES_PER_WORKER = 50;
const BATCHES_PER_WORKER = 6;
const MAX_BATCH = 100;

/** Workers that share a list of files. One that ends is replaced. */
export class Pool implements Executor {
  readonly traits: Promise<readonly TransformTraits[]>;
  readonly #all: WorkerHandle[] = [];
  readonly #live = new Set<WorkerHandle>();
  readonly #options: PoolOptions;
  readonly #results = new Map<number, JobResult>();
  readonly #setup: Setup;
  #fatal: Error | undefined;
  #jobs: readonly FileJob[] = [];
  #traits: readonly TransformTraits[] | undefined;
  /** The indices of the jobs that no worker has, the next one last. */
  #waiting: number[] = [];
  #wake = () => {};

  /** The first worker starts at once, and loads while the files are being listed. */
  constructor(setup: Setup, options: PoolOptions) {
    this.#options = options;
    this.#setup = setup;
    this.#start();
    this.traits = this.#until(() => this.#traits);

    // If listing the files fails first, nobody awaits this.
    this.traits.catch(() => {});
  }

  /** Starts the workers that this many files are worth. */
  expect(files: number): void {
    const wanted = Math.min(
      this.#options.size,
      Math.ceil(files / FILES_PER_WORKER),
    );

    while (this.#live.size < wanted) this.#start();
  }

  async *run(jobs: readonly FileJob[]): AsyncGenerator<JobResult> {
    this.#jobs = jobs;
    this.#waiting = [...jobs.keys()].reverse();
    this.#dispatch();

    for (const index of jobs.keys()) {
      yield (
        this.#results.get(index) ??
        (await this.#until(() => this.#results.get(index)))
      );
      this.#results.delete(index);
    }
  }

  /** Lets the workers go. Their outputs stay readable. */
  async stop(): Promise<void> {
    this.#waiting = [];
    await Promise.all([...this.#live].map((worker) => worker.stop()));
  }

  async close(): Promise<void> {
    await this.stop();
    for (const worker of this.#all) worker.dispose();
  }

  /** Waits until `read` gives something. */
  async #until<T>(read: () => T | undefined): Promise<T> {
    for (;;) {
      if (this.#fatal) throw this.#fatal;

      const value = read();

      if (value) return value;
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
  }

  #start(): void {
    const worker: WorkerHandle = new WorkerHandle(this.#setup, this.#options, {
      onEnd: (left) => {
        this.#live.delete(worker);
        this.#waiting.push(...left.reverse());
        this.expect(this.#waiting.length);
        this.#dispatch();
      },
      onFatal: (error) => {
        this.#fatal ??= error;
        this.#wake();
      },
      onResult: (index, result) => this.#results.set(index, result),
      onProgress: () => this.#dispatch(),
      onReady: (traits) => {
        this.#traits ??= traits;
        this.#dispatch();
      },
    });

    this.#all.push(worker);
    this.#live.add(worker);
  }

  /** Batches shrink towards the end, so that all workers finish together. */
  #batchSize(): number {
    const batches = this.#live.size * BATCHES_PER_WORKER;

    return Math.min(MAX_BATCH, Math.ceil(this.#waiting.length / batches));
  }

  /** Keeps a batch in hand for each worker. */
  #dispatch(): void {
    for (const worker of this.#live) {
      while (
        worker.isReady &&
        this.#waiting.length > 0 &&
        worker.pending.length <= this.#batchSize()
      ) {
        const indices = this.#waiting.splice(-this.#batchSize()).reverse();

        worker.take(
          indices,
          indices.map((index) => this.#jobs[index] as FileJob),
        );
      }
    }

    this.#wake();
  }
}
