#!/usr/bin/env node
import yargs from 'yargs';

import { readOwnVersion } from '../src/own-package.js';
import { execute } from '../src/toolkit/cli/execute.js';
import {
  outputFlagsOf,
  projectFlags,
  refuseRepeats,
  runProgram,
} from '../src/toolkit/cli/parser.js';
import { normalizeVerbose, readRunFlags, runFlags } from './run-flags.js';

const program = yargs()
  .usage(
    '$0 <command>\n\nRuns codemods. Each run lands whole, and can be undone.',
  )
  .command(
    'run [paths..]',
    'Run jscodeshift or zmod transforms over files and folders',
    (command) =>
      command
        .options({ ...projectFlags, ...runFlags })
        .positional('paths', {
          array: true,
          describe: 'Files, folders or globs below the root',
          type: 'string',
        })
        .epilogue('Any other flag reaches the transforms as an option.')
        .example('$0 run -t rename.ts src', '')
        .example('$0 run -t a.js -t b.js --parser tsx --from=old --check', ''),
    (argv) =>
      execute(
        { ...outputFlagsOf({ ...argv, verbose: Number(argv.verbose) >= 2 }) },
        async () => {
          const { runCommand } = await import('../src/commands/run.js');

          return runCommand(readRunFlags(argv));
        },
      ),
  )
  .command(
    'undo',
    'Take back the last run',
    (command) => command.options(projectFlags).check(refuseRepeats).strict(),
    (argv) =>
      execute(outputFlagsOf(argv), async () => {
        const { undoCommand } = await import('../src/commands/undo.js');

        return undoCommand({
          dryRun: argv['dry-run'],
          projectRoot: argv.root ?? process.cwd(),
        });
      }),
  )
  .demandCommand(1, 'A command is missing')
  .strictCommands()
  .version(readOwnVersion());

void runProgram('stepmod', normalizeVerbose(process.argv.slice(2)), program);
