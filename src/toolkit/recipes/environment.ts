import type { Stage } from '../project/stage.js';
import type { Change } from '../project/types.js';
import type { FileSelection } from '../runner/find-files.js';
import type { PoolOptions } from '../runner/pool.js';
import type { JobResult } from '../runner/protocol.js';
import type { RunSettings } from '../runner/transform.js';
import type { StepContext } from './types.js';

export type FinalStep = (project: Stage) => Promise<readonly Change[]>;

/** What a run of a recipe gets from the command or the program around it. */
export type Environment = {
  readonly choose?: StepContext['choose'] | undefined;
  /** Sees what the recipe has staged and the checks have added, and may change its layout. */
  readonly format?: FinalStep | undefined;
  /** After a failed file: go on and commit the rest, finish the pass and commit nothing, or end at once. */
  readonly onFailure: 'continue' | 'finish' | 'stop';
  /** Given where this process is watched, and so may crash. Called before its transforms get a file. */
  readonly onFile?: ((path: string) => void) | undefined;
  readonly onResult?:
    ((path: string, result: JobResult, total: number) => void) | undefined;
  /** Sees what the recipe has staged, and may take some of it back before the checks. */
  readonly review?: FinalStep | undefined;
  /** The time limit for one file's transforms, and for one function step. */
  readonly seconds?: number | undefined;
  readonly selection: FileSelection;
  readonly settings: RunSettings;
  /** Whether to leave out the task that installs dependencies. */
  readonly skipsInstall?: boolean | undefined;
  readonly skipsTasks?: boolean | undefined;
  /** Without it, transforms run in this process. */
  readonly workers?: Omit<PoolOptions, 'cwd' | 'entry' | 'seconds'> | undefined;
};
