import { CodemodError } from '../../toolkit/errors.js';
import { type Place, runProcess } from './run-process.js';

/** A git hook sets these, and they would point git at the repository that it runs in. */
const REDIRECTS =
  /^(GIT_(ALTERNATE_OBJECT_DIRECTORIES|COMMON_DIR|DIR|GRAFT_FILE|INDEX_FILE|NAMESPACE|OBJECT_DIRECTORY|PREFIX|SHALLOW_FILE|WORK_TREE)|GH_REPO)$/;

/** The environment for all that runs in a clone. */
export function cloneEnv(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return {
    ...Object.fromEntries(
      Object.entries(env).filter(([name]) => !REDIRECTS.test(name)),
    ),
    GIT_TERMINAL_PROMPT: '0',
  };
}

/** Gives what git printed. `args` may start with git's own options, each as one word. */
export async function git(
  args: readonly string[],
  place: Place,
  input?: string,
): Promise<string> {
  const name = args.find((word) => /^[a-z-]+$/.test(word) && word[0] !== '-');
  const { failure, stderr, stdout } = await runProcess(
    'git',
    args,
    // The reflog would otherwise hold the arguments, and with them a URL.
    { ...place, env: { ...place.env, GIT_REFLOG_ACTION: 'stepmod fleet' } },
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
