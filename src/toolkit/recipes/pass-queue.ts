import { fileURLToPath } from 'node:url';

import type { Change, Project } from '../project/types.js';
import { estimateWork } from '../runner/estimate-work.js';
import type { FoundFile } from '../runner/find-files.js';
import { Pool } from '../runner/pool.js';
import type { Executor, FileJob } from '../runner/protocol.js';
import { withinTime } from '../runner/time-limit.js';
import type { BoundTransform, RunSettings } from '../runner/transform.js';
import type { TransformAddress } from './bind-transform.js';
import type { Environment } from './environment.js';
import { Pass, type PassStep } from './pass.js';
import { addressOfStep, lineageOf } from './resolve-recipe.js';
import type { Results } from './results.js';

const WORKER_ENTRY = fileURLToPath(new URL('./worker.js', import.meta.url));

/** Up to here, parsing takes less time than workers would save. */
const LOCAL_BYTES = 3_000_000;

/** Collects transforms that follow each other, and runs them as one pass. */
export class PassQueue {
  readonly #environment: Environment;
  /** They hold the outputs, so they stay until the commit. */
  readonly #pools: Pool[] = [];
  readonly #results: Results;
  readonly #waiting: PassStep[] = [];

  constructor(environment: Environment, results: Results) {
    this.#environment = environment;
    this.#results = results;
  }

  /** Whether a step visits the same files as those that wait. */
  fits({ resolved, step }: PassStep): boolean {
    return this.#waiting.every(
      (other) =>
        other.resolved.scope === resolved.scope &&
        Boolean(other.step.wholeProject) === Boolean(step.wholeProject),
    );
  }

  add(step: PassStep): void {
    this.#waiting.push(step);
  }

  /** Runs the steps that wait, and yields the changes in the order of the files. */
  async *flush(project: Project): AsyncGenerator<Change> {
    const steps = this.#waiting.splice(0);

    if (steps.length === 0) return;
    await this.#pools.at(-1)?.stop();

    const pass = new Pass(project, steps, this.#environment, this.#results);
    const settings = { ...this.#environment.settings, root: pass.project.root };
    const pool = await this.#startPool(pass, settings);
    const { length } = pass.listFiles();
    let hasOutputs = false;

    pool?.expect(length);

    const executor = pool ?? (await this.#loadHere(pass, settings));

    for await (const change of this.#run(pass, executor)) {
      hasOutputs ||= change.kind === 'write';
      yield change;
    }

    pass.finish();

    if (!pool) return;

    // The recipe goes on while the workers end.
    if (hasOutputs) void pool.stop();
    else await this.#pools.pop()?.close();
  }

  async close(): Promise<void> {
    await Promise.all(this.#pools.map((pool) => pool.close()));
  }

  async *#run(pass: Pass, executor: Executor): AsyncGenerator<Change> {
    const files = pass.listFilesFor(await executor.traits);
    const jobs = files.map((file) => toJob(pass.project, file));
    let index = 0;

    for await (const result of executor.run(jobs)) {
      const file = files[index++] as FoundFile;
      const change = pass.accept(file, result, files.length);

      if (change) yield change;

      if (change?.kind === 'error' && this.#environment.onFailure === 'stop') {
        yield { kind: 'abort' };

        return;
      }
    }
  }

  /** `undefined` where the pass runs in this process. */
  async #startPool(
    pass: Pass,
    settings: RunSettings,
  ): Promise<Pool | undefined> {
    const { seconds = Infinity, workers } = this.#environment;

    if (!workers || !pass.steps.every(canWorkerLoad)) return undefined;
    if (!(await needsWorkers(pass))) return undefined;

    const pool = new Pool(
      { kind: 'setup', settings, transforms: pass.steps.map(addressForWorker) },
      { ...workers, cwd: pass.project.root, entry: WORKER_ENTRY, seconds },
    );

    this.#pools.push(pool);

    return pool;
  }

  async #loadHere(pass: Pass, settings: RunSettings): Promise<Executor> {
    const { loadTransform } = await import('./bind-transform.js');
    const { createLocalExecutor } = await import('../runner/process-file.js');
    const { seconds } = this.#environment;
    const transforms: BoundTransform[] = [];

    for (const passStep of pass.steps) {
      const transform = await loadTransform(directAddress(passStep), settings);

      transforms.push({
        ...transform,
        default: (...args) =>
          withinTime(seconds, 'The transform', () =>
            transform.default(...args),
          ),
      });
    }

    return createLocalExecutor(transforms, settings, this.#environment.onFile);
  }
}

function toJob(
  project: Project,
  { isNamed, path, shownAs }: FoundFile,
): FileJob {
  return {
    ...(isNamed && { isNamed }),
    path: shownAs,
    source: project.diskPath(path) ?? project.read(path) ?? new Uint8Array(),
  };
}

/** A function cannot be sent to a worker, so some module must export it. */
function canWorkerLoad({ resolved, step }: PassStep): boolean {
  return (
    resolved.address !== undefined ||
    ('transform' in step && typeof step.transform === 'string')
  );
}

/** Other people's code always runs in workers. A pattern cannot exit, and can be stopped here, so a small job does without. */
async function needsWorkers(pass: Pass): Promise<boolean> {
  let bytes = 0;

  for (const { step } of pass.steps) {
    if (!('rewrite' in step && step.rewrite)) return true;

    const { createRewrite } = await import('../runner/rewrite.js');

    bytes += estimateWork(
      pass.project,
      pass.listFiles(),
      createRewrite(step.rewrite),
    );
  }

  return bytes > LOCAL_BYTES;
}

function directAddress({ resolved, scans, step }: PassStep): TransformAddress {
  const lineage = lineageOf(resolved);

  return {
    files: lineage.map(({ recipe }) => recipe.files ?? []),
    options: lineage.map(({ options }) => options),
    scans,
    step,
  };
}

function addressForWorker(passStep: PassStep): TransformAddress {
  const { index, resolved, scans } = passStep;
  const address = addressOfStep(resolved, index);

  if (!address) return directAddress(passStep);

  // The worker starts at the module's recipe, and knows none around that.
  const lineage = lineageOf(resolved).slice(-address.stepIndices.length);

  return { ...address, options: lineage.map(({ options }) => options), scans };
}
