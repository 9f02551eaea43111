import type { Argv } from 'yargs';

import { execute } from '../src/toolkit/cli/execute.js';
import { outputFlagsOf, projectFlags } from '../src/toolkit/cli/parser.js';
import { flag, readOtherFlags, text, texts } from './run-flags.js';

const operations = {
  'insert-before': 'insertBefore',
  'insert-after': 'insertAfter',
} as const;

const learnFlags = {
  before: {
    ...texts,
    demandOption: true,
    describe: 'Code as it is now; repeat it for more examples',
  },
  after: {
    ...texts,
    demandOption: true,
    describe: 'The same code as it should be',
  },
  out: {
    ...text,
    defaultDescription: 'standard output',
    describe: 'The file to write',
  },
  force: { ...flag, describe: 'Overwrite that file' },
  operation: {
    ...text,
    choices: Object.keys(operations) as (keyof typeof operations)[],
    describe: 'Says which neighbour inserted code belongs to',
  },
  ...projectFlags,
} as const;

/** The commands for writing a codemod. */
export function addAuthoringCommands(program: Argv): void {
  program.command(
    'learn',
    'Write a transform from an example',
    (command) =>
      command
        .options(learnFlags)
        .strict()
        .example(
          '$0 learn --before old.js --after new.js --out transform.ts',
          '',
        ),
    (argv) =>
      execute(outputFlagsOf(argv), async () => {
        const { learnCommand } = await import('../src/commands/learn.js');

        readOtherFlags(argv, learnFlags);

        return learnCommand({
          ...argv,
          dryRun: argv['dry-run'],
          operation: argv.operation && operations[argv.operation],
          projectRoot: argv.root ?? process.cwd(),
        });
      }),
  );
}
