import { runStepsAsync } from '../project/run-steps.js';
import { findFiles } from './find-files.js';
import { createLocalExecutor } from './process-file.js';
import { toModule } from './to-module.js';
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
  const executor = createLocalExecutor([module], {
    ...options,
    root: options.cwd,
  });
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
            for (const [, finding] of outcome.findings) {
              if (finding.kind === 'log')
                console.log(`${path}: ${finding.message}`);
              for (const [line, message] of finding.kind === 'todos'
                ? finding.todos
                : [])
                console.log(`${path}:${line}: ${message}`);
            }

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
