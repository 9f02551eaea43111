import type { Change, Project } from '../project/types.js';
import type { FoundFile } from './find-files.js';
import type { Executor, Outcome } from './protocol.js';
import { DEFAULT_EXTENSIONS, hasExtension } from './transform.js';

export type TransformJob = {
  /** Whether the first failure ends the run, with nothing written. */
  readonly bail?: boolean | undefined;
  readonly executor: Executor;
  readonly extensions?: readonly string[] | undefined;
  readonly files: readonly FoundFile[];
  readonly onResult: (path: string, outcome: Outcome, total: number) => void;
};

/** Takes files through an executor, and yields the changes in the files' order. */
export async function* transformFiles(
  project: Project,
  job: TransformJob,
): AsyncGenerator<Change> {
  const { bail, executor, onResult } = job;
  const traits = await executor.traits;
  const names =
    job.extensions ??
    traits.flatMap((own) => own.extensions ?? DEFAULT_EXTENSIONS);
  const extensions = [...new Set(names)];
  const files = job.files.filter(
    ({ isNamed, path }) =>
      (isNamed && !job.extensions) || hasExtension(path, extensions),
  );
  const jobs = files.map(({ isNamed, path, shownAs }) => ({
    ...(isNamed && { isNamed }),
    path: shownAs,
    source: project.diskPath(path) ?? project.read(path) ?? new Uint8Array(),
  }));
  let index = 0;

  for await (const outcome of executor.run(jobs)) {
    const { path, shownAs } = files[index++] as FoundFile;

    onResult(path, outcome, files.length);

    if (outcome.status === 'changed') {
      yield {
        kind: 'write',
        path,
        content: outcome.output,
        basedOn: outcome.basedOn,
      };
    } else if (outcome.status === 'failed') {
      const { frame, message } = outcome.failure;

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
}
