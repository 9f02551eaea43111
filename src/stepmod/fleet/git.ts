import { CodemodError } from '../../toolkit/errors.js';
import { type ProcessContext, runProcess } from './run-process.js';

/** A git hook sets these, and they would point git at the repository that it runs in. */
const REDIRECTS = new Set([
  'GH_REPO',
  'GIT_ALTERNATE_OBJECT_DIRECTORIES',
  'GIT_COMMON_DIR',
  'GIT_DIR',
  'GIT_GRAFT_FILE',
  'GIT_INDEX_FILE',
  'GIT_NAMESPACE',
  'GIT_OBJECT_DIRECTORY',
  'GIT_PREFIX',
  'GIT_SHALLOW_FILE',
  'GIT_WORK_TREE',
]);

/** The environment for all that runs in a clone. */
export function cloneEnv(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return {
    ...Object.fromEntries(
      Object.entries(env).filter(([name]) => !REDIRECTS.has(name)),
    ),
    GIT_TERMINAL_PROMPT: '0',
  };
}

/** Gives what git printed. `args` may start with git's own options, each as one word. */
export async function git(
  args: readonly string[],
  context: ProcessContext,
  input?: string,
): Promise<string> {
  const name = args.find((word) => /^[a-z-]+$/.test(word) && word[0] !== '-');
  const { failure, stderr, stdout } = await runProcess(
    'git',
    args,
    // The reflog would otherwise hold the arguments, and with them a URL.
    { ...context, env: { ...context.env, GIT_REFLOG_ACTION: 'stepmod fleet' } },
    { input, quiet: ['stdout'] },
  );

  if (!failure) return stdout;

  const cause = stderr
    .split('\n')
    .map((line) => line.trim().replace(/\s+/g, ' '))
    .filter((line) => line && !/^(hint:|To |remote:$)/.test(line))
    .slice(0, 2)
    .join(' ');

  throw new CodemodError(
    failure.startsWith('exited') && cause
      ? `git ${name} failed: ${cause}`
      : `git ${name} ${failure}.`,
  );
}
