// The one place that sets up a git process.
import { CodemodError, describeCause, errorCode } from './errors.js';

/**
 * git sets these for a hook, an alias or `rebase --exec`. They describe the
 * repository that it works on, and would make our git work on that one too.
 * Settings (`GIT_CONFIG_*`) and sign-in (`GIT_SSH*`) are the user's, and stay.
 */
const REPOSITORY_VARIABLES = new Set([
  'GIT_ALTERNATE_OBJECT_DIRECTORIES',
  'GIT_ATTR_SOURCE',
  'GIT_COMMON_DIR',
  'GIT_CONFIG',
  'GIT_DIR',
  'GIT_GLOB_PATHSPECS',
  'GIT_GRAFT_FILE',
  'GIT_ICASE_PATHSPECS',
  'GIT_IMPLICIT_WORK_TREE',
  'GIT_INDEX_FILE',
  'GIT_INTERNAL_SUPER_PREFIX',
  'GIT_LITERAL_PATHSPECS',
  'GIT_NAMESPACE',
  'GIT_NOGLOB_PATHSPECS',
  'GIT_NO_REPLACE_OBJECTS',
  'GIT_OBJECT_DIRECTORY',
  'GIT_PREFIX',
  'GIT_QUARANTINE_PATH',
  'GIT_REFERENCE_BACKEND',
  'GIT_REPLACE_REF_BASE',
  'GIT_SHALLOW_FILE',
  'GIT_WORK_TREE',
]);

export type GitOptions = {
  /** Variables to add. */
  readonly env?: NodeJS.ProcessEnv;
  readonly input?: string | Uint8Array;
  readonly seconds?: number;
};

/** The environment for git, and for a program that may start git, such as a package manager. */
export function cleanGitEnv(env = process.env): NodeJS.ProcessEnv {
  return Object.fromEntries(
    Object.entries(env).filter(
      ([name]) => !REPOSITORY_VARIABLES.has(name.toUpperCase()),
    ),
  );
}

/** The name of the command among git's arguments. */
export function findGitCommand(args: readonly string[]): string | undefined {
  return args.find((word) => /^[a-z][a-z-]*$/.test(word));
}

/** The lines of git's standard error that say what went wrong. */
export function summarizeGitError(stderr: string): string {
  return stderr
    .split('\n')
    .map((line) => line.trim().replace(/\s+/g, ' '))
    .filter((line) => line && !/^(hint:|To |remote:$)/.test(line))
    .slice(0, 2)
    .join(' ');
}

/** Runs git in a folder, and gives what it printed. Throws where it fails. */
export function runGit(
  folder: string,
  args: readonly string[],
  { env, input, seconds = 600 }: GitOptions = {},
): string {
  // With `cwd` in place of `-C`, Windows would run a git.exe in that folder.
  const { error, signal, status, stderr, stdout } = process
    .getBuiltinModule('child_process')
    .spawnSync('git', ['-C', folder, ...args], {
      encoding: 'utf8',
      env: { ...cleanGitEnv(), ...env },
      input,
      maxBuffer: Infinity,
      timeout: seconds * 1000,
      windowsHide: true,
    });

  if (status === 0) return stdout;

  let cause = summarizeGitError(stderr ?? '');

  if (errorCode(error) === 'ENOENT') cause = 'git is not installed';
  else if (errorCode(error) === 'ETIMEDOUT')
    cause = `it took longer than ${seconds} s`;
  else if (error) cause ||= describeCause(error);

  cause ||= signal ? `it was stopped by ${signal}` : `exit status ${status}`;

  throw new CodemodError(`\`git ${findGitCommand(args)}\` failed: ${cause}`, {
    cause: error,
  });
}

/** Like `runGit`, for a question that may have no answer. Gives `undefined` where git fails or is missing. */
export function tryGit(
  folder: string,
  args: readonly string[],
  options?: GitOptions,
): string | undefined {
  try {
    return runGit(folder, args, options);
  } catch {
    return undefined;
  }
}
