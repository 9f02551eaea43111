/** One thing that went wrong. `path` is relative to the root; `.` is the root. */
export type Problem = {
  readonly path: string;
  readonly message: string;
  /** Source lines to show under the message. */
  readonly frame?: string | undefined;
};

type Details = {
  readonly cause?: unknown;
  /** Source lines to show under the message. */
  readonly frame?: string;
  readonly path?: string;
};

const BRAND = Symbol.for('stepmod.CodemodError');

/** A failure whose message is written for the user: the cause and the way out. */
export class CodemodError extends Error {
  override readonly name: string = 'CodemodError';
  readonly exitCode: 1 | 2 = 1;
  readonly frame: string | undefined;
  readonly path: string;

  constructor(message: string, { cause, frame, path = '.' }: Details = {}) {
    super(message, cause === undefined ? undefined : { cause });
    this.frame = frame;
    this.path = path;
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** @internal Each bundle has its own copy of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === CodemodError
      ? BRAND in Object(value)
      : super[Symbol.hasInstance](value);
  }
}

/** Wrong usage, or an option value that no project could accept. */
export class UsageError extends CodemodError {
  override readonly name: string = 'UsageError';
  override readonly exitCode = 2;
}

/** The codemod is not for this project. Among many projects, that is no failure. */
export class IneligibleError extends CodemodError {}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const systemCauses: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EBUSY: 'another program is using it',
  EDQUOT: 'the disk quota is used up',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'the name is too long',
  ENOENT: 'it does not exist',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'a part of the path is not a folder',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
};

/** The cause of a failed file operation in plain words, without Node's absolute paths. */
export function describeCause(error: unknown): string {
  return systemCauses[errorCode(error) ?? ''] ?? errorMessage(error);
}

/** A parser could not start, which says nothing about the user's code. */
export class ParserUnavailable extends CodemodError {}
