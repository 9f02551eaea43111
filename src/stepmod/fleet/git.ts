import { CodemodError } from '../../toolkit/errors.js';
import {
  cleanGitEnv,
  findGitCommand,
  summarizeGitError,
} from '../../toolkit/git.js';
import { type ProcessContext, runProcess } from './run-process.js';

/** The environment for all that runs in a clone. */
export function cloneEnv(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  // GH_REPO would point gh at another repository.
  return { ...cleanGitEnv(env), GH_REPO: undefined, GIT_TERMINAL_PROMPT: '0' };
}

/** Gives what git printed. `args` may start with git's own options, each as one word. */
export async function git(
  args: readonly string[],
  context: ProcessContext,
  input?: string,
): Promise<string> {
  const name = findGitCommand(args);
  const { failure, stderr, stdout } = await runProcess(
    'git',
    args,
    // The reflog would otherwise hold the arguments, and with them a URL.
    { ...context, env: { ...context.env, GIT_REFLOG_ACTION: 'stepmod fleet' } },
    { input, quiet: ['stdout'] },
  );

  if (!failure) return stdout;

  const cause = summarizeGitError(stderr);

  throw new CodemodError(
    failure.startsWith('exited') && cause
      ? `git ${name} failed: ${cause}`
      : `git ${name} ${failure}.`,
  );
}
