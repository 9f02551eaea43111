#!/usr/bin/env node
import { existsSync } from 'node:fs';

import {
  printRun,
  projectFlags,
  runProgram,
  undo,
} from 'create-v2-addon-repo/toolkit';
import yargs from 'yargs';

import { runCodemod } from '../src/index.js';
import { command, description, version } from '../src/own-package.js';

const program = yargs()
  .options(projectFlags)
  .check(({ root = '.' }) => existsSync(root) || `${root} does not exist`)
  .command(
    '$0',
    description,
    (flags) =>
      flags.option('prefix', {
        describe: 'What each message starts with',
        requiresArg: true,
        type: 'string',
      }),
    (argv) =>
      printRun(argv, () =>
        runCodemod({
          dryRun: argv['dry-run'],
          prefix: argv.prefix,
          projectRoot: argv.root ?? process.cwd(),
        }),
      ),
  )
  .command(
    'undo',
    'Take back the last run',
    (flags) => flags,
    (argv) =>
      printRun(argv, () =>
        undo({
          dryRun: argv['dry-run'],
          projectRoot: argv.root ?? process.cwd(),
        }),
      ),
  )
  .strict()
  .version(version);

void runProgram(command, process.argv.slice(2), program);
