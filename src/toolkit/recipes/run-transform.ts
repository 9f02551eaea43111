import { selectionOf } from '../runner/find-files.js';
import type { JobResult } from '../runner/protocol.js';
import { toModule } from '../runner/to-module.js';
import type { RunSettings, TransformOrModule } from '../runner/transform.js';
import { formatMessages } from './report.js';
import { resolveRecipe } from './resolve-recipe.js';
import { wrapTransform } from './wrap-transform.js';

/** Which files `run` visits, and what the transform is given. */
export type RunOptions = Pick<
  RunSettings,
  'babelConfig' | 'options' | 'parser'
> & {
  /** Globs, files or folders. */
  readonly include: string | readonly string[];
  /** The root. By default the current folder. */
  readonly cwd?: string;
  /** Report the changes, and make none. */
  readonly dry?: boolean;
};

/** What `run` did to each file that it visited. */
export type RunResult = {
  readonly files: {
    path: string;
    status: 'error' | 'modified' | 'unchanged';
    error?: string;
  }[];
};

function describeFile(
  path: string,
  result: JobResult,
): RunResult['files'][number] {
  if (result.status === 'failed')
    return { path, status: 'error', error: result.failure.message };

  return {
    path,
    status: result.status === 'changed' ? 'modified' : 'unchanged',
  };
}

/**
 * Runs a transform over files in this process, and writes the changed ones in
 * one commit. A file that fails is listed, and does not stop the others.
 *
 * @example
 * const { files } = await run(transform, { include: 'src', dry: true });
 * const modified = files.filter(({ status }) => status === 'modified');
 */
export async function run(
  transform: TransformOrModule,
  { cwd, dry, include, options, ...settings }: RunOptions,
): Promise<RunResult> {
  const module = toModule(transform, 'The first argument of run()');
  const projectRoot = cwd ?? process.cwd();
  const files: RunResult['files'] = [];

  // Most who import this entry point only want `z`.
  const { runResolvedRecipe } = await import('./run-recipe.js');
  const report = await runResolvedRecipe(
    resolveRecipe({ options, recipe: wrapTransform(module) }),
    { dryRun: dry, projectRoot, withDiffs: false },
    {
      onFailure: 'continue',
      onResult: (path, result) => files.push(describeFile(path, result)),
      selection: selectionOf([include].flat()),
      settings,
    },
  );

  for (const line of formatMessages(report)) console.log(line);

  return { files };
}
