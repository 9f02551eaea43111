import { posix } from 'node:path';

import type { Project } from '../../toolkit/project/types.js';
import { createReach, listReached, type Newcomer } from './newcomers.js';
import { type Call, listOperands } from './read-calls.js';

/** Without a path, these read the whole tree or every package. */
const SWEEPERS = new Set(
  `alex ava biome cspell depcheck dprint ec eclint editorconfig-checker jscpd
  knip ls-lint manypkg markdownlint-cli2 oxfmt oxlint remark rome secretlint
  semistandard sherif standard syncpack tap textlint ts-standard typedoc uvu
  xo`.split(/\s+/),
);

/** These do not fail for what a file holds, or only start other commands. */
const HARMLESS = new Set(
  `bash conc concurrently cp del del-cli docker echo find git http-server ls
  mkdir nodemon npm-run-all nx rimraf rm run-p run-s serve sh shx turbo
  vite`.split(/\s+/),
);

const PACKAGE_RUNNERS = new Set(['lerna', 'npm', 'pnpm', 'yarn']);

/** Whether a program that the scaffolder cannot configure is likely to read the new files. */
export function maySweep(
  project: Project,
  { args, folder, program }: Call,
  newcomers: readonly Newcomer[],
): boolean {
  const operands = listOperands(args);

  if (HARMLESS.has(program)) return false;

  // Such as `pnpm --recursive exec tsc`, or a path that is handed to another script.
  if (PACKAGE_RUNNERS.has(program))
    return operands.includes('exec')
      ? !operands.some((word) => HARMLESS.has(word))
      : args.includes('--') && args.at(-1) === '.';

  const targets = operands.filter(
    (word) =>
      word.includes('*') ||
      (/^[\w@./-]+$/.test(word) &&
        project.kindOf(posix.join(folder, word)) === 'directory'),
  );

  if (targets.length === 0 && SWEEPERS.has(program)) targets.push('.');

  return listReached(newcomers, createReach(folder, targets)).length > 0;
}
