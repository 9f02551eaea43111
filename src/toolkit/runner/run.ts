import { runStepsAsync } from '../project/run-steps.js';
import { toModule } from './apply-transforms.js';
import { findFiles } from './find-files.js';
import { createProcessor } from './process-file.js';
import type { Executor } from './protocol.js';
import type { RunSettings, Transform, TransformModule } from './transform.js';
import { transformFiles } from './transform-files.js';

export type RunOptions = Pick<
  RunSettings,
  'babelConfig' | 'options' | 'parser'
> & {
  /** Globs, files or folders. */
  readonly include: string | readonly string[];
  /** The root. By default the current folder. */
  readonly cwd?: string;
  readonly dry?: boolean;
};

export type RunResult = {
  readonly files: {
    path: string;
    status: 'error' | 'modified' | 'unchanged';
    error?: string;
  }[];
};

const statuses = {
  changed: 'modified',
  failed: 'error',
  skipped: 'unchanged',
  unchanged: 'unchanged',
} as const;

/** Runs a transform over files in this process, and writes the changed ones in one commit. */
export async function run(
  transform: Transform<any> | TransformModule,
  options: RunOptions,
): Promise<RunResult> {
  const module = toModule(transform, 'The first argument of run()');
  const processFile = createProcessor([module], {
    ...options,
    root: options.cwd,
  });
  const executor: Executor = {
    async *run(jobs) {
      for (const job of jobs) yield await processFile(job);
    },
    traits: Promise.resolve([module]),
  };
  const result: RunResult = { files: [] };

  await runStepsAsync(
    [
      (project) =>
        transformFiles(project, {
          executor,
          files: findFiles(project, {
            gitignore: true,
            ignorePatterns: [],
            paths: [options.include].flat(),
          }),
          onResult(path, outcome) {
            for (const message of outcome.reports)
              console.log(`${path}: ${message}`);
            result.files.push({
              path,
              status: statuses[outcome.status],
              ...(outcome.status === 'failed' && {
                error: outcome.failure.message,
              }),
            });
          },
        }),
    ],
    {
      dryRun: options.dry,
      projectRoot: options.cwd ?? process.cwd(),
      withDiffs: false,
    },
  );

  return result;
}
