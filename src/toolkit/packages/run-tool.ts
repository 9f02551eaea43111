import { CodemodError, describeCause, errorCode } from '../errors.js';
import { cleanGitEnv } from '../git.js';
import * as libraries from '../libraries.js';

const SECONDS = 600;

const NOISE =
  /^\W*(npm (warn|notice)|warn(ing)?\b|progress:)|log of this run|^\W*$/i;

/** The tool is not there, or not in a version that can read the project. */
export class MissingToolError extends CodemodError {}

export function hideCredentials(text: string): string {
  return text.replace(/(?<=:\/\/)[^\s/]*@/g, (user) =>
    user === 'git@' ? user : '***@',
  );
}

function summarize(output: string): string {
  return output
    .split('\n')
    .filter((line) => !NOISE.test(line))
    .slice(0, 3)
    .join(' ')
    .replace(/\s+/g, ' ')
    .trim();
}

/** Runs a package manager, and gives what it printed. */
export function runTool(
  command: string,
  args: readonly string[],
  cwd: string,
  env: NodeJS.ProcessEnv = process.env,
): string {
  const { error, status, stderr, stdout } = libraries
    .crossSpawn()
    .sync(command, args, {
      cwd,
      encoding: 'utf8',
      env: {
        ...cleanGitEnv(env),
        // Corepack would write "packageManager" into the project, also in a dry run.
        COREPACK_ENABLE_AUTO_PIN: '0',
        FORCE_COLOR: '0',
        ...(!process.stdin.isTTY && { GIT_TERMINAL_PROMPT: '0' }),
      },
      maxBuffer: 256 * 1024 * 1024,
      stdio: ['ignore', 'pipe', 'pipe'],
      timeout: SECONDS * 1000,
    });

  if (status === 0) return stdout;
  if (errorCode(error) === 'ENOENT')
    throw new MissingToolError(`${command} is not installed`);

  // pnpm and Yarn print some errors on standard output, where `config` prints credentials.
  const cause = error
    ? describeCause(error)
    : summarize(stderr) ||
      summarize(stdout.replace(/^.*(_auth|_password|npmAuth).*$/gim, ''));

  throw new CodemodError(
    hideCredentials(`\`${command} ${args[0]}\` failed: ${cause}`),
  );
}

/** Parses a tool's answer. The error does not quote it, since it may hold credentials. */
export function parseAnswer(command: string, output: string): unknown {
  // Yarn prints `undefined` for a setting that it does not have.
  if (['', 'undefined'].includes(output.trim())) return undefined;

  try {
    return JSON.parse(output);
  } catch {
    throw new CodemodError(`${command} did not answer in JSON.`);
  }
}
