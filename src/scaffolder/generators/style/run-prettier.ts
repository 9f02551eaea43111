import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

import { hasPrettier } from '../../../toolkit/packages/prettier.js';

const ENTRY = fileURLToPath(new URL('./prettier-process.js', import.meta.url));

const TIME_LIMIT = 60_000;

export type Draft = {
  /** The earlier text of an edited file. */
  readonly before?: string | undefined;
  readonly path: string;
  readonly text: string;
};

export type Formatted = {
  /** Why the text is still that of the draft. */
  readonly failure?: string | undefined;
  readonly path: string;
  readonly text: string;
};

/**
 * Formats the drafts for which a Prettier is installed. Its API is
 * asynchronous, so it runs in a process of its own, and the command can wait.
 */
export function runPrettier(
  root: string,
  drafts: readonly Draft[],
): Formatted[] {
  const covered = drafts.filter(({ path }) => hasPrettier(join(root, path)));

  if (covered.length === 0) return [];

  const { error, output, status } = spawnSync(process.execPath, [ENTRY], {
    cwd: root,
    encoding: 'utf8',
    input: JSON.stringify(covered),
    maxBuffer: Infinity,
    stdio: ['pipe', 'ignore', 'ignore', 'pipe'],
    timeout: TIME_LIMIT,
  });
  const answer = status === 0 && output[3];

  if (answer) return JSON.parse(answer) as Formatted[];

  const failure = error?.message ?? `it ended with status ${status}`;

  return covered.map(({ path, text }) => ({ failure, path, text }));
}
