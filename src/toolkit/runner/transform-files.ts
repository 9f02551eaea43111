import { extname } from 'node:path';

import { detectEncoding, toBuffer } from '../encoding.js';
import { errorMessage } from '../errors.js';
import type { Change, Project } from '../project/types.js';
import type { FoundFile } from './find-files.js';
import type { Executor } from './protocol.js';
import { failed, type FileResult, type TransformTraits } from './transform.js';

export const DEFAULT_EXTENSIONS = [
  'cjs',
  'cts',
  'es',
  'es6',
  'gjs',
  'gts',
  'js',
  'jsx',
  'mjs',
  'mts',
  'ts',
  'tsx',
];

const MAX_SOURCE_SIZE = 16 * 1024 * 1024;

export type TransformJob = {
  /** Whether the first failure ends the run, with nothing written. */
  readonly bail?: boolean | undefined;
  readonly executor: Executor;
  readonly extensions?: readonly string[] | undefined;
  readonly files: readonly FoundFile[];
  readonly onResult: (path: string, result: FileResult, total: number) => void;
};

const SKIPPED: FileResult = { reports: [], stats: [], status: 'skipped' };

/** Takes files through an executor, and yields the changes in the files' order as they come. */
export async function* transformFiles(
  project: Project,
  job: TransformJob,
): AsyncGenerator<Change> {
  const { bail, executor, onResult } = job;
  const traits = await executor.traits;
  const extensions = new Set(
    (
      job.extensions ??
      traits.flatMap((own) => own.extensions ?? DEFAULT_EXTENSIONS)
    ).map((name) => name.replace(/^\.?/, '.')),
  );
  const files = job.files.filter(
    ({ isNamed, path }) =>
      (isNamed && !job.extensions) || extensions.has(extname(path)),
  );
  const mayMatter = createWordTest(traits);
  const pending: Promise<FileResult>[] = [];
  let started = 0;
  let busy = 0;

  function start({
    path,
    shownAs,
  }: FoundFile): FileResult | Promise<FileResult> {
    let bytes: Uint8Array | undefined;

    try {
      bytes = project.read(path);
    } catch (error) {
      return failed({ message: errorMessage(error) });
    }

    if (!bytes || !mayMatter(bytes)) return SKIPPED;
    if (bytes.length > MAX_SOURCE_SIZE)
      return failed({
        message:
          'The file is larger than 16 MiB. Leave it out with --ignore-pattern.',
      });
    busy++;

    return executor.apply(shownAs, bytes).finally(() => (busy--, fill()));
  }

  /** Keeps the executor fed, also while an earlier file is slow, up to a bound on the results held. */
  function fill(): void {
    while (
      started < files.length &&
      busy < executor.capacity &&
      pending.length < executor.capacity * 32
    ) {
      pending.push(Promise.resolve(start(files[started++] as FoundFile)));
    }
  }

  try {
    for (const { path, shownAs } of files) {
      fill();

      const result = await (pending.shift() as Promise<FileResult>);

      onResult(path, result, files.length);

      if (result.status === 'changed') {
        yield { kind: 'write', path, content: result.output };
      } else if (result.status === 'failed') {
        const { frame, message } = result.failure;

        yield {
          kind: 'error',
          path,
          frame,
          message: message.startsWith(shownAs)
            ? path + message.slice(shownAs.length)
            : `${path}: ${message}`,
        };

        if (bail) return yield { kind: 'abort' };
      }
    }
  } finally {
    started = files.length;
  }
}

/** Tests the bytes, so that most files are never decoded or sent. */
function createWordTest(
  traits: readonly TransformTraits[],
): (bytes: Uint8Array) => boolean {
  if (!traits.every(({ words }) => words)) return () => true;

  const words = traits
    .flatMap((own) => own.words ?? [])
    .map((word) => Buffer.from(word));

  return (bytes) =>
    detectEncoding(bytes).startsWith('utf-16') ||
    words.some((word) => toBuffer(bytes).includes(word));
}
