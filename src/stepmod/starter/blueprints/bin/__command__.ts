#!/usr/bin/env node
import {
  printRun,
  projectFlags,
  runProgram,
  undo,
} from 'create-v2-addon-repo/toolkit';
import yargs from 'yargs';

import { runCodemod } from '../src/index.js';
import { readOwnVersion } from '../src/own-package.js';

const program = yargs()
  .options(projectFlags)
  .command(
    '$0',
    'Replace console.log with a logger',
    (command) =>
      command.option('prefix', {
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
    (command) => command,
    (argv) =>
      printRun(argv, () =>
        undo({
          dryRun: argv['dry-run'],
          projectRoot: argv.root ?? process.cwd(),
        }),
      ),
  )
  .strict()
  .version(readOwnVersion());

void runProgram('<%= command %>', process.argv.slice(2), program);
