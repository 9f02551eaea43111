import type { Z } from '../ast/facade/z.js';
import { SCRIPT_EXTENSIONS } from '../ast/parse/embedded-scripts.js';
import type { Parser, ParserName } from '../ast/parse/parsers.js';

/** The file that a transform is given. */
export type FileInfo = {
  /** From the root, or absolute where it was given that way. */
  readonly path: string;
  readonly source: string;
};

/** A transform's second argument. It has all that jscodeshift's has. */
export type API = {
  /** Where no parser is named, it gives Babel's tree as in jscodeshift, unless the transform reads `z` too. */
  readonly j: Z;
  /** The same as `j`. */
  readonly jscodeshift: Z;
  /** Where no parser is named, it gives oxc's tree. */
  readonly z: Z;
  /** Prints a message about the current file. */
  report(message: string): void;
  /** Adds to a counter that the summary shows. */
  stats(name: string, quantity?: number): void;
  /** Reports work that needs a person, at a path, a node or a line. */
  todo(place: object | number, message: string): void;
  /** Adds a row to a data table. */
  row(table: string, row: Row): void;
  /** What the recipe's earlier scans found. */
  readonly scans: Scans;
};

/** A row of a data table, by column. */
export type Row = Readonly<
  Record<string, boolean | number | string | null | undefined>
>;

/** By the scan's name, then by path. */
export type Scans = Readonly<Record<string, Readonly<Record<string, any>>>>;

type Returned = string | null | undefined | void;

/**
 * Gives the file's new source, or nothing to skip it. A transform that is typed
 * with @types/jscodeshift fits this type.
 *
 * @example
 * const transform: Transform = ({ source }, { z }) =>
 *   z(source).find(z.DebuggerStatement).remove().toSource();
 */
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

/** A transform with options of any type, or its whole module. */
export type TransformOrModule = Transform<any> | TransformModule;

/** A transform with what its recipe adds to it. */
export type BoundTransform = TransformModule & {
  /** Whether to visit a file, or only the scripts within it. By default its extension or its being named decides. */
  readonly accepts?: (file: FileInfo, isNamed: boolean) => boolean | 'scripts';
  /** Whether it returns data, not source. */
  readonly isScan?: boolean;
  /** Replaces the run's options. */
  readonly options?: object;
  /** The path to tell the transform, given the one from the root. */
  readonly pathOf?: (path: string) => string;
  readonly scans?: Scans;
  /** Whether it may be given the tree that an earlier transform has read. */
  readonly sharesTree?: boolean;
};

export function hasExtension(
  path: string,
  extensions: readonly string[] = SCRIPT_EXTENSIONS,
): boolean {
  const lower = path.toLowerCase();

  return extensions.some((name) =>
    lower.endsWith((name.startsWith('.') ? name : `.${name}`).toLowerCase()),
  );
}

/** What all files of a run have in common. It crosses to the workers, so it is plain data. */
export type RunSettings = {
  /** For test utilities: a fixture often stacks its examples, and so declares one name many times. */
  readonly allowsEarlyErrors?: boolean | undefined;
  readonly babelConfig?: boolean | undefined;
  /** Replaces the default extensions, and those of plain transforms. */
  readonly extensions?: readonly string[] | undefined;
  /** Handed to each transform that has none of its own. */
  readonly options?: Record<string, unknown> | undefined;
  /** For the transforms that name none. */
  readonly parser?: ParserName | undefined;
  readonly root?: string | undefined;
  /** Babel's options, for the parser `babylon`. */
  readonly parserConfig?: object | undefined;
};

export type Failure = {
  readonly message: string;
  readonly frame?: string | undefined;
  readonly stack?: string | undefined;
};

/** Something that a transform did or said. */
export type Finding =
  | { readonly kind: 'changed' | 'failed' }
  | { readonly kind: 'log'; readonly message: string }
  | { readonly kind: 'row'; readonly table: string; readonly row: Row }
  | { readonly kind: 'scan'; readonly data: unknown }
  | { readonly kind: 'stat'; readonly name: string; readonly quantity: number }
  /** `source` is the text that the lines count in. */
  | {
      readonly kind: 'todos';
      readonly source: string;
      readonly todos: (readonly [line: number, message: string])[];
    };

export type FileResult<Output = Uint8Array> = {
  /** Each with the index of its transform. */
  readonly findings: readonly (readonly [number, Finding])[];
} & (
  | { readonly status: 'changed'; readonly output: Output }
  | { readonly status: 'failed'; readonly failure: Failure }
  | { readonly status: 'skipped' | 'unchanged' }
);

export function failed(failure: Failure): FileResult<never> {
  return { failure, findings: [], status: 'failed' };
}
