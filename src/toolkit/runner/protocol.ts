import type {
  Failure,
  FileResult,
  RunSettings,
  TransformTraits,
} from './transform.js';

export type Setup = {
  readonly kind: 'setup';
  readonly settings: RunSettings;
  /** Absolute paths. */
  readonly transforms: readonly string[];
};

export type Request =
  | Setup
  | { readonly kind: 'end' }
  | {
      readonly kind: 'file';
      readonly path: string;
      readonly bytes: Uint8Array;
    };

export type Reply =
  | { readonly kind: 'ready'; readonly traits: readonly TransformTraits[] }
  | { readonly kind: 'unusable'; readonly failure: Failure }
  | { readonly kind: 'result'; readonly result: FileResult };

/** Something that takes files through transforms. */
export type Executor = {
  /** How many files it can use at once. */
  readonly capacity: number;
  readonly traits: Promise<readonly TransformTraits[]>;
  apply(path: string, bytes: Uint8Array): Promise<FileResult>;
  close(): Promise<void>;
};
