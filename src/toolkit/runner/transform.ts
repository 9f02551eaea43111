import type { Z } from '../ast/api/z.js';
import type { Parser, ParserName } from '../ast/parse/parsers.js';

export type FileInfo = {
  /** From the root, or absolute where it was given that way. */
  readonly path: string;
  readonly source: string;
};

export type API = {
  readonly j: Z;
  readonly jscodeshift: Z;
  readonly z: Z;
  /** Prints a message about the current file. */
  report(message: string): void;
  /** Adds to a counter that the summary shows. */
  stats(name: string, quantity?: number): void;
};

type Returned = string | null | undefined | void;

/** Gives the file's new source, or nothing to skip it. */
export type Transform<Options = Record<string, any>> = (
  file: FileInfo,
  api: API,
  options: Options,
) => Returned | Promise<Returned>;

/** What a transform's module may export beside the function. */
export type TransformTraits = {
  /** The extensions of the files to visit, in place of the default ones. */
  readonly extensions?: readonly string[] | undefined;
  readonly parser?: Parser | ParserName | undefined;
  /** A file that holds none of these is not even parsed. */
  readonly words?: readonly string[] | undefined;
};

export type TransformModule = TransformTraits & { readonly default: Transform };

/** What all files of a run have in common. It crosses to the workers, so it is plain data. */
export type RunSettings = {
  readonly babelConfig?: boolean | undefined;
  /** Handed to each transform. */
  readonly options?: Record<string, unknown> | undefined;
  /** For the transforms that name none. */
  readonly parser?: ParserName | undefined;
  readonly root?: string | undefined;
  readonly parserConfig?: object | undefined;
};

export type Failure = {
  readonly message: string;
  readonly frame?: string | undefined;
  readonly stack?: string | undefined;
};

export type FileResult<Output = Uint8Array> = {
  readonly reports: readonly string[];
  readonly stats: readonly (readonly [string, number])[];
} & (
  | { readonly status: 'changed'; readonly output: Output }
  | { readonly status: 'failed'; readonly failure: Failure }
  | { readonly status: 'skipped' | 'unchanged' }
);

export function failed(failure: Failure): FileResult<never> {
  return { failure, reports: [], stats: [], status: 'failed' };
}
