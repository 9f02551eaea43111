import type { InferredOptionTypes } from 'yargs';

import type { ApplyOptions } from '../commands/apply-recipe.js';
import { projectFlags } from '../../toolkit/cli/parser.js';
import { flag, readPositive, runFlags, text, texts } from './run-flags.js';

/** The flags of `install` and `upgrade`. */
export const applyFlags = {
  ...projectFlags,
  yes: {
    ...flag,
    alias: 'y',
    describe: 'Do not ask before running fetched code, or before writing',
  },
  install: runFlags.install,
  'ignore-pattern': runFlags['ignore-pattern'],
  'babel-config': runFlags['babel-config'],
  timeout: runFlags.timeout,
  tables: runFlags.tables,
} as const;

export const upgradeFlags = {
  package: { ...text, demandOption: true, describe: 'The library to upgrade' },
  to: {
    ...text,
    demandOption: true,
    describe: 'A version, a range, a tag, major, minor or patch',
  },
  from: {
    ...text,
    defaultDescription: 'the lowest of its range',
    describe: 'The version that the code is written for',
  },
  codemods: {
    ...text,
    defaultDescription: 'the one that the target version declares',
    describe: 'A folder with a folder of codemods for each version',
  },
  evergreen: { ...texts, describe: 'A recipe to run before and after' },
  ...applyFlags,
} as const;

export function readApplyFlags(
  argv: InferredOptionTypes<typeof applyFlags>,
): ApplyOptions {
  return {
    babelConfig: argv['babel-config'],
    dryRun: argv['dry-run'],
    ignorePatterns: argv['ignore-pattern'] ?? [],
    install: argv.install ?? true,
    json: argv.json,
    projectRoot: argv.root ?? process.cwd(),
    seconds: readPositive('timeout', argv.timeout) ?? 60,
    tables: argv.tables,
    yes: argv.yes,
  };
}
