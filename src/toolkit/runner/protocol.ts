import type { Fingerprint, StoredContent } from '../project/types.js';
import type { TransformAddress } from '../recipes/bind-transform.js';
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
export type Outcome<Output = Uint8Array | StoredContent> =
  FileResult<Output> & { readonly basedOn?: Fingerprint | undefined };

/** Something that takes files through transforms. */
export type Executor = {
  readonly traits: Promise<readonly TransformTraits[]>;
  /** Gives the outcomes in the order of the jobs. */
  run(jobs: readonly FileJob[]): AsyncIterable<Outcome>;
};

export type Setup = {
  readonly kind: 'setup';
  readonly settings: RunSettings;
  readonly transforms: readonly TransformAddress[];
};

export type Request =
  | Setup
  | { readonly kind: 'end' }
  | { readonly kind: 'files'; readonly jobs: readonly FileJob[] };

export type Reply =
  | { readonly kind: 'ready'; readonly traits: readonly TransformTraits[] }
  | { readonly kind: 'unusable'; readonly failure: Failure }
  | { readonly kind: 'done' };

// A worker appends each outcome to one temporary file, as a line of JSON, and
// each output to another. That is cheaper than a message for each file, keeps
// the outputs out of memory, and after a crash shows which file was at hand.
export const OUTCOMES_FD = 4;
export const OUTPUTS_FD = 5;

export type LoggedOutcome = Outcome<{
  readonly hash: string;
  readonly offset: number;
  readonly size: number;
}>;
