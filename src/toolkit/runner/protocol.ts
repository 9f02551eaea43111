import type { Fingerprint, StoredContent } from '../project/types.js';
import type {
  Failure,
  FileResult,
  RunSettings,
  TransformTraits,
} from './transform.js';

export type FileJob = {
  /** Whether the user named this very file, so that its extension does not matter. */
  readonly isNamed?: boolean;
  /** What the transform is told. */
  readonly path: string;
  /** The file's absolute path, or its bytes where an earlier step has changed them. */
  readonly source: string | Uint8Array;
};

/** A file's result, with what it was made from where that was read from disk. */
export type JobResult<Output = Uint8Array | StoredContent> =
  FileResult<Output> & { readonly basedOn?: Fingerprint | undefined };

/** Something that takes files through transforms. */
export type Executor = {
  readonly traits: Promise<readonly TransformTraits[]>;
  /** Gives the results in the order of the jobs. */
  run(jobs: readonly FileJob[]): AsyncIterable<JobResult>;
};

/** An `Address` is plain data that tells the worker's entry where to find a transform. */
export type Setup<Address = unknown> = {
  readonly kind: 'setup';
  readonly settings: RunSettings;
  readonly transforms: readonly Address[];
};

export type Request<Address = unknown> =
  | Setup<Address>
  | { readonly kind: 'end' }
  | { readonly kind: 'files'; readonly jobs: readonly FileJob[] };

export type Reply =
  | { readonly kind: 'ready'; readonly traits: readonly TransformTraits[] }
  | {
      readonly kind: 'unusable';
      readonly code?: string | undefined;
      readonly failure: Failure;
    }
  | { readonly kind: 'done' };

// A worker appends each result to one temporary file, as a line of JSON, and
// each output to another. That is cheaper than a message for each file, keeps
// the outputs out of memory, and after a crash shows which file was at hand.
export const RESULTS_FD = 4;
export const OUTPUTS_FD = 5;

export type LoggedResult = JobResult<{
  readonly hash: string;
  readonly offset: number;
  readonly size: number;
}>;
