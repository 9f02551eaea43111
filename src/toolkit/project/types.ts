import type { Problem } from '../errors.js';

export type Entry = {
  readonly name: string;
  /** What the entry is, or what it points to. A broken link counts as a file. */
  readonly kind: 'file' | 'directory';
  readonly isLink: boolean;
};

/**
 * A read-only view of a project, with the changes of earlier steps applied.
 * Paths are relative to the root and use `/`. The root itself is `.`.
 */
export interface Project {
  /** The absolute path of the root, with symbolic links resolved. */
  readonly root: string;
  kindOf(path: string): Entry['kind'] | undefined;
  /** A folder's entries, sorted by name. Empty where there is no such folder. */
  list(path: string): readonly Entry[];
  /** `undefined` only where the file does not exist. Other failures throw. */
  read(path: string): Uint8Array | undefined;
  /** Like `read`, decoded and without the byte-order mark. */
  readText(path: string): string | undefined;
  /** Where a worker can read the file. `undefined` where a step has changed it. */
  diskPath(path: string): string | undefined;
  /** The path with symbolic links resolved. It starts with `..` outside the root. */
  realPath(path: string): string;
  /** @internal The files that steps have written or deleted. */
  listStaged?(): string[];
  /** @internal A file's text, or nothing where it has none. The commit does not check that it is still the same. */
  peek?(path: string): string;
  /** @internal Whether that text matches. A file on disk is searched once for each pattern. */
  matches?(path: string, pattern: RegExp): boolean;
  /** @internal A copy, to try changes on. */
  branch?(): Draft;
}

/** A view that takes changes. */
export interface Draft extends Project {
  apply(change: FileChange): void;
  /** A symbolic link's target, as it is written. */
  readLink(path: string): string | undefined;
}

/** A command to run in the root after the commit. Undo does not cover it. */
export type Task = {
  readonly command: string;
  readonly args: readonly string[];
  /** A folder below the root to run it in. */
  readonly cwd?: string;
};

/** `Buffer`, named in a way that compiles for a user who lacks Node's types. */
type NodeBuffer = typeof globalThis extends {
  Buffer: { isBuffer(value: unknown): value is infer Instance };
}
  ? Instance
  : Uint8Array;

/** Gives a buffer of exactly that size to read into. */
export type Allocate = (size: number) => NodeBuffer;

/** Bytes that are kept elsewhere until the commit. */
export type StoredContent = {
  /** SHA-256, in hexadecimal. */
  readonly hash: string;
  readonly read: (allocate?: Allocate) => Uint8Array;
  readonly size: number;
};

/** Where an old path or name still stands: in code or a config, or in a document or a comment. */
export type Leftover = 'code' | 'prose';

/** What a step asks for. Nothing reaches the disk until all steps have run. */
export type Change =
  /** `create` fails where the path exists; `write` overwrites. Text is UTF-8. */
  | {
      readonly kind: 'create' | 'write';
      readonly path: string;
      readonly content: string | Uint8Array | StoredContent;
      /** What was read at `diskPath`. The commit checks that the file is still that. */
      readonly basedOn?: Fingerprint | undefined;
      /** By default an existing file keeps its mode and a new one follows the umask. */
      readonly mode?: number;
    }
  /** Replaces a file's text, and keeps its encoding and byte-order mark. */
  | { readonly kind: 'edit'; readonly path: string; readonly text: string }
  /** Keeps the bytes and the mode, or what a link leads to. Fails where `to` exists. */
  | { readonly kind: 'move'; readonly path: string; readonly to: string }
  /** Makes a symbolic link, or gives one another target. The target is from the link's folder. */
  | { readonly kind: 'link'; readonly path: string; readonly target: string }
  /** Deletes a file, a link or an empty folder, and the folders that this leaves empty. */
  | { readonly kind: 'delete'; readonly path: string }
  | ({ readonly kind: 'task' } & Task)
  /** Work that needs a person. */
  | {
      readonly kind: 'todo';
      readonly path: string;
      readonly line?: number;
      readonly message: string;
      /** @internal */
      readonly leftover?: Leftover | undefined;
    }
  /** Something that the user should read. */
  | { readonly kind: 'note'; readonly message: string }
  /** Skips the remaining steps. */
  | { readonly kind: 'stop' }
  /** A failure that leaves the other changes standing. */
  | ({ readonly kind: 'error' } & Problem)
  /** Skips the remaining steps, and drops all changes. */
  | { readonly kind: 'abort' };

export type FileChange = Extract<
  Change,
  { kind: 'create' | 'delete' | 'edit' | 'link' | 'move' | 'write' }
>;

/**
 * Reads the project and returns the changes to make. It never writes.
 *
 * @example
 * const addNvmrc: Step<{ node: string }> = (project, { node }) =>
 *   project.kindOf('.nvmrc')
 *     ? []
 *     : [{ kind: 'create', path: '.nvmrc', content: `${node}\n` }];
 */
export type Step<Options> = (
  project: Project,
  options: Options,
) => readonly Change[];

export type AsyncStep<Options, View = Project> = (
  project: View,
  options: Options,
) => AsyncIterable<Change> | Promise<readonly Change[]> | readonly Change[];

export type ReportedChange = {
  readonly path: string;
  readonly kind: 'create' | 'update' | 'delete';
  /** A unified diff, for the files that a dry run would update. */
  readonly diff?: string;
};

/** What a run did, or what a dry run would do. */
export type Report = {
  readonly changes: readonly ReportedChange[];
  readonly dryRun: boolean;
  /** What failed without stopping the commit, such as a task. */
  readonly errors: readonly Problem[];
  readonly notes: readonly string[];
  readonly tasks: readonly Task[];
};

/** Identifies what is at a path, without holding its bytes. */
export type Fingerprint = {
  readonly hash: string;
  readonly size: number;
  /** Absent in a new state that leaves the mode alone. */
  readonly mode?: number;
  /** A symbolic link, whose bytes are its target. */
  readonly link?: true;
};

/** A path, free of symbolic links, with its old and new state. `null` is no file. */
export type Transition = {
  readonly path: string;
  readonly before: Fingerprint | null;
  readonly after: Fingerprint | null;
};

export type PlannedFile = Transition & {
  /** The new bytes. Only called where `after` is not `null`. */
  readonly readAfter: (allocate?: Allocate) => Uint8Array;
};

export type Folder = { readonly path: string; readonly mode: number };

/** All that a commit needs. */
export type Plan = {
  readonly files: readonly PlannedFile[];
  /** Folders to remove if the commit leaves them empty. */
  readonly prune: readonly string[];
  /** Folders to bring back with their modes. */
  readonly restore?: readonly Folder[];
};
