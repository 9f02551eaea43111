// Workers are processes, not threads: a segmentation fault in the native parser
// would end every thread of its process.
import { type ChildProcess, fork } from 'node:child_process';

import { CodemodError } from '../errors.js';
import { ScratchFile } from '../project/scratch-file.js';
import type {
  FileJob,
  LoggedResult,
  JobResult,
  Reply,
  Setup,
} from './protocol.js';
import { LOAD_SECONDS } from './time-limit.js';
import { failed, type TransformTraits } from './transform.js';
import { watchChild } from './watch-child.js';

export type WorkerOptions = {
  readonly cwd: string;
  /** The path of a module that calls `serveRequests`. */
  readonly entry: string;
  /** Where the transforms' own output goes. */
  readonly output: 'ignore' | 1 | 2;
  readonly seconds: number;
};

export type WorkerEvents = {
  onReady(traits: readonly TransformTraits[]): void;
  onResult(index: number, result: JobResult): void;
  /** Some files are done, so there may be room for more. */
  onProgress(): void;
  /** @param left The files that it had not begun. */
  onEnd(left: number[]): void;
  /** No worker can do the job. */
  onFatal(error: CodemodError): void;
};

const POLL_MS = 100;

export const NODE_FLAGS = [
  // Without this, WebAssembly reserves more address space than `ulimit -v` allows.
  '--disable-wasm-trap-handler',
];

function waitForExit(child: ChildProcess): Promise<void> {
  return new Promise((resolve) => {
    child.on('close', () => resolve());
    child.on('error', () => {
      const hasStarted = child.pid !== undefined;

      if (!hasStarted) resolve();
    });
  });
}

/** The parent's side of one worker process. */
export class WorkerHandle {
  /** The files that it has been given and not finished, in order. */
  readonly pending: number[] = [];
  isReady = false;
  readonly #child: ChildProcess;
  readonly #events: WorkerEvents;
  readonly #exited: Promise<void>;
  readonly #results = new ScratchFile();
  readonly #outputs = new ScratchFile();
  readonly #seconds: number;
  #isStopping = false;
  #isTimedOut = false;
  #lastProgress = performance.now();
  #bytesRead = 0;

  constructor(
    setup: Setup,
    { cwd, entry, output, seconds }: WorkerOptions,
    events: WorkerEvents,
  ) {
    const child = fork(entry, {
      cwd,
      execArgv: NODE_FLAGS,
      serialization: 'advanced',
      stdio: [
        'ignore',
        output,
        output === 'ignore' ? output : 2,
        'ipc',
        this.#results.descriptor,
        this.#outputs.descriptor,
      ],
    });
    const timer = setInterval(() => this.#poll(), POLL_MS);

    watchChild(child, 'process');
    this.#child = child;
    this.#events = events;
    this.#seconds = seconds;
    this.#exited = waitForExit(child).then(() => {
      clearInterval(timer);
      this.#onExit();
    });

    child.on('message', (reply: Reply) => this.#onReply(reply)).send(setup);
  }

  take(indices: readonly number[], jobs: readonly FileJob[]): void {
    if (this.isReady && this.pending.length === 0)
      this.#lastProgress = performance.now();
    this.pending.push(...indices);
    this.#child.send({ jobs, kind: 'files' });
  }

  /** An idle worker leaves by itself, which lets its output drain and its exit handlers run. */
  stop(): Promise<void> {
    if (!this.#isStopping) {
      const isIdle = this.isReady && this.pending.length === 0;

      if (isIdle && this.#child.connected) this.#child.send({ kind: 'end' });
      else this.kill();
    }

    this.#isStopping = true;
    this.#lastProgress = performance.now();

    return this.#exited;
  }

  kill(): void {
    this.#child.kill('SIGKILL');
  }

  /** Gives up the outputs. */
  dispose(): void {
    this.#results.close();
    this.#outputs.close();
  }

  #onReply(reply: Reply): void {
    if (reply.kind === 'unusable') {
      const { frame, message, stack } = reply.failure;
      const error = new CodemodError(message, { cause: stack, frame });

      this.#events.onFatal(Object.assign(error, { code: reply.code }));
    } else if (reply.kind === 'ready') {
      this.isReady = true;
      this.#lastProgress = performance.now();
      this.#events.onReady(reply.traits);
    } else {
      this.#poll();
    }
  }

  #poll(): void {
    if (this.#collect()) {
      this.#events.onProgress();

      return;
    }

    const limit = this.isReady
      ? this.#seconds
      : Math.max(this.#seconds, LOAD_SECONDS);
    const isBusy = !this.isReady || this.pending.length > 0 || this.#isStopping;

    if (isBusy && performance.now() - this.#lastProgress > limit * 1000) {
      this.#isTimedOut = true;
      this.kill();
    }
  }

  /** Takes in the results that are complete. Returns whether there were any. */
  #collect(): boolean {
    const bytes = this.#results.read(this.#bytesRead);
    const end = bytes.lastIndexOf('\n');

    if (end < 0) return false;
    this.#bytesRead += end + 1;
    this.#lastProgress = performance.now();

    for (const line of bytes.toString('utf8', 0, end).split('\n')) {
      this.#events.onResult(
        this.pending.shift() as number,
        this.#revive(JSON.parse(line) as LoggedResult),
      );
    }

    return true;
  }

  #revive(result: LoggedResult): JobResult {
    if (result.status !== 'changed') return result;

    const { hash, offset, size } = result.output;

    return {
      ...result,
      output: { hash, read: this.#outputs.reader(offset, size), size },
    };
  }

  #onExit(): void {
    if (this.#isStopping) return;

    const message = this.#describeEnd();

    if (!this.isReady) {
      this.#events.onFatal(
        new CodemodError(`The transform could not be loaded. ${message}`),
      );

      return;
    }

    // A file that ended just before the kill has used up the time, and the next one is not to blame.
    const isBlameless = this.#collect() && this.#isTimedOut;
    const culprit = isBlameless ? undefined : this.pending.shift();

    if (culprit !== undefined)
      this.#events.onResult(culprit, failed({ message }));
    this.#events.onEnd(this.pending.splice(0));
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
