import { MAX_SOURCE_SIZE } from '../ast/parse/embedded-scripts.js';
import { detectEncoding, toBuffer } from '../encoding.js';
import { describeCause } from '../errors.js';
import {
  borrowBuffer,
  fingerprintOf,
  type Snapshot,
  takeSnapshot,
} from '../project/fingerprint.js';
import { createApplier } from './apply-transforms.js';
import type { Executor, FileJob, JobResult } from './protocol.js';
import { failed, type RunSettings, type BoundTransform } from './transform.js';

/**
 * Gives the function that reads one file and takes it through the transforms. It never throws.
 *
 * @param beforeIsolatedWork Given by a process that may crash, such as a worker. Called before the transforms run.
 */
export function createProcessor(
  modules: readonly BoundTransform[],
  settings: RunSettings,
  beforeIsolatedWork?: (path: string) => void,
): (job: FileJob) => Promise<JobResult<Uint8Array>> {
  const apply = createApplier(
    modules,
    settings,
    beforeIsolatedWork !== undefined,
  );
  const words = modules.every((module) => module.words)
    ? modules
        .flatMap((module) => module.words ?? [])
        .map((word) => Buffer.from(word))
    : undefined;

  /** Tests the bytes, so that most files are never even decoded. */
  const mayMatter = (bytes: Uint8Array) =>
    !words ||
    detectEncoding(bytes).startsWith('utf-16') ||
    words.some((word) => toBuffer(bytes).includes(word));

  return async ({ isNamed, path, source }) => {
    let snapshot: Snapshot | null = null;

    try {
      if (typeof source === 'string')
        snapshot = takeSnapshot(source, borrowBuffer);
    } catch (error) {
      return failed({ message: `Cannot read it: ${describeCause(error)}.` });
    }

    const bytes = typeof source === 'string' ? snapshot?.bytes : source;

    if (!bytes || !mayMatter(bytes)) return { findings: [], status: 'skipped' };
    if (bytes.length > MAX_SOURCE_SIZE)
      return failed({
        message:
          'The file is larger than 16 MiB. Leave it out with --ignore-pattern.',
      });

    beforeIsolatedWork?.(path);

    // The buffer is only borrowed, and a transform that waits lets other code use it.
    const basedOn = snapshot ? fingerprintOf(snapshot) : undefined;
    const result = await apply(path, bytes, isNamed);

    return result.status === 'changed' ? { ...result, basedOn } : result;
  };
}

/** Takes files through the transforms in this process. */
export function createLocalExecutor(
  modules: readonly BoundTransform[],
  settings: RunSettings,
  onFile?: (path: string) => void,
): Executor {
  const processFile = createProcessor(modules, settings, onFile);

  return {
    async *run(jobs) {
      for (const job of jobs) yield await processFile(job);
    },
    traits: Promise.resolve(modules),
  };
}
